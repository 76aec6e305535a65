#include "geometry/brep/seams.hpp"

#include "geometry/brep/tracing.hpp"
#include "geometry/model/trim_region.hpp"
#include "geometry/numeric/root.hpp"
#include "geometry/support/invariant.hpp"

#include <algorithm>

namespace carreau::brep {
namespace {

/// The line on which the coordinate `axis` is `at`, and its repeats.
struct SeamLine {
  /// Of a period. A vertex this near is on the line, and the seam can end there.
  static constexpr double kOnLine = 1e-10;

  /// In periods: whole numbers are on the line.
  double phase(Vec2 uv) const { return (uv[axis] - at) / period; }
  double distance(Vec2 uv) const { return std::abs(phase(uv) - std::round(phase(uv))); }
  bool holds(Vec2 uv) const { return distance(uv) <= kOnLine; }

  int axis = 0;
  double at = 0;
  double period = 0;
};

/// How many edges the line would cut, plus much for each place where it would graze one.
double costOf(const SeamLine& line, const std::vector<CoedgeLoop>& loops) {
  // Of a period. A cut nearer to a vertex would leave a tiny edge, and one nearer to a summit a sliver.
  constexpr double kClearance = 1e-3;
  constexpr double kGrazingCost = 1e6;
  double cost = 0;
  std::vector<std::pair<TracePoint, bool>> ring;  // With whether it is a vertex.
  for (const CoedgeLoop& loop : loops) {
    ring.clear();
    for (const Coedge& coedge : loop)
      for (std::size_t i = 0, last = coedge.points.size() - 1; i < last; ++i)
        ring.emplace_back(coedge.points[coedge.reversed ? last - i : i], i == 0);
    const double turns = std::round(line.phase(loop.back().end()) - line.phase(loop.front().start()));
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const auto& [point, isVertex] = ring[i];
      const double here = line.phase(point.uv);
      const double before =
          i > 0 ? line.phase(ring[i - 1].first.uv) : line.phase(ring.back().first.uv) - turns;
      const double after =
          i + 1 < ring.size() ? line.phase(ring[i + 1].first.uv) : line.phase(ring[0].first.uv) + turns;
      const bool passes = (here - before) * (after - here) > 0 &&
                          std::min(std::abs(here - before), std::abs(after - here)) > 2 * SeamLine::kOnLine;
      const bool isNear = line.distance(point.uv) < kClearance + point.margin[line.axis] / line.period;
      if (isNear && (!passes || point.margin[line.axis] > 0 || (isVertex && !line.holds(point.uv))))
        cost += kGrazingCost;
      cost += std::abs(std::floor(after) - std::floor(here)) - (isVertex && line.holds(point.uv) ? 1 : 0);
    }
  }
  return cost;
}

SeamLine chooseSeam(const Chart& chart, const std::vector<CoedgeLoop>& loops, int axis, double period) {
  // Each trial walks all the loops. A line through a vertex usually cuts nothing, or one rim.
  constexpr std::size_t kMostVertices = 4;
  constexpr int kMostOthers = 24;
  constexpr double kGoldenRatio = 0.6180339887498949;
  std::vector<double> candidates;
  // A spline is cut at its own seam if it can be, so that it need not be repeated.
  if (!chart.isAnalytic()) candidates.push_back(chart.domain[axis].min);
  for (const CoedgeLoop& loop : loops)
    for (const Coedge& coedge : loop)
      if (candidates.size() < kMostVertices && coedge.kind == Coedge::Kind::Edge)
        candidates.push_back(coedge.start()[axis]);
  const std::size_t preferred = candidates.size();
  for (int i = 1; i <= kMostOthers; ++i)
    candidates.push_back(chart.domain[axis].min + i * kGoldenRatio * period);

  SeamLine best;
  double least = INFINITY;
  for (std::size_t i = 0; i < candidates.size() && least > (i < preferred ? 0 : 2); ++i) {
    const SeamLine line{axis, nearestRepeat(candidates[i], chart.domain[axis].min + period / 4, period),
                        period};
    if (const double cost = costOf(line, loops); !(cost >= least)) {
      least = cost;
      best = line;
    }
  }
  return best;
}

/// Cuts loops into chains that stay between the line and its next repeat, and links those with seams.
class SeamCutter {
public:
  SeamCutter(const Chart& chart, const SeamLine& line, Vec2 periods, double side, std::uint32_t& seamCount)
      : chart_(chart), line_(line), periods_(periods), side_(side), seamCount_(seamCount) {}

