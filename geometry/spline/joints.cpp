#include "geometry/spline/joints.hpp"

#include <algorithm>

namespace carreau {
namespace {

double tearBetween(const Vec3& end, const Vec3& start) {
  // Of the coordinates' magnitude: what inserting knots may leave between two pieces.
  constexpr double kRounding = 1e-13;
  const double jump = glm::distance(end, start);
  return jump > kRounding * glm::length(end) ? jump : 0;
}

/// The joint whose knot is repeated from index `first` to `last`.
Joint measureJoint(const Surface& surface, Direction direction, std::size_t first, std::size_t last) {
  const bool alongU = direction == Direction::U;
  const KnotVector& along = surface.knots(direction);
  const std::span<const double> knots = along.knots();
  const std::size_t step = alongU ? 1 : surface.u().basisCount();
  const std::size_t lineStep = alongU ? surface.u().basisCount() : 1;
  const std::span<const Vec3> points = surface.points();
  const auto weight = [&](std::size_t i) { return surface.isRational() ? surface.weights()[i] : 1; };
  const double rateBefore = along.degree() / (knots[first] - knots[first - 1]);
  const double rateAfter = along.degree() / (knots[last + 1] - knots[last]);

  Joint joint{knots[first]};
  Box extent;
  Box weightKinks;
  for (std::size_t line = 0; line < points.size() / along.basisCount(); ++line) {
    const std::size_t end = line * lineStep + (first - 1) * step;
    const std::size_t start = line * lineStep + (last - along.degree()) * step;
    const double before = rateBefore * weight(end - step) / weight(end);
    const double after = rateAfter * weight(start + step) / weight(start);
    joint.kink = std::max(joint.kink, glm::distance(before * (points[end] - points[end - step]),
                                                    after * (points[start + step] - points[start])));
    joint.tear = std::max(joint.tear, tearBetween(points[end], points[start]));
    extent.add(points[end]);
    weightKinks.add({before + after, 0, 0});
  }
  // Where the lines' weights kink unequally, the blend of the lines kinks even if none of them does.
  joint.kink += weightKinks.diagonal() / 2 * extent.diagonal();
  return joint;
}

/// Calls `visit` with the first and the last index of each knot inside the domain that has full multiplicity.
template <class Visit>
void forEachJoint(const KnotVector& along, const Visit& visit) {
  const std::span<const double> knots = along.knots();
  for (std::size_t first = 0, last = 0; knots[first] < along.domain().max; first = ++last) {
    while (knots[last + 1] == knots[first]) ++last;
    if (knots[first] > along.domain().min && last - first + 1 >= static_cast<std::size_t>(along.degree()))
      visit(first, last);
  }
}

}  // namespace

std::vector<Joint> joints(const Surface& surface, Direction direction) {
  std::vector<Joint> result;
  forEachJoint(surface.knots(direction), [&](std::size_t first, std::size_t last) {
    result.push_back(measureJoint(surface, direction, first, last));
  });
  return result;
}

std::vector<Joint> tearsOf(const Curve& curve) {
  std::vector<Joint> result;
  forEachJoint(curve.knots(), [&](std::size_t first, std::size_t last) {
    const double tear = tearBetween(curve.points()[first - 1], curve.points()[last - curve.knots().degree()]);
    if (tear > 0) result.push_back({.at = curve.knots().knots()[first], .tear = tear});
  });
  return result;
}

}  // namespace carreau
