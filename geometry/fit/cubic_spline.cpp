// The second derivatives at the sites, or moments, solve a tridiagonal system (Ahlberg, Nilson and Walsh,
// "The theory of splines and their applications", 1967).
#include "geometry/fit/cubic_spline.hpp"

#include "geometry/numeric/tridiagonal.hpp"
#include "geometry/spline/change_basis.hpp"

#include <algorithm>

namespace carreau {
namespace {

/// The condition for equal slopes where two spans meet, with their slopes' difference on the right.
TridiagonalRow jointRow(double before, double after) {
  return {before / 6, (before + after) / 3, after / 6};
}

void solveWithEnds(const Sites& sites, const InterpolationOptions& options, std::span<Vec3> moments) {
  const std::size_t last = sites.spanCount();
  if (options.startTangent) moments[0] = sites.slope(0) - *options.startTangent;
  if (options.endTangent) moments[last] = *options.endTangent - sites.slope(last - 1);
  solveTridiagonal(moments, [&](std::size_t i) {
    if (i == 0) return options.startTangent ? jointRow(0, sites.step(0)) : TridiagonalRow{};
    if (i == last) return options.endTangent ? jointRow(sites.step(i - 1), 0) : TridiagonalRow{};
    return jointRow(sites.step(i - 1), sites.step(i));
  });
}

void solvePeriodic(const Sites& sites, std::span<Vec3> moments) {
  const std::size_t last = sites.spanCount();
  if (last == 1) return;
  moments[0] = sites.slope(0) - sites.slope(last - 1);
  solveCyclicTridiagonal(moments.first(last), [&](std::size_t i) {
    return jointRow(sites.step(i > 0 ? i - 1 : last - 1), sites.step(i));
  });
  moments[last] = moments[0];
}

/// Each end's moment lies on the line through the next two, and is eliminated with that.
void solveNotAKnot(const Sites& sites, std::span<Vec3> moments) {
  const std::size_t last = sites.spanCount();
  if (last == 1) return;
  if (last == 2) {
    std::ranges::fill(moments, moments[1] * (2 / sites.range().length()));
    return;
  }
  const double startRatio = sites.step(0) / sites.step(1);
  const double endRatio = sites.step(last - 1) / sites.step(last - 2);
  solveTridiagonal(moments.subspan(1, last - 1), [&](std::size_t i) {
    TridiagonalRow row = jointRow(sites.step(i), sites.step(i + 1));
    if (i == 0) row = {0, row.diagonal + row.below * (1 + startRatio), row.above - row.below * startRatio};
    if (i == last - 2) row = {row.below - row.above * endRatio, row.diagonal + row.above * (1 + endRatio), 0};
    return row;
  });
  moments[0] = moments[1] + startRatio * (moments[1] - moments[2]);
  moments[last] = moments[last - 1] + endRatio * (moments[last - 1] - moments[last - 2]);
}

}  // namespace

Curve cubicSpline(const Sites& sites, const InterpolationOptions& options) {
  const std::size_t last = sites.spanCount();
  // Each control point takes the place of its site's moment, so one array serves for both.
  std::vector<Vec3> points;
  points.reserve(last + 3);
  points.push_back(sites.points.front());
  points.emplace_back(0);
  Vec3 slopeBefore = sites.slope(0);
  for (std::size_t i = 1; i < last; ++i) {
    const Vec3 slope = sites.slope(i);
    points.push_back(slope - slopeBefore);
    slopeBefore = slope;
  }
  points.emplace_back(0);
  points.push_back(sites.points.back());

  const std::span<Vec3> moments = std::span(points).subspan(1, last + 1);
  if (options.method == Interpolation::Periodic)
    solvePeriodic(sites, moments);
  else if (options.method == Interpolation::NotAKnot)
    solveNotAKnot(sites, moments);
  else
    solveWithEnds(sites, options, moments);

  // The blossom at a site and its neighbours, from the longer span, whose slope has the smaller error.
  Vec3 momentBefore(0);
  for (std::size_t i = 0; i <= last; ++i) {
    const double before = i > 0 ? sites.step(i - 1) : 0;
    const double after = i < last ? sites.step(i) : 0;
    const Vec3 moment = moments[i];
    const Vec3 tangent = after >= before ? sites.slope(i) - after / 6 * (2.0 * moment + moments[i + 1])
                                         : sites.slope(i - 1) + before / 6 * (2.0 * moment + momentBefore);
    moments[i] = sites.points[i] + ((after - before) / 3 * tangent - before * after / 6 * moment);
    momentBefore = moment;
  }
  return {clampedKnots(3, sites.range(), sites.parameters.subspan(1, last - 1)), std::move(points)};
}

}  // namespace carreau