  std::vector<CoedgeLoop> run(const std::vector<CoedgeLoop>& loops) {
    for (const CoedgeLoop& loop : loops) cutLoop(loop);
    const int across = 1 - line_.axis;
    if (crossings_.empty()) {
      // The face is everything but its holes, and the line misses those.
      const std::array seams = seamPair(chart_.domain[across].min, chart_.domain[across].max);
      for (const Coedge& seam : seams) result_.push_back({seam});
      return std::move(result_);
    }
    pairCrossings();
    std::vector<bool> used(chains_.size());
    for (std::size_t first = 0; first < chains_.size(); ++first)
      if (!used[first]) result_.push_back(walkFrom(first, used));
    return std::move(result_);
  }

private:
  /// Chain c has the ends 2c, where it starts, and 2c + 1.
  using ChainEnd = std::size_t;

  struct Crossing {
    /// The other coordinate.
    double height = 0;
    /// The loop passes the line by a rising coordinate.
    bool rising = false;
    /// The chains that end on the line itself, and on its next repeat.
    std::array<ChainEnd, 2> ends{};
  };

  struct Link {
    ChainEnd to = 0;
    Coedge seam;
  };

  /// The pieces of a coedge between the line's repeats, in the loop's order.
  std::vector<Coedge> piecesOf(const Coedge& coedge) const {
    std::vector<Coedge> pieces;
    const auto startPiece = [&](TracePoint point) {
      pieces.push_back({coedge.kind, coedge.index, coedge.curve, coedge.reversed, {point}, coedge.gap});
    };
    startPiece(coedge.points.front());
    for (std::size_t i = 1; i < coedge.points.size(); ++i) {
      const TracePoint& from = coedge.points[i - 1];
      const TracePoint& to = coedge.points[i];
      const double start = line_.phase(from.uv);
      const double end = line_.phase(to.uv);
      const double step = start < end ? 1 : -1;
      // A pole's line may pass several repeats in one step, but no more than a loop has joints.
      for (double k = step * (std::floor(step * start + SeamLine::kOnLine) + 1);
           step * (end - k) > SeamLine::kOnLine; k += step) {
        const TracePoint cut = crossingBetween(coedge, from, to, line_.at + k * line_.period);
        if (cut.t <= pieces.back().points.back().t || cut.t >= to.t) continue;
        pieces.back().points.push_back(cut);
        startPiece(cut);
      }
      pieces.back().points.push_back(to);
      if (i + 1 < coedge.points.size() && line_.holds(to.uv)) startPiece(to);
    }
    if (coedge.reversed) std::ranges::reverse(pieces);
    return pieces;
  }

  TracePoint crossingBetween(const Coedge& coedge, const TracePoint& from, const TracePoint& to,
                             double level) const {
    const int axis = line_.axis;
    double t = findRoot([&](double s) { return coedge.at(chart_, s)[axis] - level; }, {from.t, to.t},
                        {from.uv[axis] - level, to.uv[axis] - level}, SeamLine::kOnLine * line_.period / 100);
    // Both uses of an earlier seam must be cut at the very same parameter.
    if (coedge.kind == Coedge::Kind::Seam) t = nearestRepeat(line_.at, t, line_.period);
    Vec2 uv = coedge.at(chart_, t);
    uv[axis] = level;
    return {t, uv};
  }

