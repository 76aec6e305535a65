#include "geometry/spline/curve_match.hpp"

#include "geometry/spline/basis.hpp"
#include "geometry/spline/bezier_form.hpp"
#include "geometry/spline/closest_point.hpp"
#include "geometry/spline/distance_bound.hpp"

#include <algorithm>
#include <cmath>

namespace carreau {
namespace {

/// What a match may add to the true distance, as a fraction of the limit. Sewing's limit is a millionth of
/// the part, so this is as accurate as a fitted border.
constexpr double kMatchSlack = 1e-3;

/// Walks along a curve, forward or backward, one knot span at a time.
class SpanWalker {
public:
  SpanWalker(CurveRange along, bool backward, const Vec3& origin)
      : along_(along),
        backward_(backward),
        origin_(origin),
        here_(backward ? along.range.max : along.range.min) {
    findSpanEnd();
  }

  double here() const { return here_; }
  /// Equal to here() at the end of the walk.
  double spanEnd() const { return spanEnd_; }
  bool isDone() const { return here_ == spanEnd_; }
  Vec3 pointAt(double t) const { return along_.curve.pointAt(t); }

  /// How much of the walk is done at `t`.
  double fractionAt(double t) const {
    return (backward_ ? along_.range.max - t : t - along_.range.min) / along_.range.length();
  }
  /// The inverse of that, kept within what is left of the span.
  double parameterAt(double fraction) const {
    return std::clamp(along_.range.at(backward_ ? 1 - fraction : fraction), std::min(here_, spanEnd_),
                      std::max(here_, spanEnd_));
  }

  /// The Bézier points between two parameters of the present span, in the walk's direction.
  std::span<const Vec4> net(double from, double to, PerBasis<Vec4>& storage) const {
    const std::span points = std::span(storage).first(along_.curve.knots().degree() + 1);
    if (from == to) {
      std::ranges::fill(points, Vec4(pointAt(from) - origin_, 1));
      return points;
    }
    bezierNet(along_.curve, {std::min(from, to), std::max(from, to)}, origin_, points.data());
    if (backward_) std::ranges::reverse(points);
    return points;
  }

  double nearest(double from, double to, const Vec3& target) const {
    return from == to ? from
                      : closestParameter(along_.curve, {std::min(from, to), std::max(from, to)}, target);
  }

  void moveTo(double t) {
    here_ = t;
    if (here_ == spanEnd_) findSpanEnd();
  }

private:
  void findSpanEnd() {
    const std::span<const double> knots = along_.curve.knots().knots();
    if (backward_)
      spanEnd_ = here_ == along_.range.min
                     ? here_
                     : std::max(std::ranges::lower_bound(knots, here_)[-1], along_.range.min);
    else
      spanEnd_ = here_ == along_.range.max
                     ? here_
                     : std::min(*std::ranges::upper_bound(knots, here_), along_.range.max);
  }

  CurveRange along_;
  bool backward_;
  Vec3 origin_;
  double here_;
  double spanEnd_ = 0;
};

class NearestPointMatcher {
public:
  NearestPointMatcher(CurveRange a, CurveRange b, bool opposed, double limit)
      : a_(a, false, a.curve.points().front()),
        b_(b, opposed, a.curve.points().front()),
        limit_(limit),
        halvingsLeft_(kHalvingsPerPoint * std::ssize(a.curve.points()) +
                      kHalvingsPerPoint * std::ssize(b.curve.points())) {}

  std::optional<CurveMatch> run() {
    map_.breaks.push_back(a_.here());
    while (!a_.isDone() || !b_.isDone())
      if (!step()) return std::nullopt;
    return CurveMatch{bound_, std::min(gap_, bound_), std::move(map_)};
  }

private:
  /// Two circles at different speeds take about five. The limit ends the work on curves that are all noise.
  static constexpr std::ptrdiff_t kHalvingsPerPoint = 50;
  /// Where one curve starts from rest, the map goes as a square root, and a halving only halves the error.
  static constexpr int kDeepest = 30;

  /// A parameter of each curve.
  struct Station {
    double t = 0;
    double s = 0;
  };

  double distanceAt(Station station) const {
    return glm::distance(a_.pointAt(station.t), b_.pointAt(station.s));
  }

  /// Goes on to the end of whichever span ends first.
  bool step() {
    const Station from{a_.here(), b_.here()};
    const Station ends{a_.spanEnd(), b_.spanEnd()};
    if (distanceAt(ends) <= kMatchSlack * limit_ && advance(from, ends)) return true;
    std::array candidates{Station{ends.t, b_.nearest(from.s, ends.s, a_.pointAt(ends.t))},
                          Station{a_.nearest(from.t, ends.t, b_.pointAt(ends.s)), ends.s}};
    if (distanceAt(candidates[1]) < distanceAt(candidates[0])) std::swap(candidates[0], candidates[1]);
    return std::ranges::any_of(candidates, [&](Station to) {
      return (to.t != from.t || to.s != from.s) && distanceAt(to) <= limit_ && advance(from, to);
    });
  }

