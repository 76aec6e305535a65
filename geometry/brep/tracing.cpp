#include "geometry/brep/tracing.hpp"

#include "geometry/model/extent.hpp"
#include "geometry/numeric/sort_unique.hpp"
#include "geometry/spline/basis.hpp"
#include "geometry/spline/closest_point.hpp"

#include <algorithm>

namespace carreau::brep {
namespace {

/// Follows one edge across the chart, each point from the one before it.
class Marcher {
public:
  Marcher(const Chart& chart, const Curve& curve, double size)
      : chart_(chart), curve_(curve), near_(kNear * size) {}

  TracePoint seed(double t, const std::optional<Vec2>& hint) {
    const Vec3 point = curve_.pointAt(t);
    Projection found = hint ? chart_.projectFrom(point, *hint) : chart_.project(point, near_);
    if (hint && found.distance > near_) found = searchAnew(point, found);
    gap_ = std::max(gap_, found.distance);
    return {t, found.uv};
  }

  /// Appends points from `points.back()` up to the parameter `goal`, which may lie below it.
  void march(double goal, std::vector<TracePoint>& points) {
    const double start = points.back().t;
    std::vector<double> stops;
    forEachSpan(curve_.knots(), {std::min(start, goal), std::max(start, goal)},
                [&](Interval span) { stops.push_back(start < goal ? span.max : span.min); });
    if (goal < start) std::ranges::reverse(stops);
    // A span of high degree can wind about, and a line can cross many spans of a spline.
    const int steps = (curve_.knots().degree() + 1) / 2 * (chart_.isAnalytic() || stops.size() > 2 ? 1 : 2);
    for (const double stop : stops) {
      const double from = points.back().t;
      halvingsLeft_ = kHalvingsPerSpan;
      for (int i = 1; i <= steps; ++i)
        advance(i == steps ? stop : from + (stop - from) * i / steps, kDeepest, points);
    }
  }

  double gap() const { return gap_; }

private:
  /// Of the face's size: a distance that needs no search for a better point.
  static constexpr double kNear = 1e-5;
  /// An edge that just misses a pole turns around it within a millionth of its length.
  static constexpr int kDeepest = 20;
  /// Enough for two such places. An edge that lies far off its surface would take them without end.
  static constexpr int kHalvingsPerSpan = 64;

  /// The nearest point of all, if it is clearly nearer than `found`.
  Projection searchAnew(const Vec3& point, const Projection& found) const {
    if (chart_.isAnalytic()) return found;
    Projection other = chart_.project(point, std::max(near_, gap_));
    for (const int axis : {0, 1})
      other.uv[axis] = nearestRepeat(other.uv[axis], found.uv[axis], chart_.periods[axis]);
    return other.distance < found.distance / 2 ? other : found;
  }

  /// Whether the step is so short that a point between its ends is found from the line between them.
  bool isShort(Vec2 from, Vec2 middle, Vec2 to) const {
    // Of a period: well under the half at which the direction would be ambiguous.
    constexpr double kLongestStep = 0.3;
    // Of the step's length in space: about that of a quarter circle.
    constexpr double kLargestBulge = 0.25;
    for (const int axis : {0, 1})
      if (chart_.periods[axis] > 0 &&
          std::abs(middle[axis] - from[axis]) + std::abs(to[axis] - middle[axis]) >
              kLongestStep * chart_.periods[axis])
        return false;
    const Vec2 bulge = glm::abs(middle - (from + to) / 2.0);
    const Vec2 run = glm::abs(to - from);
    if (bulge.x <= kLargestBulge / 2 * run.x && bulge.y <= kLargestBulge / 2 * run.y) return true;
    return glm::distance(chart_.pointAt(middle), chart_.pointAt((from + to) / 2.0)) <=
           kLargestBulge * glm::distance(chart_.pointAt(from), chart_.pointAt(to)) + near_;
  }

