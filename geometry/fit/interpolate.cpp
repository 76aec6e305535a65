#include "geometry/fit/interpolate.hpp"

#include "geometry/fit/corners.hpp"
#include "geometry/fit/cubic_spline.hpp"
#include "geometry/fit/hermite_spline.hpp"
#include "geometry/model/extent.hpp"
#include "geometry/spline/change_basis.hpp"

#include <carreau/polynomial.hpp>

#include <fmt/core.h>

namespace carreau {
namespace {

/// Points that were computed and then printed, as at an angle of 360 degrees, seldom repeat exactly.
constexpr double kClosingFraction = 1e-9;

/// Takes the sites in Leja's order, each as far as can be from those before, which keeps rounding small.
Curve polynomialCurve(const Sites& sites) {
  if (sites.spanCount() > kMaxDegree)
    throw InvalidArgument(fmt::format("one polynomial passes through at most {} points, not {}; use a spline",
                                      kMaxDegree + 1, sites.points.size()));
  NewtonPolynomial<Vec3> polynomial;
  std::vector<double> distances(sites.points.size(), 1);
  for (std::size_t taken = 0; taken < distances.size(); ++taken) {
    const std::size_t next = std::ranges::max_element(distances) - distances.begin();
    const double fraction = (sites.parameters[next] - sites.range().min) / sites.range().length();
    polynomial.addPoint(fraction, sites.points[next]);
    for (std::size_t i = 0; i < distances.size(); ++i)
      distances[i] *= std::abs(sites.parameters[i] - sites.parameters[next]) / sites.range().length();
  }
  std::vector<Vec3> points = polynomial.bezierPoints({0, 1});
  points.front() = sites.points.front();
  points.back() = sites.points.back();
  return {clampedKnots(static_cast<int>(sites.spanCount()), sites.range(), {}), std::move(points)};
}

void checkTangents(std::size_t pointCount, const InterpolationOptions& options) {
  const bool hasEnds = options.startTangent || options.endTangent;
  if (options.method == Interpolation::Clamped && !hasEnds)
    throw InvalidArgument("a clamped spline needs a start tangent, an end tangent or both");
  if (hasEnds && options.method != Interpolation::Clamped && options.method != Interpolation::CatmullRom)
    throw InvalidArgument("only clamped and Catmull-Rom splines take a start or an end tangent");
  const std::size_t wanted = options.method == Interpolation::Hermite ? pointCount : 0;
  if (options.tangents.size() != wanted)
    throw InvalidArgument(
        fmt::format("this method takes {} tangents, not {}", wanted, options.tangents.size()));
}

Curve interpolateSites(const Sites& sites, const InterpolationOptions& options) {
  checkTangents(sites.points.size(), options);
  if (options.keepCorners) {
    const bool periodic = options.method == Interpolation::Periodic;
    if ((!periodic && options.method != Interpolation::Natural) ||
        (periodic && options.spacing == Spacing::X))
      throw InvalidArgument("only natural splines and closed curves keep corners");
    if (std::optional<Curve> cornered = splineWithCorners(sites, periodic)) return std::move(*cornered);
  }
  if (options.method == Interpolation::Polynomial) return polynomialCurve(sites);
  if (options.method == Interpolation::Hermite) return hermiteSpline(sites, options.tangents);
  if (options.method == Interpolation::Monotone) return hermiteSpline(sites, monotoneTangents(sites));
  if (options.method != Interpolation::CatmullRom) return cubicSpline(sites, options);
  std::vector<Vec3> tangents = catmullRomTangents(sites);
  tangents.front() = options.startTangent.value_or(tangents.front());
  tangents.back() = options.endTangent.value_or(tangents.back());
  return hermiteSpline(sites, tangents);
}

void requireOnePeriod(std::span<const Vec3> points) {
  const Box box = boxOf(points);
  for (const int axis : {1, 2})
    if (std::abs(points.back()[axis] - points.front()[axis]) >
        kClosingFraction * (box.max[axis] - box.min[axis]))
      throw InvalidArgument(
          fmt::format("a periodic function must end as it starts, but {} is {} at first and {} at last",
                      "xyz"[axis], points.front()[axis], points.back()[axis]));
}

}  // namespace

PointGrid withClosedRows(const PointGrid& grid) {
  const double near = kClosingFraction * boxOf(grid.points).diagonal();
  bool repeats = true;
  for (std::size_t j = 0; j < grid.rowCount(); ++j)
    repeats = repeats && glm::distance(grid.row(j).front(), grid.row(j).back()) <= near;
  const std::size_t distinct = grid.rowLength - (repeats ? 1 : 0);
  if (distinct < 3)
    throw InvalidArgument(fmt::format("a closed curve needs at least 3 distinct points, not {}", distinct));
  PointGrid closed{{}, distinct + 1};
  closed.points.reserve(closed.rowLength * grid.rowCount());
  for (std::size_t j = 0; j < grid.rowCount(); ++j) {
    std::ranges::copy(grid.row(j).first(distinct), std::back_inserter(closed.points));
    closed.points.push_back(grid.row(j).front());
  }
  return closed;
}

Curve interpolate(std::span<const Vec3> points, const InterpolationOptions& options) {
  if (points.size() < 2)
    throw InvalidArgument(fmt::format("a curve needs at least 2 points, not {}", points.size()));
  PointGrid closed;
  if (options.method == Interpolation::Periodic && options.spacing == Spacing::X) {
    requireOnePeriod(points);
  } else if (options.method == Interpolation::Periodic) {
    closed = withClosedRows({{points.begin(), points.end()}, points.size()});
    points = closed.points;
  }
  const std::vector<double> parameters = fitParameters(points, options.spacing);
  if (const auto same = std::ranges::adjacent_find(parameters); same != parameters.end())
    throw InvalidArgument(fmt::format("points {} and {} have the same {}", same - parameters.begin(),
                                      same - parameters.begin() + 1,
                                      options.spacing == Spacing::X ? "x" : "position"));
  return interpolateSites({parameters, points}, options);
}

FittedRows interpolateRows(const PointGrid& grid, std::span<const double> parameters, Interpolation method) {
  std::optional<FittedRows> rows;
  for (std::size_t j = 0; j < grid.rowCount(); ++j) {
    const Curve curve = interpolateSites({parameters, grid.row(j)}, {.method = method});
    if (!rows) rows = {curve.knots(), {{}, curve.points().size()}};
    std::ranges::copy(curve.points(), std::back_inserter(rows->net.points));
  }
  return std::move(*rows);
}

Surface interpolateGrid(std::span<const Vec3> points, std::size_t rowLength,
                        const GridInterpolationOptions& options) {
  for (const Interpolation method : {options.alongRows, options.acrossRows}) {
    if (method == Interpolation::Clamped || method == Interpolation::Hermite)
      throw InvalidArgument("a surface takes no tangents, so it cannot be clamped or Hermite");
    if (method == Interpolation::Periodic && options.spacing == Spacing::X)
      throw InvalidArgument("a closed surface cannot have x and y as its parameters");
  }
  PointGrid grid = checkedGrid(points, rowLength);
  if (options.alongRows == Interpolation::Periodic) grid = withClosedRows(grid);
  if (options.acrossRows == Interpolation::Periodic) grid = withClosedRows(grid.transposed()).transposed();
  const FittedRows rows =
      interpolateRows(grid, columnParameters(grid, options.spacing, "column"), options.alongRows);
  const FittedRows columns = interpolateRows(
      rows.net.transposed(), columnParameters(grid.transposed(), options.spacing, "row"), options.acrossRows);
  return {rows.knots, columns.knots, columns.net.transposed().points};
}

}  // namespace carreau
