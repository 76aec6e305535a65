#include "geometry/mesh/shape/flat_shape.hpp"

#include "geometry/spline/basis.hpp"
#include "geometry/spline/bezier_form.hpp"
#include "geometry/spline/joints.hpp"

#include <algorithm>
#include <cmath>

namespace carreau {
namespace {

/// Proves that the Jacobian of a plane Bézier patch is nowhere negative. For points P = (w x, w y, w) it has
/// the sign of det(P, Pu, Pv), which is a sum with positive factors of that determinant over the net and its
/// legs.
class FoldTest {
public:
  FoldTest(std::size_t columns, bool rational, double size)
      : columns_(columns), rational_(rational), noise_(kRounding * size * size) {}

  /// The points are (w x, w y, 0, w), with weights of at most 1. Uses them up.
  bool isUnfolded(std::span<Vec4> net, int splitsLeft = kMostSplits) const {
    if (legsAgree(net)) return true;
    if (splitsLeft == 0) return false;
    const std::size_t rows = net.size() / columns_;
    const bool alongU = splitsLeft % 2 == 0;
    std::vector<Vec4> earlier(net.size());
    for (std::size_t line = 0; line < (alongU ? rows : columns_); ++line) {
      const std::size_t start = alongU ? line * columns_ : line;
      splitBezier(static_cast<int>(alongU ? columns_ : rows) - 1, 0.5, &net[start], &earlier[start],
                  alongU ? 1 : columns_);
    }
    return isUnfolded(earlier, splitsLeft - 1) && isUnfolded(net, splitsLeft - 1);
  }

private:
  static constexpr double kRounding = 1e-14;
  /// A patch that needs more than 8 x 8 pieces all but folds.
  static constexpr int kMostSplits = 6;

  bool legsAgree(std::span<const Vec4> net) const {
    const auto inPlane = [](const Vec4& point) { return Vec3(point.x, point.y, point.w); };
    for (std::size_t a = 1; a < net.size(); ++a)
      for (std::size_t b = columns_; b < net.size() && a % columns_ != 0; ++b) {
        const Vec3 across = glm::cross(inPlane(net[a] - net[a - 1]), inPlane(net[b] - net[b - columns_]));
        for (const Vec4& point : net.first(rational_ ? net.size() : 1))
          if (glm::dot(across, inPlane(point)) < -noise_) return false;
      }
    return true;
  }

  std::size_t columns_;
  bool rational_;
  double noise_;
};

bool isTorn(const Surface& surface) {
  return std::ranges::any_of(std::array{Direction::U, Direction::V}, [&](Direction direction) {
    const KnotVector& knots = surface.knots(direction);
    return std::cmp_greater(knots.basisCount(), 2 * knots.degree() + 1) &&
           std::ranges::any_of(joints(surface, direction), [](const Joint& joint) { return joint.tear > 0; });
  });
}

bool isUnfolded(const Surface& surface, const FlatShape& plane, double size) {
  // The test's cost grows with the cube of this.
  constexpr std::size_t kMostRationalPoints = 100;
  const std::size_t columns = surface.u().degree() + 1;
  const FoldTest test(columns, surface.isRational(), size);
  if (surface.points().size() == 4 && !surface.isRational()) {
    std::array<Vec4, 4> net;
    for (std::size_t i = 0; i < 4; ++i) net[i] = {plane.project(surface.points()[i]), 0, 1};
    return test.isUnfolded(net);
  }
  std::vector<Vec4> net(columns * (surface.v().degree() + 1));
  bool unfolded = !(surface.isRational() && net.size() > kMostRationalPoints) && !isTorn(surface);
  forEachSpan(surface.v(), surface.v().domain(), [&](Interval v) {
    forEachSpan(surface.u(), surface.u().domain(), [&](Interval u) {
      if (!unfolded) return;
      bezierNet(surface, u, v, plane.origin, net.data());
      const double heaviest = std::ranges::max(net, {}, &Vec4::w).w;
      for (Vec4& point : net)
        point = Vec4(glm::dot(Vec3(point), plane.x), glm::dot(Vec3(point), plane.y), 0, point.w) / heaviest;
      unfolded = test.isUnfolded(net);
    });
  });
  return unfolded;
}

}  // namespace

std::optional<FlatShape> FlatShape::of(const Surface& surface, double tolerance) {
  // Files with six digits are this far off a slanted plane. The second limit leaves the edges most of the
  // tolerance.
  constexpr double kOfSize = 1e-6;
  constexpr double kOfTolerance = 0.1;
  constexpr double kRounding = 1e-14;
  const std::span<const Vec3> points = surface.points();
  const std::size_t columns = surface.u().basisCount();
  Vec3 area(0);
  Vec3 longestLeg(0);
  for (std::size_t row = columns; row < points.size(); row += columns)
    for (std::size_t i = row + 1; i < row + columns; ++i) {
      area += glm::cross(points[i] - points[i - columns - 1], points[i - 1] - points[i - columns]);
      if (const Vec3 leg = points[i] - points[i - 1]; glm::dot(leg, leg) > glm::dot(longestLeg, longestLeg))
        longestLeg = leg;
    }
  FlatShape plane{.origin = points[0], .normal = area / glm::length(area)};
  double squaredSize = 0;
  for (const Vec3& point : points) {
    const Vec3 offset = point - plane.origin;
    plane.slack = std::max(plane.slack, std::abs(glm::dot(offset, plane.normal)));
    squaredSize = std::max(squaredSize, glm::dot(offset, offset));
  }
  const double size = std::sqrt(squaredSize);
  const double rounding = kRounding * (size + glm::length(plane.origin));
  if (!(glm::length(area) > rounding * size) ||
      plane.slack > std::min(kOfSize * size, kOfTolerance * tolerance) + rounding)
    return std::nullopt;
  const Vec3 across = glm::cross(plane.normal, longestLeg);
  plane.y = across / glm::length(across);
  plane.x = glm::cross(plane.y, plane.normal);
  return std::isfinite(plane.x.x) && isUnfolded(surface, plane, size) ? std::optional(plane) : std::nullopt;
}

}  // namespace carreau