  /// The repeat of the line below the piece.
  double stripOf(const Coedge& piece) const {
    const auto [low, high] =
        std::ranges::minmax(piece.points, {}, [&](const TracePoint& p) { return p.uv[line_.axis]; });
    return std::floor(line_.phase((low.uv + high.uv) / 2.0));
  }

  void cutLoop(const CoedgeLoop& loop) {
    CoedgeLoop pieces;
    for (const Coedge& coedge : loop) std::ranges::move(piecesOf(coedge), std::back_inserter(pieces));
    std::vector<double> strips(pieces.size());
    std::ranges::transform(pieces, strips.begin(), [&](const Coedge& piece) { return stripOf(piece); });
    const double turns = windingOf(loop, periods_)[line_.axis];
    // How many repeats the loop passes as it enters piece i.
    const auto stepInto = [&](std::size_t i) {
      return strips[i] - (i > 0 ? strips[i - 1] : strips.back() - turns);
    };
    for (std::size_t i = 0; i < pieces.size(); ++i) {
      Vec2 offset(0);
      offset[line_.axis] = -strips[i] * line_.period;
      pieces[i].shift(offset);
    }
    std::size_t first = 0;
    while (first < pieces.size() && stepInto(first) == 0) ++first;
    if (first == pieces.size()) return result_.push_back(std::move(pieces));

    const std::size_t firstChain = chains_.size();
    const std::size_t firstCrossing = crossings_.size();
    for (std::size_t count = 0; count < pieces.size(); ++count) {
      const std::size_t i = (first + count) % pieces.size();
      if (stepInto(i) != 0) {
        crossings_.push_back({pieces[i].start()[1 - line_.axis], stepInto(i) > 0});
        chains_.emplace_back();
      }
      chains_.back().push_back(std::move(pieces[i]));
    }
    const std::size_t count = chains_.size() - firstChain;
    for (std::size_t i = 0; i < count; ++i) {
      const ChainEnd leaving = 2 * (firstChain + i);
      const ChainEnd arriving = 2 * (firstChain + (i + count - 1) % count) + 1;
      Crossing& crossing = crossings_[firstCrossing + i];
      crossing.ends = crossing.rising ? std::array{leaving, arriving} : std::array{arriving, leaving};
    }
  }

  /// One seam as it lies on the line and on its next repeat. Both run by a rising height, unless they are
  /// loops of their own, which have the face on the proper side.
  std::array<Coedge, 2> seamPair(double low, double high) {
    std::array<Coedge, 2> seams;
    for (const int repeat : {0, 1}) {
      std::array<Vec2, 2> ends{Vec2(low), Vec2(high)};
      for (Vec2& end : ends) end[line_.axis] = line_.at + repeat * line_.period;
      seams[repeat] = straightCoedge(Coedge::Kind::Seam, 1 - line_.axis, ends[0], ends[1]);
      seams[repeat].index = seamCount_;
      seams[repeat].reversed = crossings_.empty() && side_ * directionAlong({line_.axis, repeat == 1}) < 0;
    }
    ++seamCount_;
    return seams;
  }

  /// Along the line, the face starts and ends at the crossings in turn.
  void pairCrossings() {
    const int across = 1 - line_.axis;
    const double period = periods_[across];
    if (crossings_.size() % 2 != 0)
      throw InvalidArgument("its loops go around its surface and enclose nothing");
    for (Crossing& crossing : crossings_)
      crossing.height = nearestRepeat(crossing.height, chart_.domain[across].at(0.5), period);
    std::ranges::sort(crossings_, {}, &Crossing::height);
    // On a ring there is no first crossing, and only a loop's direction tells which way the face lies.
    const bool faceIsAbove = crossings_.front().rising == (side_ * directionAlong({across, false}) > 0);
    if (period > 0 && !faceIsAbove) {
      crossings_.front().height += period;
      std::ranges::rotate(crossings_, crossings_.begin() + 1);
    }
    links_.resize(2 * chains_.size());
    for (std::size_t i = 0; i < crossings_.size(); i += 2) {
      // Two rims in the same place bound the whole ring.
      const bool wholeRing =
          crossings_.size() == 2 && crossings_[1].height - crossings_[0].height < SeamLine::kOnLine * period;
      const std::array seams =
          seamPair(crossings_[i].height, crossings_[i + 1].height + (wholeRing ? period : 0));
      for (const int repeat : {0, 1}) {
        const ChainEnd low = crossings_[i].ends[repeat];
        const ChainEnd high = crossings_[i + 1].ends[repeat];
        links_[low] = {high, seams[repeat]};
        links_[high] = {low, seams[repeat]};
        links_[high].seam.reversed = true;
      }
    }
  }

