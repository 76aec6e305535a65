#include "geometry/brep/trim_fit.hpp"

#include "geometry/model/trim_region.hpp"
#include "geometry/numeric/root.hpp"
#include "geometry/spline/approximate.hpp"
#include "geometry/spline/basis.hpp"

#include <algorithm>

namespace carreau::brep {
namespace {

class TrimFitter {
public:
  TrimFitter(const Chart& chart, const ChartPatch& patch, const Coedge& coedge, double accuracy)
      : chart_(chart), patch_(patch), coedge_(coedge), accuracy_(accuracy) {}

  Curve run() const {
    // An edge that jumps about, as one far off its surface may, is not followed further.
    constexpr int kHalvingsPerSpan = 40;
    const Interval range = coedge_.range();
    const std::function<Vec3(double)> exact = [this](double t) { return inSpline(coedge_.at(chart_, t)); };
    const FitTest fits = [this](double t, const Vec3& uv) { return isNearEdge(t, uv); };
    std::vector<double> breaks{range.min};
    if (coedge_.curve == nullptr)
      return {KnotVector(1, {range.min, range.min, range.max, range.max}),
              {exact(range.min), exact(range.max)}};
    forEachSpan(coedge_.curve->knots(), range, [&](Interval span) { breaks.push_back(span.max); });
    if (std::optional<Curve> line = approximateByLine(exact, breaks, fits)) return std::move(*line);
    addKnotCrossings(breaks);
    if (chart_.isAnalytic() && coedge_.curve->isRational())
      if (std::optional<Curve> line = projectiveLine(exact, breaks)) return std::move(*line);
    return approximateByQuintics(exact, breaks, fits, kHalvingsPerSpan);
  }

private:
  Vec3 inSpline(Vec2 uv) const { return {patch_.toSpline(0, uv.x), patch_.toSpline(1, uv.y), 0}; }

  /// Measured in space, since a parameter may have little effect, as near a pole.
  bool isNearEdge(double t, const Vec3& uv) const {
    // An error along the surface adds to the edge's distance from it by half its square: half a percent.
    constexpr double kOfGap = 0.1;
    const Vec3 fitted = clampedPointAt(patch_.surface, uv);
    const Vec3 onEdge = coedge_.curve->pointAt(t);
    const double accuracy = std::max(accuracy_, kOfGap * coedge_.gap);
    if (glm::distance(fitted, onEdge) <= accuracy) return true;
    const Vec3 exact = chart_.pointAt(coedge_.at(chart_, t));
    return glm::distance(fitted, exact) <= std::max(accuracy, kOfGap * glm::distance(exact, onEdge));
  }

  /// The projection is less smooth where it crosses a knot of the surface.
  void addKnotCrossings(std::vector<double>& breaks) const {
    // Of a range. An edge along a knot line crosses it by noise, and a break nearer to another is that one.
    constexpr double kNoise = 1e-7;
    constexpr double kRootAccuracy = 1e-13;
    const double least = kNoise * coedge_.range().length();
    for (const int axis : {0, 1}) {
      const KnotVector& knots = axis == 0 ? patch_.surface.u() : patch_.surface.v();
      if (std::cmp_equal(knots.basisCount(), knots.degree() + 1)) continue;
      const std::vector<double> lines = knots.breakpoints();
      const double width = knots.domain().length();
      for (std::size_t i = 1; i < coedge_.points.size(); ++i) {
        const TracePoint& from = coedge_.points[i - 1];
        const TracePoint& to = coedge_.points[i];
        const auto [low, high] = std::minmax(from.uv[axis], to.uv[axis]);
        if (high - low <= kNoise * width) continue;
        for (auto line = std::lower_bound(lines.begin() + 1, lines.end() - 1, low);
             line != lines.end() - 1 && *line <= high; ++line) {
          const double t =
              findRoot([&](double s) { return coedge_.at(chart_, s)[axis] - *line; }, {from.t, to.t},
                       {from.uv[axis] - *line, to.uv[axis] - *line}, kRootAccuracy * width);
          const auto next = std::ranges::lower_bound(breaks, t);
          if (next != breaks.begin() && next != breaks.end() && *next - t > least && t - next[-1] > least)
            breaks.insert(next, t);
        }
      }
    }
  }

  /// Two rational quadratic forms of one circle differ by a Möbius map, so a circle along a parallel or a
  /// meridian is exactly a rational line between any two breaks. Its middle point gives the ratio of weights.
  std::optional<Curve> projectiveLine(const std::function<Vec3(double)>& exact,
                                      const std::vector<double>& breaks) const {
    std::vector<double> knots{breaks.front(), breaks.front()};
    std::vector<Vec3> points{exact(breaks.front())};
    std::vector<double> weights{1};
    for (std::size_t i = 1; i < breaks.size(); ++i) {
      const Interval span{breaks[i - 1], breaks[i]};
      const Vec3 start = points.back();
      const Vec3 run = exact(span.max) - start;
      const double reached = glm::dot(exact(span.at(0.5)) - start, run) / glm::dot(run, run);
      // Arcs of at most a right angle never run this unevenly against each other.
      constexpr Interval kPlausible{0.25, 0.75};
      if (!kPlausible.contains(reached)) return std::nullopt;
      const double ratio = reached / (1 - reached);
      for (const double s : {fitNode(1), fitNode(3)})
        if (!isNearEdge(span.at(s), start + run * (ratio * s / (1 - s + ratio * s)))) return std::nullopt;
      knots.push_back(span.max);
      points.push_back(start + run);
      weights.push_back(weights.back() * ratio);
    }
    knots.push_back(breaks.back());
    return Curve(KnotVector(1, std::move(knots)), std::move(points), std::move(weights));
  }

  const Chart& chart_;
  const ChartPatch& patch_;
  const Coedge& coedge_;
  double accuracy_;
};

}  // namespace

Curve fitTrim(const Chart& chart, const ChartPatch& patch, const Coedge& coedge, double accuracy) {
  return TrimFitter(chart, patch, coedge, accuracy).run();
}

}  // namespace carreau::brep
