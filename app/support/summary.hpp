// What a model holds, for `info` and for the commands that write splines.
#pragma once

#include "app/support/console.hpp"
#include "app/support/shape_summary.hpp"

#include <carreau/model.hpp>

#include <array>

namespace carreau::app {

/// What curves and surfaces have in common, with one entry for each direction.
struct ObjectSummary {
  std::string name;
  bool rational = false;
  bool trimmed = false;
  std::vector<int> degrees;
  std::vector<std::size_t> points;
  std::vector<std::size_t> spans;
  std::vector<std::array<double, 2>> domain;
  ShapeSummary shape;

  void add(const KnotVector& knots) {
    degrees.push_back(knots.degree());
    points.push_back(knots.basisCount());
    spans.push_back(knots.breakpoints().size() - 1);
    domain.push_back({knots.domain().min, knots.domain().max});
  }
  bool isSurface() const { return degrees.size() == 2; }
  const char* kind() const { return isSurface() ? "surface" : "curve"; }
};

struct ModelSummary {
  explicit ModelSummary(const Model& model);

  Json objectsAsJson() const;
  /// A line for each of the first few objects, or for `all`.
  std::vector<std::string> objectLines(bool all = false) const;

  std::vector<ObjectSummary> objects;
  std::size_t curves = 0;
  std::size_t surfaces = 0;
  std::size_t patches = 0;
};

Json toJson(const Vec3& vector);

}  // namespace carreau::app
