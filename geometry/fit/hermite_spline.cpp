#include "geometry/fit/hermite_spline.hpp"

#include "geometry/spline/change_basis.hpp"

namespace carreau {
namespace {

/// The slope of the parabola through the ends of two spans, where they meet.
Vec3 parabolaSlope(const Sites& sites, std::size_t before, std::size_t after) {
  return (sites.step(after) * sites.slope(before) + sites.step(before) * sites.slope(after)) /
         (sites.step(before) + sites.step(after));
}

/// The parabola's slope at the end of the data, held between 0 and three times the outer chord's.
Vec3 monotoneEnd(const Sites& sites, std::size_t outer, std::size_t inner) {
  const Vec3 chord = sites.slope(outer);
  const Vec3 slope = 2.0 * chord - parabolaSlope(sites, outer, inner);
  return glm::clamp(slope, glm::min(3.0 * chord, 0.0), glm::max(3.0 * chord, 0.0));
}

}  // namespace

Curve hermiteSpline(const Sites& sites, std::span<const Vec3> tangents) {
  std::vector<double> inner;
  std::vector<Vec3> points{sites.points.front()};
  inner.reserve(2 * sites.spanCount());
  points.reserve(2 * sites.spanCount() + 2);
  for (std::size_t i = 0; i < sites.spanCount(); ++i) {
    if (i > 0) inner.insert(inner.end(), 2, sites.parameters[i]);
    points.push_back(sites.points[i] + sites.step(i) / 3 * tangents[i]);
    points.push_back(sites.points[i + 1] - sites.step(i) / 3 * tangents[i + 1]);
  }
  points.push_back(sites.points.back());
  return {clampedKnots(3, sites.range(), inner), std::move(points)};
}

std::vector<Vec3> catmullRomTangents(const Sites& sites) {
  const std::size_t last = sites.spanCount();
  std::vector<Vec3> tangents{sites.slope(0)};
  for (std::size_t i = 1; i < last; ++i) tangents.push_back(parabolaSlope(sites, i - 1, i));
  tangents.push_back(sites.slope(last - 1));
  if (sites.points.front() == sites.points.back())
    tangents.front() = tangents.back() = parabolaSlope(sites, last - 1, 0);
  return tangents;
}

std::vector<Vec3> monotoneTangents(const Sites& sites) {
  const std::size_t last = sites.spanCount();
  if (last == 1) return {sites.slope(0), sites.slope(0)};
  std::vector<Vec3> tangents{monotoneEnd(sites, 0, 1)};
  for (std::size_t i = 1; i < last; ++i) {
    const Vec3 before = sites.slope(i - 1);
    const Vec3 after = sites.slope(i);
    const double weight = (2 * sites.step(i) + sites.step(i - 1)) / (3 * (sites.step(i) + sites.step(i - 1)));
    Vec3& tangent = tangents.emplace_back(0);
    for (int axis = 0; axis < 3; ++axis)
      if (glm::sign(before[axis]) * glm::sign(after[axis]) > 0)
        tangent[axis] = 1 / (weight / before[axis] + (1 - weight) / after[axis]);
  }
  tangents.push_back(monotoneEnd(sites, last - 1, last - 2));
  return tangents;
}

}  // namespace carreau
