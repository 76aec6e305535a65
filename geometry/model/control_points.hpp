// The control points of a part, whose objects are numbered with the faces first and then the wires.
#pragma once

#include <carreau/model.hpp>

#include <array>
#include <compare>

namespace carreau {

struct ControlPointId {
  std::size_t object = 0;
  std::size_t index = 0;

  auto operator<=>(const ControlPointId&) const = default;
};

struct ControlPoint {
  Vec3 position{0};
  double weight = 1;

  bool operator==(const ControlPoint&) const = default;
};

struct ControlNet {
  ControlPoint operator[](std::size_t i) const { return {points[i], weights.empty() ? 1 : weights[i]}; }

  std::span<const Vec3> points;
  std::span<const double> weights;
  /// A curve has one row.
  std::size_t rowLength = 0;
};

inline std::size_t objectCount(const Part& part) {
  return part.faces.size() + part.wires.size();
}

ControlNet controlNetOf(const Part& part, std::size_t object);

/// The ranges of u and v outside which the point has no effect. For a curve, v's is [0, 1].
std::array<Interval, 2> influenceOf(const Part& part, ControlPointId point);

/// For the one owner of a model who changes it, which saves a copy for each change.
inline Part& partInPlace(Model& model, std::size_t part) {
  return const_cast<Part&>(model.parts()[part]);
}

/// Throws InvalidArgument unless it is finite, with a positive weight.
void checkControlPoint(const ControlPoint& value);

/// In constant time. The weight must be 1 if the spline has none.
void setControlPoint(Part& part, ControlPointId point, const ControlPoint& value);

}  // namespace carreau
