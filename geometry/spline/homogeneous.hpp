// Control points as (w x, w y, w z, w), in which rational splines are polynomial.
#pragma once

#include <carreau/spline.hpp>

#include <glm/vec4.hpp>

#include <span>
#include <vector>

namespace carreau {

using Vec4 = glm::dvec4;

/// Control point `i` of a Curve or a Surface, measured from `origin`.
template <class Spline>
Vec4 homogeneousPoint(const Spline& spline, std::size_t i, const Vec3& origin = Vec3(0)) {
  const double weight = spline.isRational() ? spline.weights()[i] : 1;
  return {(spline.points()[i] - origin) * weight, weight};
}

template <class Spline>
std::vector<Vec4> homogeneousPoints(const Spline& spline, const Vec3& origin = Vec3(0)) {
  std::vector<Vec4> result(spline.points().size());
  for (std::size_t i = 0; i < result.size(); ++i) result[i] = homogeneousPoint(spline, i, origin);
  return result;
}

inline Vec3 euclidean(const Vec4& point) {
  return Vec3(point) / point.w;
}

/// Exactly `a` at fraction 0, exactly `b` at fraction 1, and exactly `a` where both are equal.
template <class T>
T blend(const T& a, const T& b, double fraction) {
  return fraction < 0.5 ? a + (b - a) * fraction : b - (b - a) * (1 - fraction);
}

/// Builds a Curve or a Surface from homogeneous points and its knot vectors.
template <class Spline, class... Knots>
Spline fromHomogeneous(std::span<const Vec4> net, bool rational, Knots... knots) {
  std::vector<Vec3> points;
  std::vector<double> weights;
  points.reserve(net.size());
  if (rational) weights.reserve(net.size());
  for (const Vec4& point : net) {
    points.push_back(rational ? euclidean(point) : Vec3(point));
    if (rational) weights.push_back(point.w);
  }
  return {std::move(knots)..., std::move(points), std::move(weights)};
}

}  // namespace carreau