  /// A chain that is entered at its end is turned round: a file may have one rim the wrong way.
  CoedgeLoop walkFrom(std::size_t first, std::vector<bool>& used) {
    CoedgeLoop loop;
    ChainEnd entry = 2 * first;
    while (!used[entry / 2]) {
      used[entry / 2] = true;
      CoedgeLoop& coedges = chains_[entry / 2];
      if (entry % 2 == 1) {
        std::ranges::reverse(coedges);
        for (Coedge& coedge : coedges) coedge.reversed = !coedge.reversed;
      }
      std::ranges::move(coedges, std::back_inserter(loop));
      Link& link = links_[entry ^ 1];
      if (link.seam.range().length() > 0) loop.push_back(std::move(link.seam));
      entry = link.to;
    }
    CARREAU_INVARIANT(entry == 2 * first);
    return loop;
  }

  const Chart& chart_;
  SeamLine line_;
  Vec2 periods_;
  double side_;
  std::uint32_t& seamCount_;
  std::vector<CoedgeLoop> chains_;
  std::vector<Crossing> crossings_;
  /// For each end of a chain.
  std::vector<Link> links_;
  std::vector<CoedgeLoop> result_;
};

/// The whole line of a pole as a loop. It starts anywhere, since no vertex is shared along it.
CoedgeLoop loopAround(const Chart& chart, const Pole& pole, double direction) {
  // Of a period: no likely place for a seam.
  constexpr double kStart = 0.3719;
  const int running = 1 - pole.axis;
  Vec2 from(pole.atEnd ? chart.domain[pole.axis].max : chart.domain[pole.axis].min);
  from[running] = chart.domain[running].at(kStart);
  Vec2 to = from;
  to[running] += direction * chart.periods[running];
  return {straightCoedge(Coedge::Kind::Pole, running, from, to)};
}

/// For loops that go around the surface more often one way than the other.
CoedgeLoop closingPole(const Chart& chart, int axis, double turns, double side) {
  std::vector<Pole> poles;
  std::ranges::copy_if(chart.poles, std::back_inserter(poles),
                       [&](const Pole& pole) { return pole.axis != axis; });
  if (poles.size() == 1) return loopAround(chart, poles.front(), -turns);
  // A spline whose side is too long to be a pole still ends there. Meshing reports the gap if it matters.
  Pole pole{1 - axis};
  pole.atEnd = side * directionAlong(pole) * turns > 0;
  if (std::abs(turns) > 1 || chart.periods[1 - axis] > 0 || std::isinf(chart.domain[1 - axis].length()))
    throw InvalidArgument("its loops go around its surface and enclose nothing");
  return loopAround(chart, pole, -turns);
}

/// Whether the surface is closed in itself, and no loop is an outer one.
bool isAllButHoles(const Chart& chart, const std::vector<CoedgeLoop>& loops, double side) {
  const int closedAxes = (chart.periods.x > 0 ? 1 : 0) + (chart.periods.y > 0 ? 1 : 0);
  if (closedAxes == 0 || (closedAxes == 1 && chart.poles.size() != 2)) return false;
  const CoedgeLoop& largest = largestOf(loops);
  // A loop that runs along both sides of a seam is an outer one, whichever way it runs.
  const Box box = extentOf(largest);
  for (const int axis : {0, 1})
    if (chart.periods[axis] > 0 &&
        box.max[axis] - box.min[axis] >= (1 - SeamLine::kOnLine) * chart.periods[axis])
      return false;
  return side * signedArea(largest) < 0;
}

/// Whether a polyline of the loop winds around the point.
bool surrounds(const CoedgeLoop& loop, Vec2 point) {
  std::vector<Vec2> polygon;
  for (const Coedge& coedge : loop)
    for (std::size_t i = 0, last = coedge.points.size() - 1; i < last; ++i)
      polygon.push_back(coedge.points[coedge.reversed ? last - i : i].uv);
  return encloses(polygon, point);
}

/// Moves the largest loop to the chart's own period, and each other one into it.
void gather(const Chart& chart, std::vector<CoedgeLoop>& loops, Vec2 periods) {
  const auto moveBy = [](CoedgeLoop& loop, Vec2 offset) {
    for (Coedge& coedge : loop) coedge.shift(offset);
  };
  const auto moveNear = [&](CoedgeLoop& loop, Vec2 target) {
    const Vec2 gap = target - Vec2(extentOf(loop).center());
    moveBy(loop, {nearestRepeat(0, gap.x, periods.x), nearestRepeat(0, gap.y, periods.y)});
  };
  CoedgeLoop& outer = loops[&largestOf(loops) - loops.data()];
  moveNear(outer, {periods.x > 0 ? chart.domain[0].at(0.5) : 0, periods.y > 0 ? chart.domain[1].at(0.5) : 0});
  const Box box = extentOf(outer);
  for (CoedgeLoop& loop : loops) {
    if (&loop == &outer) continue;
    moveNear(loop, box.center());
    // A face with a slanted seam, or a thread, is wider than a period, and its box does not place a hole.
    const Vec2 probe = (loop.front().points[0].uv + loop.front().points[1].uv) / 2.0;
    for (const int axis : {0, 1}) {
      const double reach =
          periods[axis] > 0 ? std::ceil((box.max[axis] - box.min[axis]) / periods[axis] - 1) : 0;
      Vec2 step(0);
      step[axis] = periods[axis];
      if (reach <= 0 || surrounds(outer, probe)) continue;
      for (int turns = -static_cast<int>(reach); turns <= reach; ++turns)
        if (surrounds(outer, probe + step * static_cast<double>(turns))) {
          moveBy(loop, step * static_cast<double>(turns));
          break;
        }
    }
  }
}

}  // namespace