  void advance(double t, int depthLeft, std::vector<TracePoint>& points) {
    // A projection that has lost its way is this many times further off than the edge has been.
    constexpr double kJump = 10;
    // Three halvings mend a step that was only too long.
    constexpr int kHalvingsBeforeSearch = 3;
    const TracePoint from = points.back();
    const double half = (from.t + t) / 2;
    if (t == from.t) return;
    const std::array targets{curve_.pointAt(half), curve_.pointAt(t)};
    Projection middle = chart_.projectFrom(targets[0], from.uv);
    Projection end =
        chart_.projectFrom(targets[1], chart_.isAnalytic() ? middle.uv : 2.0 * middle.uv - from.uv);
    const bool divisible = half != from.t && half != t;
    const bool mayHalve = divisible && depthLeft > 0 && halvingsLeft_ > 0;
    const bool strays =
        !chart_.isAnalytic() && std::max(middle.distance, end.distance) > kJump * gap_ + near_;
    if (mayHalve &&
        (strays ? depthLeft > kDeepest - kHalvingsBeforeSearch : !isShort(from.uv, middle.uv, end.uv))) {
      --halvingsLeft_;
      advance(half, depthLeft - 1, points);
      advance(t, depthLeft - 1, points);
      return;
    }
    if (strays) {
      middle = searchAnew(targets[0], middle);
      end = searchAnew(targets[1], end);
    }
    gap_ = std::max({gap_, middle.distance, end.distance});
    // A parabola through the three has its summit between them if it bulges by a quarter of its run. Half of
    // that allows for the curve being no parabola.
    const Vec2 bulge = glm::abs(middle.uv - (from.uv + end.uv) / 2.0);
    const Vec2 margin = bulge * Vec2(glm::greaterThan(8.0 * bulge, glm::abs(end.uv - from.uv)));
    if (divisible) {
      points.back().margin = glm::max(points.back().margin, margin);
      points.push_back({half, middle.uv, margin});
    }
    points.push_back({t, end.uv, margin});
  }

  const Chart& chart_;
  const Curve& curve_;
  double near_;
  double gap_ = 0;
  int halvingsLeft_ = 0;
};

/// Where a loop runs along a pole's line.
struct PoleJoint {
  std::size_t loop = 0;
  std::size_t coedge = 0;
  int runningAxis = 0;
  /// The two edges leave the pole in the same direction, so the stretch may be nothing or a whole turn.
  bool ambiguous = false;
};

class LoopTracer {
public:
  LoopTracer(const Chart& chart, std::span<const Edge> edges, double side, double size)
      : chart_(chart), edges_(edges), side_(side), size_(size) {}

  std::vector<CoedgeLoop> run(std::span<const EdgeLoop> loops) {
    // Of the face's size, and of an edge's, so that the tiny rim of a blunt tip is no pole.
    constexpr double kOfFace = 1e-4;
    constexpr double kOfEdge = 0.1;
    poleRadius_ = kOfFace * size_;
    for (const Pole& pole : chart_.poles)
      for (const EdgeLoop& loop : loops)
        for (const DirectedEdge& use : loop)
          if (const Box box = boxOf(edges_[use.edge].curve.points()); mayReach(box, pole.point))
            poleRadius_ = std::min(poleRadius_, kOfEdge * box.diagonal());
    for (const EdgeLoop& loop : loops) traceLoop(loop);
    closeAtPoles();
    for (CoedgeLoop& loop : loops_)
      std::erase_if(loop, [](const Coedge& coedge) { return !(coedge.range().length() > 0); });
    return std::move(loops_);
  }

private:
  bool mayReach(const Box& box, const Vec3& point) const {
    return glm::distance(point, glm::clamp(point, box.min, box.max)) <= poleRadius_;
  }

  /// Of the poles at a point, the one whose line is nearest to `uv`. A horn torus has two.
  const Pole* poleAt(const Vec3& point, Vec2 uv) const {
    const Pole* nearest = nullptr;
    double least = INFINITY;
    for (const Pole& pole : chart_.poles)
      if (const double apart = std::abs(uv[pole.axis] - lineOf(pole));
          glm::distance(point, pole.point) <= poleRadius_ && apart < least) {
        least = apart;
        nearest = &pole;
      }
    return nearest;
  }

