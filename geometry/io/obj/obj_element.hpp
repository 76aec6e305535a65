// A curve or a surface as a Wavefront OBJ file states it (Advanced Visualizer manual, appendix B1).
#pragma once

#include "geometry/support/text_file.hpp"

#include <carreau/io.hpp>

#include <array>

namespace carreau {

struct ObjVertex {
  Vec3 point;
  double weight = 1;
};

/// A `trim` or a `hole` statement.
struct ObjLoop {
  struct CurveUse {
    /// It runs backward if `from` is the greater.
    double from = 0;
    double to = 0;
    /// An index, from 0, among the `curv2` elements. It is not yet checked.
    std::size_t curve = 0;
  };

  std::size_t line = 0;
  bool isHole = false;
  std::vector<CurveUse> uses;
  /// From a note: for each use, the number of its edge, or 0.
  std::vector<std::size_t> edges;
};

struct ObjElement {
  struct Axis {
    int degree = 0;
    /// A `curv2` has none.
    std::optional<Interval> range;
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
  /// Indices from 0. The vertices may lie ahead in the file, so they are not yet checked.
  std::vector<std::size_t> vertices;
  std::vector<ObjLoop> loops;
  /// These come from notes. The body is checked.
  SurfaceShape surfaceShape;
  CurveShape curveShape;
  double approximationError = 0;
  std::optional<std::size_t> body;
};

struct ObjContent {
  std::vector<ObjVertex> vertices;
  std::vector<ObjElement> elements;
  /// `vp` and `curv2`.
  std::vector<ObjVertex> trimVertices;
  std::vector<ObjElement> trimCurves;
  /// From notes: bodies without their faces, and the widest gap at any edge.
  std::vector<Body> bodies;
  double gap = 0;
};

/// Checks the elements, and makes them one part so that neighbouring faces join.
Part buildObjPart(const TextFile& file, const ObjContent& content, Warnings& warnings);

}  // namespace carreau