void cutOpen(const Chart& chart, std::vector<CoedgeLoop>& loops, double side) {
  Vec2 periods = chart.periods;
  if (periods == Vec2(0)) return;
  const auto goesAround = [&](int axis) {
    return std::ranges::any_of(loops,
                               [&](const CoedgeLoop& loop) { return windingOf(loop, periods)[axis] != 0; });
  };
  bool allButHoles = !goesAround(0) && !goesAround(1) && isAllButHoles(chart, loops, side);
  const int first = goesAround(0) || (!goesAround(1) && periods.x > 0) ? 0 : 1;
  std::uint32_t seamCount = 0;
  for (const int axis : {first, 1 - first}) {
    if (!goesAround(axis) && !allButHoles) continue;
    double turns = 0;
    std::size_t rims = 0;
    for (const CoedgeLoop& loop : loops) {
      turns += windingOf(loop, periods)[axis];
      rims += static_cast<std::size_t>(std::abs(windingOf(loop, periods)[axis]));
    }
    const SeamLine line = chooseSeam(chart, loops, axis, periods[axis]);
    if (std::exchange(allButHoles, false))
      for (const Pole& pole : chart.poles)
        loops.push_back(loopAround(chart, pole, side * directionAlong(pole)));
    else if (rims % 2 == 1)
      loops.push_back(closingPole(chart, axis, turns, side));
    loops = SeamCutter(chart, line, periods, side, seamCount).run(loops);
    periods[axis] = 0;
    for (CoedgeLoop& loop : loops) chain(loop, periods);
  }
  if (periods != Vec2(0)) gather(chart, loops, periods);
}

}  // namespace carreau::brep
