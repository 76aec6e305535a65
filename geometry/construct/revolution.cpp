// Surfaces of revolution, among them spheres, cylinders, cones and tori.
#include "geometry/construct/frame.hpp"
#include "geometry/model/extent.hpp"
#include "geometry/spline/conic.hpp"

#include <carreau/edit.hpp>

#include <fmt/core.h>

namespace carreau {
namespace {

/// The integral of the squared radius along the axis, roughly: positive if the outside is on the right.
double revolvedVolume(const Curve& profile, const Vec3& origin, const Vec3& axis) {
  const std::vector<double> breaks = profile.knots().breakpoints();
  // A span of degree p turns at most p - 1 times, and only the integral's sign is needed.
  constexpr int kStepsPerDegree = 4;
  const int steps = kStepsPerDegree * profile.knots().degree();
  double volume = 0;
  Vec3 before = profile.pointAt(breaks.front()) - origin;
  for (std::size_t span = 1; span < breaks.size(); ++span)
    for (int i = 1; i <= steps; ++i) {
      const Vec3 point =
          profile.pointAt(Interval{breaks[span - 1], breaks[span]}.at(1.0 * i / steps)) - origin;
      const Vec3 radial = glm::cross(axis, point + before);
      volume += glm::dot(radial, radial) * glm::dot(point - before, axis);
      before = point;
    }
  return volume;
}

}  // namespace

Surface revolve(const Curve& profile, const Axis& axis, double angle) {
  const Vec3 direction = frameAround(axis.direction)[2];
  const AxisCut cut = cutAtAxis(profile, axis);
  if (cut.overhang > 0 && angle > 180)
    throw InvalidArgument(fmt::format(
        "the profile crosses the axis by {:g}, so the surface would pass through itself; cut it there",
        cut.overhang));
  const Curve& kept = cut.pieces.size() == 1 && cut.overhang == 0 ? cut.pieces.front() : profile;
  // A control point that is off the axis by rounding only becomes an exact pole.
  const double snap = kCoincidence * boxOf(kept.points()).diagonal();
  const Surface surface = revolve(kept, axis.origin, direction, Arcs(checkedArc({0, angle})), snap);
  return revolvedVolume(kept, axis.origin, direction) < 0 ? reversed(surface, Direction::U) : surface;
}

Surface makeSphere(double radius, const Axis& axis) {
  requirePositive(radius, "radius");
  const glm::dmat3 frame = frameAround(axis.direction);
  return revolve(Arcs(checkedArc({-90, 90})).curve(axis.origin, frame[0] * radius, frame[2] * radius), axis);
}

Surface makeCylinder(double radius, double height, const Axis& axis) {
  requirePositive(radius, "radius");
  return makeCone(radius, radius, height, axis);
}

Surface makeCone(double radius, double topRadius, double height, const Axis& axis) {
  if (radius != 0 || topRadius == 0) requirePositive(radius, "radius");
  if (topRadius != 0) requirePositive(topRadius, "top radius");
  requirePositive(height, "height");
  const glm::dmat3 frame = frameAround(axis.direction);
  return revolve(
      Curve::bezier({axis.origin + frame[0] * radius, axis.origin + frame * Vec3(topRadius, 0, height)}),
      axis);
}

Surface makeTorus(double radius, double tube, const Axis& axis) {
  requirePositive(radius, "radius");
  requirePositive(tube, "tube's radius");
  if (tube >= radius)
    throw InvalidArgument(
        fmt::format("the tube's radius, {}, must be less than the torus's, {}", tube, radius));
  const glm::dmat3 frame = frameAround(axis.direction);
  return revolve(
      Arcs(checkedArc({0, 360})).curve(axis.origin + frame[0] * radius, frame[0] * tube, frame[2] * tube),
      axis);
}

}  // namespace carreau
