#include "geometry/planar/monotone_arc.hpp"

#include "geometry/numeric/root.hpp"
#include "geometry/spline/bezier_form.hpp"

#include <carreau/quadrature.hpp>

#include <algorithm>
#include <numbers>

namespace carreau::planar {
namespace {

/// The derivative, times the square of the weight, over the degree.
Vec2 heading(const Arc& arc, double t) {
  const std::span<const Vec4> net = arc.net;
  const Vec4 before = bezierValue(net.first(net.size() - 1), t);
  const Vec4 after = bezierValue(net.subspan(1), t);
  return Vec2(after) * before.w - Vec2(before) * after.w;
}

/// The least of a function that has one minimum in `range`, by golden section.
template <class Function>
double argumentOfLeast(const Function& function, Interval range) {
  // That leaves a millionth of the range, and so 10^-12 of the variation of a smooth function.
  constexpr int kSteps = 29;
  constexpr double kRatio = std::numbers::phi - 1;
  double far = range.min;
  double near = range.max;
  double best = std::lerp(far, near, kRatio);
  double least = function(best);
  for (int step = 0; step < kSteps; ++step) {
    const double trial = std::lerp(near, far, kRatio);
    if (const double value = function(trial); value < least) {
      near = std::exchange(best, trial);
      least = value;
    } else {
      far = std::exchange(near, trial);
    }
  }
  return best;
}

/// The parameter of the point that is level with `point` along the arc's diagonal.
double levelParameter(const Arc& arc, Vec2 point) {
  return arc.parameterWhere(arc.diagonal(), glm::dot(point, arc.diagonal()));
}

/// Positive on the left. Beside the arc it is between one and two times the distance.
double sideOf(const Arc& arc, Vec2 point) {
  return cross(arc.diagonal(), point - arc.at(levelParameter(arc, point)));
}

Interval rangeWithin(const Arc& arc, const Box& box) {
  Interval range;
  for (const int axis : {0, 1}) {
    Vec2 direction(0);
    direction[axis] = arc.diagonal()[axis];
    const auto [low, high] = std::minmax({direction[axis] * box.min[axis], direction[axis] * box.max[axis]});
    range = {std::max(range.min, arc.parameterWhere(direction, low)),
             std::min(range.max, arc.parameterWhere(direction, high))};
  }
  return range;
}

struct SideSample {
  double t = 0;
  double side = 0;
  /// The arcs are nearest here, and part both ways.
  bool isApproach = false;
};

/// Two crossings between two samples show as a dip, whose bottom becomes a sample too.
std::vector<SideSample> sampleSides(const Arc& a, const Arc& b, Interval range, double tolerance) {
  const auto degrees = static_cast<int>(a.net.size() + b.net.size()) - 2;
  const int steps = a.isLine() && b.isLine() ? 1 : 3 * degrees;
  std::vector<SideSample> samples(steps + 1);
  for (int i = 0; i <= steps; ++i) {
    const double t = range.at(1.0 * i / steps);
    samples[i] = {t, sideOf(b, a.at(t))};
  }
  if (std::ranges::all_of(samples, [&](const SideSample& s) { return std::abs(s.side) <= tolerance / 2; }))
    return {};
  for (int i = 0; i <= steps && steps > 1; ++i) {
    const SideSample before = samples[std::max(i - 1, 0)];
    const SideSample after = samples[std::min(i + 1, steps)];
    const double sign = before.side + after.side < 0 ? -1 : 1;
    const double here = sign * samples[i].side;
    const auto [lower, higher] = std::minmax({sign * before.side, sign * after.side});
    if (here > lower || here > 2 * (higher - here) + tolerance) continue;
    const double t =
        argumentOfLeast([&](double s) { return sign * sideOf(b, a.at(s)); }, {before.t, after.t});
    const double side = sideOf(b, a.at(t));
    samples.push_back({t, side, std::abs(side) <= tolerance && sign * side < lower - tolerance / 64});
  }
  std::ranges::sort(samples, {}, &SideSample::t);
  return samples;
}

}  // namespace

Box Arc::box(double margin) const {
  return {{glm::min(start(), end()) - margin, -1}, {glm::max(start(), end()) + margin, 1}};
}

Vec2 Arc::diagonal() const {
  const Vec2 run = end() - start();
  return {run.x < 0 ? -1 : 1, run.y < 0 ? -1 : 1};
}

double Arc::parameterWhere(Vec2 direction, double value) const {
  const auto excess = [&](double t) { return glm::dot(at(t), direction) - value; };
  const std::array atEnds{excess(0), excess(1)};
  if (atEnds[0] >= 0) return 0;
  if (atEnds[1] <= 0) return 1;
  return findRoot(excess, {0, 1}, atEnds, 1e-15 * (std::abs(value) + atEnds[1] - atEnds[0]));
}

Arc Arc::piece(Interval range) const {
  const int degree = static_cast<int>(net.size()) - 1;
  BezierNet kept = net;
  BezierNet rest = net;
  if (range.max < 1) splitBezier(degree, range.max, rest.data(), kept.data());
  if (range.min > 0) splitBezier(degree, range.min / range.max, kept.data(), rest.data());
  return Arc(std::move(kept));
}

void Arc::moveEnds(Vec2 newStart, Vec2 newEnd) {
  const Vec2 first = newStart - start();
  const Vec2 last = newEnd - end();
  std::vector<double> along{0};
  for (std::size_t i = 1; i < net.size(); ++i)
    along.push_back(along.back() + glm::distance(euclidean(net[i - 1]), euclidean(net[i])));
  for (std::size_t i = 1; i + 1 < net.size() && along.back() > 0; ++i)
    net[i] += Vec4(blend(first, last, along[i] / along.back()) * net[i].w, 0, 0);
  net.front() = Vec4(newStart, 0, 1) * net.front().w;
  net.back() = Vec4(newEnd, 0, 1) * net.back().w;
  ends = {newStart, newEnd};
}

double Arc::sweptArea(Vec2 origin) const {
  if (isLine()) return cross(start() - origin, end() - origin);
  static const Quadrature rule = Quadrature::gaussLegendre(12, {0, 1});
  return (net.size() - 1.0) * rule.integrate([&](double t) {
    const Vec4 point = bezierValue(net, t);
    return cross(Vec2(euclidean(point)) - origin, heading(*this, t)) / (point.w * point.w);
  });
}

int Arc::windingAround(Vec2 point, int axis) const {
  const int other = 1 - axis;
  const Vec2 from = start();
  const Vec2 to = end();
  if ((from[other] <= point[other]) == (to[other] <= point[other])) return 0;
  if (std::min(from[axis], to[axis]) >= point[axis]) return 0;
  Vec2 rising(0);
  rising[other] = from[other] < to[other] ? 1 : -1;
  if (std::max(from[axis], to[axis]) >= point[axis] &&
      at(parameterWhere(rising, glm::dot(point, rising)))[axis] >= point[axis])
    return 0;
  return static_cast<int>(rising.x - rising.y);
}

std::vector<double> monotoneBreaks(const Arc& arc, double least) {
  // A turn and a return that both fall between two samples leave a wiggle that is too small to matter.
  const int steps = arc.isLine() ? 0 : 32 * static_cast<int>(arc.net.size() - 2);
  std::vector<double> turns;
  for (const int axis : {0, 1}) {
    const auto slope = [&](double t) { return heading(arc, t)[axis]; };
    double lastPlace = 0;
    double lastSlope = 0;
    for (int i = 0; i <= steps && steps > 0; ++i) {
      const double t = 1.0 * i / steps;
      const double here = slope(t);
      if (here == 0) continue;
      if (here * lastSlope < 0) turns.push_back(findRoot(slope, {lastPlace, t}, {lastSlope, here}));
      lastPlace = t;
      lastSlope = here;
    }
  }
  std::ranges::sort(turns);
  std::vector<double> breaks{0};
  for (const double t : turns)
    if (glm::distance(arc.at(t), arc.at(breaks.back())) > least) breaks.push_back(t);
  if (breaks.size() > 1 && glm::distance(arc.at(breaks.back()), arc.end()) <= least) breaks.pop_back();
  breaks.push_back(1);
  return breaks;
}

std::optional<double> parameterNear(const Arc& arc, Vec2 point, double tolerance) {
  const Box box = arc.box(tolerance);
  if (glm::clamp(point, Vec2(box.min), Vec2(box.max)) != point) return std::nullopt;
  const double t = levelParameter(arc, point);
  return glm::distance(arc.at(t), point) <= tolerance ? std::optional(t) : std::nullopt;
}

std::vector<std::pair<double, double>> contactsOf(const Arc& a, const Arc& b, double tolerance) {
  // A smaller side than this fraction of the tolerance may be rounding, and has no sign.
  constexpr double kNoise = 1e-5;
  const Interval range = rangeWithin(a, b.box(2 * tolerance));
  std::vector<std::pair<double, double>> contacts;
  if (range.length() <= 0) return contacts;
  const auto add = [&](double t) {
    if (const std::optional<double> onB = parameterNear(b, a.at(t), tolerance))
      contacts.emplace_back(t, *onB);
  };
  const std::vector<SideSample> samples = sampleSides(a, b, range, tolerance);
  const SideSample* last = nullptr;
  for (const SideSample& sample : samples) {
    if (sample.isApproach) add(sample.t);
    if (sample.isApproach) last = nullptr;
    if (sample.isApproach || std::abs(sample.side) <= kNoise * tolerance) continue;
    if (last != nullptr && last->side * sample.side < 0)
      add(findRoot([&](double t) { return sideOf(b, a.at(t)); }, {last->t, sample.t},
                   {last->side, sample.side}));
    last = &sample;
  }
  return contacts;
}

}  // namespace carreau::planar