  double lineOf(const Pole& pole) const {
    return pole.atEnd ? chart_.domain[pole.axis].max : chart_.domain[pole.axis].min;
  }

  /// The ends of the edge, and the places between them where it passes through a pole.
  std::vector<double> cutsAtPoles(const Curve& curve) const {
    // Of the parameter's range. A passage nearer to an end that is at the pole is that end.
    constexpr double kEnd = 0.02;
    const Interval domain = curve.domain();
    std::vector<double> cuts{domain.min, domain.max};
    for (const Pole& pole : chart_.poles) {
      if (!mayReach(boxOf(curve.points()), pole.point)) continue;
      const auto isThere = [&](double t) {
        return glm::distance(curve.pointAt(t), pole.point) <= poleRadius_;
      };
      const Interval inner{domain.at(isThere(domain.min) ? kEnd : 0),
                           domain.at(isThere(domain.max) ? 1 - kEnd : 1)};
      if (!(inner.length() > 0)) continue;
      if (const double t = closestParameter(curve, inner, pole.point);
          inner.min < t && t < inner.max && isThere(t))
        cuts.push_back(t);
    }
    sortUnique(cuts);
    return cuts;
  }

  /// Where marching toward the end `t` of `range` stops: there, or just short of it if it is at a pole.
  double stopBefore(const Curve& curve, Interval range, double t) const {
    // Fractions of the range. The further the edge misses the pole, the sooner its angle turns to noise.
    constexpr Interval kShortfall{1e-4, 0.1};
    const Vec3 point = curve.pointAt(t);
    double miss = INFINITY;
    for (const Pole& pole : chart_.poles) miss = std::min(miss, glm::distance(point, pole.point));
    if (miss > poleRadius_) return t;
    const double length = glm::distance(point, curve.pointAt(range.at(0.5)));
    const double shortfall = std::fmin(std::fmax(std::sqrt(miss / length), kShortfall.min), kShortfall.max);
    return range.at(t == range.min ? shortfall : 1 - shortfall);
  }

  /// Appends the end at `t`, at a pole, where the running coordinate is the limit along the edge.
  void addPoleEnd(const Curve& curve, double t, std::vector<TracePoint>& points) const {
    const TracePoint last = points.back();
    const Pole* pole = poleAt(curve.pointAt(t), last.uv);
    if (pole == nullptr || t == last.t) return;
    const Interval domain = curve.domain();
    const Vec2 before =
        chart_.projectFrom(curve.pointAt(std::clamp(2 * last.t - t, domain.min, domain.max)), last.uv).uv;
    Vec2 uv = 2.0 * last.uv - before;
    uv[pole->axis] = lineOf(*pole);
    if (const int running = 1 - pole->axis; chart_.periods[running] == 0)
      uv[running] = std::clamp(uv[running], chart_.domain[running].min, chart_.domain[running].max);
    points.push_back({t, uv});
  }

  /// `entry` is where the coedge before it ends, unless that is at a pole.
  Coedge traceEdge(DirectedEdge use, Interval range, std::optional<Vec2> entry) const {
    const Curve& curve = edges_[use.edge].curve;
    const Interval inner = chart_.poles.empty() ? range
                                                : Interval{stopBefore(curve, range, range.min),
                                                           stopBefore(curve, range, range.max)};
    if (use.reversed ? inner.max != range.max : inner.min != range.min) entry.reset();
    Marcher marcher(chart_, curve, size_);
    // An edge's ends are often on a seam or in a corner, where a search is least sure.
    const double start =
        entry || chart_.isAnalytic() ? (use.reversed ? inner.max : inner.min) : inner.at(0.5);
    Coedge coedge{
        .index = use.edge, .curve = &curve, .reversed = use.reversed, .points = {marcher.seed(start, entry)}};
    marcher.march(inner.min, coedge.points);
    if (inner.min != range.min) addPoleEnd(curve, range.min, coedge.points);
    std::ranges::reverse(coedge.points);
    marcher.march(inner.max, coedge.points);
    if (inner.max != range.max) addPoleEnd(curve, range.max, coedge.points);
    if (coedge.points.size() < 2)
      throw InvalidArgument("one of its edges cannot be projected onto its surface");
    coedge.gap = marcher.gap();
    return coedge;
  }

