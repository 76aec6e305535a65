// A curve or a surface as a Wavefront OBJ file states it (Advanced Visualizer manual, appendix B1).
#pragma once

#include "geometry/io/text_file.hpp"

#include <carreau/io.hpp>

#include <array>

namespace carreau {

struct ObjVertex {
  Vec3 point;
  double weight = 1;
};

struct ObjElement {
  struct Axis {
    int degree = 0;
    Interval range;
    std::vector<double> parm;
    std::size_t parmLine = 0;
  };

  std::size_t line = 0;
  std::string name;
  bool isSurface = false;
  bool bezier = false;
  bool rational = false;
  /// A curve uses the first.
  std::array<Axis, 2> axes;
  /// From 0. They may lie ahead in the file, so they are not yet checked.
  std::vector<std::size_t> vertices;
};

/// Checks the elements, and makes them one part so that neighbouring faces join.
Part buildObjPart(const TextFile& file, std::span<const ObjElement> elements,
                  std::span<const ObjVertex> vertices, Warnings& warnings);

}  // namespace carreau