  /// Changes nothing if the pieces do not match.
  bool advance(Station from, Station to) {
    const std::size_t pieces = map_.pieces.size();
    const auto before = std::tuple(bound_, gap_);
    if (!matchPieces(from, to, kDeepest)) {
      map_.pieces.resize(pieces);
      map_.breaks.resize(pieces + 1);
      std::tie(bound_, gap_) = before;
      return false;
    }
    a_.moveTo(to.t);
    b_.moveTo(to.s);
    return true;
  }

  bool matchPieces(Station from, Station to, int depthLeft) {
    // A nearest point is found only to a quarter of its distance, and interpolation magnifies that.
    constexpr double kGapMargin = 2;
    const Interval range{from.t, to.t};
    FitPoints fractions{};
    fractions.back().x = 1;
    double gap = 0;
    for (int i = 1; i < kFitDegree; ++i) {
      const double t = range.at(fitNode(i));
      const double s = b_.nearest(from.s, to.s, a_.pointAt(t));
      gap = std::max(gap, distanceAt({t, s}));
      fractions[i].x = from.s == to.s ? fitNode(i) : (s - from.s) / (to.s - from.s);
    }
    if (gap > limit_) return false;

    std::array<Vec4, kFitDegree + 1> map;
    std::ranges::transform(bezierThrough(fractions), map.begin(),
                           [](const Vec3& point) { return Vec4(std::clamp(point.x, 0.0, 1.0), 0, 0, 1); });
    PerBasis<Vec4> storage;
    const std::span<const Vec4> netB = b_.net(from.s, to.s, storage);
    compose(netB, netB.size(), map, image_);
    DistanceBound distance(kMatchSlack * limit_ / 2);
    distance.add(image_, a_.net(from.t, to.t, storage), range);

    const double goal = kGapMargin * std::max({gap, distanceAt(from), distanceAt(to)}) + kMatchSlack * limit_;
    const double middle = range.at(0.5);
    if (distance.bound() > std::min(goal, limit_) && depthLeft > 0 && from.t < middle && middle < to.t &&
        --halvingsLeft_ >= 0) {
      const Station half{middle, b_.nearest(from.s, to.s, a_.pointAt(middle))};
      return matchPieces(from, half, depthLeft - 1) && matchPieces(half, to, depthLeft - 1);
    }
    bound_ = std::max(bound_, distance.bound());
    gap_ = std::max(gap_, gap);
    if (from.t < to.t) {
      map_.breaks.push_back(to.t);
      std::ranges::transform(map, map_.pieces.emplace_back().begin(),
                             [&](const Vec4& point) { return blend(from.s, to.s, point.x); });
    }
    return distance.bound() <= limit_;
  }

  SpanWalker a_;
  SpanWalker b_;
  double limit_;
  std::ptrdiff_t halvingsLeft_;
  double bound_ = 0;
  double gap_ = 0;
  Reparametrization map_;
  BezierNet image_;
};

}  // namespace

double Reparametrization::at(double t) const {
  const auto next = std::upper_bound(breaks.begin() + 1, breaks.end() - 1, t);
  const double fraction = (t - next[-1]) / (next[0] - next[-1]);
  std::array values = pieces[next - breaks.begin() - 1];
  for (int level = kFitDegree; level > 0; --level)
    for (int i = 0; i < level; ++i) values[i] = blend(values[i], values[i + 1], fraction);
  return values[0];
}

std::optional<CurveMatch> matchProportionally(CurveRange a, CurveRange b, bool opposed, double limit) {
  // Knots whose fractions differ by rounding alone are passed together.
  constexpr double kSameFraction = 1e-14;
  SpanWalker first(a, false, a.curve.points().front());
  SpanWalker second(b, opposed, a.curve.points().front());
  DistanceBound distance(kMatchSlack * limit);
  while (!first.isDone() || !second.isDone()) {
    const Vec2 ends(first.fractionAt(first.spanEnd()), second.fractionAt(second.spanEnd()));
    const double t = ends.x <= ends.y + kSameFraction ? first.spanEnd() : first.parameterAt(ends.y);
    const double s = ends.y <= ends.x + kSameFraction ? second.spanEnd() : second.parameterAt(ends.x);
    std::array<PerBasis<Vec4>, 2> storage;
    distance.add(first.net(first.here(), t, storage[0]), second.net(second.here(), s, storage[1]),
                 {first.here(), t});
    if (!(distance.bound() <= limit)) return std::nullopt;
    first.moveTo(t);
    second.moveTo(s);
  }
  CurveMatch match{distance.bound()};
  if (distance.reached() > kMatchSlack * limit) {
    const Vec3 point = a.curve.pointAt(distance.reachedAt());
    match.gap = std::min(distance.reached(),
                         glm::distance(point, b.curve.pointAt(closestParameter(b.curve, b.range, point))));
  }
  return match;
}

std::optional<CurveMatch> matchByNearestPoints(CurveRange a, CurveRange b, bool opposed, double limit) {
  return NearestPointMatcher(a, b, opposed, limit).run();
}

}  // namespace carreau
