#include "geometry/spline/closest_point.hpp"

#include "geometry/spline/derivatives.hpp"

#include <algorithm>
#include <array>

namespace carreau {
namespace {

struct CurvePoint {
  double t;
  Vec3 point;
};

double fractionAlong(const CurvePoint& a, const CurvePoint& b, const Vec3& target) {
  const Vec3 chord = b.point - a.point;
  const double squared = glm::dot(chord, chord);
  return squared > 0 ? std::clamp(glm::dot(target - a.point, chord) / squared, 0.0, 1.0) : 0;
}

/// Halves a piece while it may hold a nearer point. Needing no derivative, it is safe at kinks and cusps.
class NearestSearch {
public:
  NearestSearch(const Curve& curve, const Vec3& target, double magnitude)
      : curve_(curve), target_(target), rounding_(1e-14 * magnitude) {}

  CurvePoint visit(double t) {
    const CurvePoint sample{t, curve_.pointAt(t)};
    const double distance = glm::distance(sample.point, target_);
    if (distance < bestDistance_) {
      bestDistance_ = distance;
      best_ = t;
    }
    return sample;
  }

  void searchSpan(Interval span) {
    // A chord is then within the rounding of its curve, since each halving quarters the sagitta.
    constexpr int kDepth = 24;
    const int pieces = 2 * curve_.knots().degree();
    std::array<CurvePoint, 2 * kMaxDegree + 1> samples;
    for (int i = 0; i <= pieces; ++i) samples[i] = visit(span.at(static_cast<double>(i) / pieces));
    for (int i = 1; i <= pieces; ++i) descend(samples[i - 1], samples[i], kDepth);
  }

  double best() const { return best_; }
  double bestDistance() const { return bestDistance_; }

private:
  void descend(const CurvePoint& a, const CurvePoint& b, int depthLeft) {
    constexpr double kSlack = 0.25;  // How far a piece may stray from its chord, by the chord's length.
    const double fraction = fractionAlong(a, b, target_);
    const double toChord = glm::distance(glm::mix(a.point, b.point, fraction), target_);
    const double length = glm::distance(a.point, b.point);
    if (toChord - kSlack * length >= bestDistance_) return;
    visit(Interval{a.t, b.t}.at(fraction));
    if (depthLeft == 0 || length < kSlack * bestDistance_ || length <= rounding_ ||
        bestDistance_ <= rounding_)
      return;
    const CurvePoint middle = visit((a.t + b.t) / 2);
    descend(fraction < 0.5 ? a : middle, fraction < 0.5 ? middle : b, depthLeft - 1);
    descend(fraction < 0.5 ? middle : a, fraction < 0.5 ? b : middle, depthLeft - 1);
  }

  const Curve& curve_;
  Vec3 target_;
  /// Where the curve stands still, its pieces are this long, and each may seem to hold a nearer point.
  double rounding_;
  double best_ = 0;
  double bestDistance_ = std::numeric_limits<double>::infinity();
};

}  // namespace

// Gauss-Newton steps with Levenberg's damping, on the domain scaled to a unit square.
Vec2 closestParameters(const Surface& surface, const Vec3& target, Vec2 start) {
  // From a close start, each step doubles the digits. The damping only matters where Su or Sv vanishes.
  constexpr int kSteps = 4;
  constexpr double kDamping = 1e-8;
  const Vec2 low(surface.u().domain().min, surface.v().domain().min);
  const Vec2 high(surface.u().domain().max, surface.v().domain().max);
  Vec2 uv = glm::clamp(start, low, high);
  for (int step = 0; step < kSteps; ++step) {
    const auto [miss, alongU, alongV] = surfaceDerivatives<1>(surface, uv, target);
    const Vec3 a = alongU * (high.x - low.x);
    const Vec3 b = alongV * (high.y - low.y);
    const Vec2 squared = Vec2(glm::dot(a, a), glm::dot(b, b)) + kDamping * (glm::dot(a, a) + glm::dot(b, b)) +
                         glm::dot(miss, miss);
    const double mixed = glm::dot(a, b);
    const double determinant = squared.x * squared.y - mixed * mixed;
    if (!(determinant > 0)) break;
    const Vec2 slope(glm::dot(a, miss), glm::dot(b, miss));
    const Vec2 move =
        Vec2(squared.y * slope.x - mixed * slope.y, squared.x * slope.y - mixed * slope.x) / determinant;
    uv = glm::clamp(uv - move * (high - low), low, high);
    if (glm::length(move) < 1e-10) break;
  }
  return uv;
}

double closestParameter(const Curve& curve, Interval range, const Vec3& target) {
  std::vector<double> breaks{range.min};
  forEachSpan(curve.knots(), range, [&](Interval span) { breaks.push_back(span.max); });
  const int degree = curve.knots().degree();
  // No point of a span is nearer than the box of its control points.
  std::vector<double> leastDistances;
  double magnitude = 0;
  for (std::size_t i = 1; i < breaks.size(); ++i) {
    Box box;
    for (const Vec3& point :
         curve.points().subspan(findSpan(curve.knots(), breaks[i - 1]) - degree, degree + 1))
      box.add(point);
    magnitude = std::max({magnitude, glm::length(box.min), glm::length(box.max)});
    leastDistances.push_back(glm::distance(target, glm::clamp(target, box.min, box.max)));
  }
  NearestSearch search(curve, target, magnitude);
  search.visit(range.min);
  const std::ptrdiff_t likeliest = std::ranges::min_element(leastDistances) - leastDistances.begin();
  search.searchSpan({breaks[likeliest], breaks[likeliest + 1]});
  for (std::ptrdiff_t i = 0; i < std::ssize(leastDistances); ++i)
    if (i != likeliest && leastDistances[i] < search.bestDistance())
      search.searchSpan({breaks[i], breaks[i + 1]});
  return search.best();
}

}  // namespace carreau