  void traceLoop(const EdgeLoop& uses) {
    CoedgeLoop traced;
    for (const DirectedEdge& use : uses) {
      std::vector<double> cuts = cutsAtPoles(edges_[use.edge].curve);
      if (use.reversed) std::ranges::reverse(cuts);
      for (std::size_t i = 1; i < cuts.size(); ++i)
        traced.push_back(traceEdge(use, {std::min(cuts[i - 1], cuts[i]), std::max(cuts[i - 1], cuts[i])},
                                   traced.empty() ? std::nullopt : std::optional(traced.back().end())));
    }
    CoedgeLoop& loop = loops_.emplace_back();
    for (std::size_t i = 0; i < traced.size(); ++i) {
      const Coedge& coedge = traced[i];
      const Vec3 end = coedge.curve->pointAt(coedge.reversed ? coedge.range().min : coedge.range().max);
      loop.push_back(coedge);
      if (const Pole* pole = poleAt(end, coedge.end()))
        loop.push_back(alongPole(*pole, coedge, traced[(i + 1) % traced.size()]));
    }
    chain(loop, chart_.periods);
  }

  Coedge alongPole(const Pole& pole, const Coedge& arriving, const Coedge& leaving) {
    // Of a period. Edges that are tangent at the pole differ by the error of their limits.
    constexpr double kTangent = 2e-3;
    const int running = 1 - pole.axis;
    const double period = chart_.periods[running];
    const Vec2 from = arriving.end();
    Vec2 to = from;
    to[running] = nearestRepeat(leaving.start()[running], from[running], period);
    if (period > 0) {
      const double direction = side_ * directionAlong(pole);
      const double run = direction * (to[running] - from[running]);
      const bool ambiguous = std::abs(run) < kTangent * period;
      const bool isSeam = arriving.index == leaving.index && arriving.reversed != leaving.reversed;
      if (ambiguous ? isSeam : run < 0) to[running] += direction * period;
      joints_.push_back({loops_.size() - 1, loops_.back().size(), running, ambiguous});
    }
    return straightCoedge(Coedge::Kind::Pole, running, from, to);
  }

  /// Loops that go around the surface without a partner need a pole to close the face. If the only pole is
  /// one that a loop already touches, or the turn at a pole was a guess, that turn was the wrong one.
  void closeAtPoles() {
    for (const PoleJoint& joint : joints_) {
      const int axis = joint.runningAxis;
      double total = 0;
      for (const CoedgeLoop& loop : loops_) total += windingOf(loop, chart_.periods)[axis];
      CoedgeLoop& loop = loops_[joint.loop];
      if (total == 0 || total != windingOf(loop, chart_.periods)[axis] ||
          (!joint.ambiguous && chart_.poles.size() > 1))
        continue;
      Vec2 to = loop[joint.coedge].end();
      to[axis] -= total * chart_.periods[axis];
      loop[joint.coedge] = straightCoedge(Coedge::Kind::Pole, axis, loop[joint.coedge].start(), to);
      chain(loop, chart_.periods);
    }
  }

  const Chart& chart_;
  std::span<const Edge> edges_;
  double side_;
  double size_;
  double poleRadius_ = 0;
  std::vector<CoedgeLoop> loops_;
  std::vector<PoleJoint> joints_;
};

}  // namespace

std::vector<CoedgeLoop> traceLoops(const Chart& chart, std::span<const EdgeLoop> loops,
                                   std::span<const Edge> edges, double side, double size) {
  return LoopTracer(chart, edges, side, size).run(loops);
}

}  // namespace carreau::brep
