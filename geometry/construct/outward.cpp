#include "geometry/construct/outward.hpp"

#include "geometry/model/extent.hpp"
#include "geometry/spline/curve_family.hpp"

#include <carreau/edit.hpp>

namespace carreau {
namespace {

/// Ends nearer than this fraction of the size differ only by rounding, or by digits lost in a file.
constexpr double kClosedFraction = 1e-9;

std::vector<double> evenSamples(const KnotVector& knots) {
  // Only the sign of a volume is needed, so a few samples for each control point do, and a large net needs no
  // more.
  constexpr std::size_t kMostSteps = 256;
  const std::size_t steps = std::min(4 * knots.basisCount(), kMostSteps);
  std::vector<double> samples;
  for (std::size_t i = 0; i <= steps; ++i)
    samples.push_back(knots.domain().at(static_cast<double>(i) / steps));
  return samples;
}

}  // namespace

bool isClosed(const Curve& curve) {
  return glm::distance(curve.pointAt(curve.domain().min), curve.pointAt(curve.domain().max)) <=
         kClosedFraction * boxOf(curve.points()).diagonal();
}

bool isClosed(const Surface& surface, Direction direction) {
  const Direction along = otherDirection(direction);
  const Curve first = isoCurve(surface, along, surface.knots(direction).domain().min);
  const Curve last = isoCurve(surface, along, surface.knots(direction).domain().max);
  const double near = kClosedFraction * boxOf(surface.points()).diagonal();
  return std::ranges::equal(first.points(), last.points(),
                            [&](const Vec3& a, const Vec3& b) { return glm::distance(a, b) <= near; });
}

Curve borderOf(const Surface& surface, Direction along, bool atEnd) {
  const Interval across = surface.knots(otherDirection(along)).domain();
  const Curve curve = isoCurve(surface, along, atEnd ? across.max : across.min);
  return atEnd == (along == Direction::U) ? reversed(curve) : restrictTo(curve, curve.domain());
}

// Each ring's area, times the step of its centre to the next ring, adds to the tube's signed volume.
Surface outwardIfTube(const Surface& surface) {
  if (!isClosed(surface, Direction::U)) return surface;
  const std::vector<double> around = evenSamples(surface.u());
  double volume = 0;
  Vec3 centerBefore(0);
  Vec3 areaBefore(0);
  for (const double v : evenSamples(surface.v())) {
    const Curve ring = isoCurve(surface, Direction::U, v);
    const Vec3 start = ring.pointAt(around.front());
    Vec3 center = start;
    Vec3 area(0);
    Vec3 before(0);
    for (const double u : std::span(around).subspan(1)) {
      const Vec3 offset = ring.pointAt(u) - start;
      center += offset / (around.size() - 1.0);
      area += glm::cross(before, offset);
      before = offset;
    }
    if (v > surface.v().domain().min) volume += glm::dot(area + areaBefore, center - centerBefore);
    centerBefore = center;
    areaBefore = area;
  }
  return volume < 0 ? reversed(surface, Direction::U) : surface;
}

}  // namespace carreau
