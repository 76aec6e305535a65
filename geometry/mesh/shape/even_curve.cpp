#include "geometry/mesh/shape/even_curve.hpp"

#include <algorithm>

namespace carreau {

bool isCloseEnough(double distance, double size, const Vec3& place, double tolerance) {
  // The first costs a thousandth more triangles. The others keep the normals exact, but for rounding.
  constexpr double kOfTolerance = 1e-3;
  constexpr double kOfSize = 1e-9;
  constexpr double kRounding = 1e-13;
  return distance <= std::min(kOfTolerance * tolerance, kOfSize * size + kRounding * glm::length(place));
}

EvenPath EvenPath::between(double from, double to) const {
  const Vec2 turn = from == 0 ? Vec2(1, 0) : Vec2(std::cos(from), std::sin(from));
  return {origin, x * turn.x + y * turn.y, (y * turn.x - x * turn.y) * (to < from ? -1.0 : 1.0),
          std::abs(to - from)};
}

double EvenPath::distanceTo(const EvenPath& other) const {
  if ((sweep == 0) != (other.sweep == 0)) return INFINITY;
  const Vec3 shift = origin - other.origin;
  const Vec3 dx = x - other.x;
  const Vec3 dy = y - other.y;
  if (sweep == 0) return std::max(glm::length(shift), glm::length(shift + dx));
  // The largest singular value of (dx, dy), by Gershgorin's theorem.
  const double squared = std::max(glm::dot(dx, dx), glm::dot(dy, dy)) + std::abs(glm::dot(dx, dy));
  return glm::length(shift) + std::sqrt(squared) + glm::length(x) * std::abs(sweep - other.sweep);
}

CircularSpline::CircularSpline(const KnotVector& knots, double cosine)
    : count_(knots.basisCount()),
      halfSpan_(cosine, std::sqrt((1 - cosine) * (1 + cosine))),
      sweep_(std::acos(cosine) * static_cast<double>(count_ - 1)),
      arcs_(Arcs::divided({0, sweep_}, static_cast<int>(count_ / 2))),
      start_(knots.knots().front()),
      rate_(sweep_ / (knots.knots().back() - start_)) {}

std::optional<CircularSpline> CircularSpline::fit(const KnotVector& knots, const Vec3* points,
                                                  const double* weights, std::size_t stride) {
  // That of a span of a little over 120 degrees, within which the speed is at most twice its mean.
  constexpr double kLeastCosine = 0.45;
  if (knots.degree() != 2 || knots.basisCount() % 2 == 0) return std::nullopt;
  const double cosine = weights[stride] / weights[0];
  if (!(cosine >= kLeastCosine && cosine < 1)) return std::nullopt;
  CircularSpline circle(knots, cosine);

  const Vec3 leg = points[stride] - points[0];
  const Vec3 toChord = (points[2 * stride] - points[0]) / 2.0 - leg;
  const Vec3 x = -(leg + toChord / (circle.halfSpan_.y * circle.halfSpan_.y));
  const double radius = glm::length(x);
  const Vec3 y = radius * glm::normalize(leg - x * (glm::dot(leg, x) / (radius * radius)));
  circle.arc = {points[0] - x, x, y, circle.sweep_};

  const std::size_t spans = circle.count_ / 2;
  for (std::size_t i = 0; i < knots.knots().size(); ++i) {
    const std::size_t joint = std::min((std::max<std::size_t>(i, 1) - 1) / 2, spans);
    const double angle = circle.sweep_ * static_cast<double>(joint) / static_cast<double>(spans);
    const double miss = std::abs((knots.knots()[i] - circle.start_) * circle.rate_ - angle);
    circle.knotError = std::max(circle.knotError, 2 * miss);
  }
  double squared = 0;
  double weightError = 0;
  circle.forEachUnitPoint([&](std::size_t i, Vec2 unit, double weight) {
    const Vec3 miss = points[i * stride] - points[0] - x * (unit.x - 1) - y * unit.y;
    squared = std::max(squared, glm::dot(miss, miss));
    weightError = std::max(weightError, std::abs(weights[i * stride] / (weights[0] * weight) - 1));
  });
  // Weights that are off by a factor 1 + e move a point by at most 2e of its span's size.
  const double spanSize = 2 * glm::length(leg);
  circle.slack = std::sqrt(squared) + 2 * weightError * spanSize + circle.knotError * radius;
  return std::isfinite(circle.slack + y.x) ? std::optional(circle) : std::nullopt;
}

std::optional<EvenCurve> EvenCurve::of(const Curve& curve, Interval range, double tolerance) {
  EvenCurve even;
  even.range_ = range;
  const std::span<const Vec3> points = curve.points();
  const std::span<const double> knots = curve.knots().knots();
  if (points.size() == 2) {
    if (curve.isRational() && curve.weights()[0] != curve.weights()[1]) return std::nullopt;
    const Vec3 start = range.min == knots[1] ? points[0] : curve.pointAt(range.min);
    even.path = {start, (range.max == knots[2] ? points[1] : curve.pointAt(range.max)) - start};
    return even;
  }
  if (!curve.isRational()) return std::nullopt;
  const std::optional<CircularSpline>& circle = even.circle_ =
      CircularSpline::fit(curve.knots(), points.data(), curve.weights().data(), 1);
  if (!circle || !isCloseEnough(circle->slack, circle->arc.length(), points[0], tolerance))
    return std::nullopt;
  even.angles_ = {range.min == knots.front() ? 0 : circle->angleAt(range.min),
                  range.max == knots.back() ? circle->arc.sweep : circle->angleAt(range.max)};
  if (!(even.angles_.length() > 0)) return std::nullopt;
  even.path = circle->arc.between(even.angles_.min, even.angles_.max);
  even.slack = circle->slack;
  return even;
}

double EvenCurve::fractionAt(double parameter) const {
  return circle_ ? (circle_->angleAt(parameter) - angles_.min) / angles_.length()
                 : (parameter - range_.min) / range_.length();
}

double EvenCurve::parameterAt(double fraction) const {
  return circle_ ? std::clamp(circle_->parameterAt(angles_.at(fraction)), range_.min, range_.max)
                 : range_.at(fraction);
}

}  // namespace carreau
