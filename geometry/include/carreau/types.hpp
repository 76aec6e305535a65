// Vectors, ranges, lines, planes and boxes, which all other headers use.
#pragma once

#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <glm/mat3x3.hpp>
#include <glm/mat4x4.hpp>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>

#include <limits>

namespace carreau {

using Vec2 = glm::dvec2;
using Vec3 = glm::dvec3;
using Mat3 = glm::dmat3;
using Mat4 = glm::dmat4;

/// A closed range of parameters.
struct Interval {
  double min = 0;
  double max = 1;

  double length() const { return max - min; }
  bool contains(double t) const { return min <= t && t <= max; }
  /// The parameter at `fraction` of the way: exactly `min` at 0, exactly `max` at 1, and never outside.
  double at(double fraction) const {
    return fraction >= 1 ? max : glm::clamp(min + fraction * length(), min, max);
  }
  bool operator==(const Interval&) const = default;
};

/// A line in space. The direction need not have unit length.
struct Axis {
  Vec3 origin{0};
  Vec3 direction{0, 0, 1};
};

struct Plane {
  Vec3 point{0};
  /// Not zero.
  Vec3 normal{0, 0, 1};

  bool operator==(const Plane&) const = default;
};

/// An axis-aligned box, empty until a point is added.
struct Box {
  Vec3 min{std::numeric_limits<double>::infinity()};
  Vec3 max{-std::numeric_limits<double>::infinity()};

  void add(const Vec3& point) {
    min = glm::min(min, point);
    max = glm::max(max, point);
  }
  bool empty() const { return min.x > max.x; }
  Vec3 center() const { return empty() ? Vec3(0) : (min + max) / 2.0; }
  double diagonal() const { return empty() ? 0 : glm::length(max - min); }
};

}  // namespace carreau
