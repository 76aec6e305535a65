// Least-squares approximation by B-splines, with a given number of control points or within a tolerance.
#include "geometry/fit/band_system.hpp"
#include "geometry/fit/bulge.hpp"
#include "geometry/fit/knot_search.hpp"
#include "geometry/fit/parameters.hpp"
#include "geometry/numeric/sort_unique.hpp"
#include "geometry/spline/basis.hpp"
#include "geometry/spline/change_basis.hpp"

#include <fmt/core.h>

#include <cmath>
#include <numeric>

namespace carreau {
namespace {

/// The inner knots for `count` control points: means of evenly picked sites (de Boor), so that each basis
/// function has data under it.
std::vector<double> averagedKnots(std::span<const double> sites, int degree, std::size_t count) {
  std::vector<double> picked;
  for (std::size_t i = 0; i < count; ++i) {
    const double place = static_cast<double>(i) * (sites.size() - 1.0) / (count - 1.0);
    const std::size_t below = std::min(static_cast<std::size_t>(place), sites.size() - 2);
    picked.push_back(std::lerp(sites[below], sites[below + 1], place - below));
  }
  std::vector<double> knots;
  for (auto first = picked.begin() + 1; first + degree < picked.end(); ++first)
    knots.push_back(std::accumulate(first, first + degree, 0.0) / degree);
  return knots;
}

/// One direction of a fit. For a tolerance its knots are a growing subset of those that would interpolate,
/// so the system always has full rank and the search ends.
class FitDirection {
public:
  FitDirection(std::vector<double> parameters, const LeastSquaresOptions& options,
               std::optional<std::size_t> count)
      : parameters_(std::move(parameters)), degree_(options.degree), keepEnds_(options.keepEnds) {
    std::vector<double> sites = parameters_;
    sortUnique(sites);
    const std::size_t least = KnotVector::bezier(degree_).basisCount();
    if (sites.size() < least)
      throw InvalidArgument(
          fmt::format("degree {} needs at least {} distinct points, not {}", degree_, least, sites.size()));
    if (count && (*count < least || *count > sites.size()))
      throw InvalidArgument(
          fmt::format("degree {} and {} distinct points allow {} to {} control points, not {}", degree_,
                      sites.size(), least, sites.size(), *count));
    (count ? inner_ : unused_) = averagedKnots(sites, degree_, count.value_or(sites.size()));
  }

  std::span<const double> parameters() const { return parameters_; }
  KnotVector knots() const {
    return clampedKnots(degree_, {parameters_.front(), parameters_.back()}, inner_);
  }

  /// `data` has a row for each parameter, and the result one for each control point.
  PointGrid solve(const PointGrid& data) const {
    const KnotVector basis = knots();
    const std::size_t fixed = keepEnds_ ? 1 : 0;
    const std::size_t count = basis.basisCount();
    BandSystem system(count - 2 * fixed, degree_ + 1, data.rowLength);
    const std::span<const Vec3> start = data.row(0);
    const std::span<const Vec3> end = data.row(data.rowCount() - 1);
    std::vector<Vec3> rightSide(data.rowLength);
    for (std::size_t j = 0; j < parameters_.size(); ++j) {
      const std::size_t span = findSpan(basis, parameters_[j]);
      PerBasis<double> values;
      basisDerivative(basis, span, parameters_[j], 0, values.data());
      const std::size_t atStart = span == static_cast<std::size_t>(degree_) ? fixed : 0;
      const std::size_t atEnd = span == count - 1 ? fixed : 0;
      // Measured from the first row, so that data far from the origin keeps its digits.
      for (std::size_t k = 0; k < rightSide.size(); ++k)
        rightSide[k] = data.row(j)[k] - start[k] - atEnd * values[degree_] * (end[k] - start[k]);
      system.addEquation(span - degree_ + atStart - fixed,
                         std::span(values).subspan(atStart, degree_ + 1 - atStart - atEnd), rightSide);
    }
    PointGrid net{std::move(system).solve(), data.rowLength};
    for (std::size_t i = 0; i < net.points.size(); ++i) net.points[i] += start[i % net.rowLength];
    if (!keepEnds_) return net;
    net.points.insert(net.points.begin(), start.begin(), start.end());
    net.points.insert(net.points.end(), end.begin(), end.end());
    return net;
  }

  /// Halves the spans that hold the `missed` parameters, or takes the nearest knots left. False if none is.
  bool refine(std::span<const double> missed) {
    const KnotVector basis = knots();
    std::vector<double> added;
    for (const double t : unused_.empty() ? missed.first(0) : missed) {
      const std::size_t span = findSpan(basis, t);
      const auto low = std::ranges::lower_bound(unused_, basis.knots()[span]);
      const auto high = std::ranges::lower_bound(unused_, basis.knots()[span + 1]);
      const bool takeBefore =
          low == high && (low == unused_.end() || (low != unused_.begin() && t - low[-1] < *low - t));
      added.push_back(takeBefore ? low[-1] : low[(high - low) / 2]);
    }
    sortUnique(added);
    std::erase_if(unused_, [&](double knot) { return std::ranges::binary_search(added, knot); });
    inner_.insert(inner_.end(), added.begin(), added.end());
    sortUnique(inner_);
    return !added.empty();
  }

private:
  std::vector<double> parameters_;
  int degree_;
  bool keepEnds_;
  std::vector<double> inner_;
  std::vector<double> unused_;
};

/// Counts one of `count` errors. True if it misses the tolerance.
template <class Spline>
bool countError(Fit<Spline>& fit, double error, std::size_t count, const LeastSquaresOptions& options) {
  fit.maxError = std::max(fit.maxError, error);
  fit.rmsError = std::hypot(fit.rmsError, error / std::sqrt(count));
  return options.tolerance && error > *options.tolerance;
}

}  // namespace

Fit<Curve> fitLeastSquares(std::span<const Vec3> points, const LeastSquaresOptions& options) {
  checkGoal(options);
  if (options.closed) return fitClosed(points, options);
  FitDirection direction(fitParameters(points, options.spacing), options, options.controlPoints);
  if (options.tolerance)
    if (std::optional<Fit<Curve>> sparing = fitWithFewKnots(points, direction.parameters(), options))
      return std::move(*sparing);
  const PointGrid data{{points.begin(), points.end()}};
  for (;;) {
    Fit<Curve> fit{{direction.knots(), direction.solve(data).points}};
    std::vector<double> missed;
    for (std::size_t i = 0; i < points.size(); ++i) {
      const double t = direction.parameters()[i];
      if (countError(fit, glm::distance(fit.spline.pointAt(t), points[i]), points.size(), options))
        missed.push_back(t);
    }
    if (direction.refine(missed)) continue;
    if (options.tolerance) noteOvershoot(fit, points, direction.parameters(), options);
    return fit;
  }
}

// On a grid the problem separates: fit the columns, then the rows of their control points.
Fit<Surface> fitLeastSquaresGrid(std::span<const Vec3> points, std::size_t rowLength,
                                 const LeastSquaresOptions& options) {
  checkGoal(options);
  if (options.closed) throw InvalidArgument("least squares closes only curves, not a grid");
  const PointGrid data = checkedGrid(points, rowLength);
  FitDirection u(columnParameters(data, options.spacing, "column"), options, options.controlPoints);
  FitDirection v(columnParameters(data.transposed(), options.spacing, "row"), options,
                 options.controlRows ? options.controlRows : options.controlPoints);
  for (;;) {
    const CurveFamily columns{v.knots(), rowLength, v.solve(data).points};
    Fit<Surface> fit{{u.knots(), columns.knots,
                      u.solve(PointGrid{columns.points, rowLength}.transposed()).transposed().points}};
    std::vector<double> missedU;
    std::vector<double> missedV;
    for (std::size_t i = 0; i < rowLength; ++i) {
      const Curve column = columns.member(i);
      const Curve final = isoCurve(fit.spline, Direction::V, u.parameters()[i]);
      for (std::size_t j = 0; j < data.rowCount(); ++j) {
        const double t = v.parameters()[j];
        if (!countError(fit, glm::distance(final.pointAt(t), data.row(j)[i]), points.size(), options))
          continue;
        // Refine the direction whose step added more of this error.
        const Vec3 halfway = column.pointAt(t);
        if (glm::distance(halfway, data.row(j)[i]) > glm::distance(halfway, final.pointAt(t)))
          missedV.push_back(t);
        else
          missedU.push_back(u.parameters()[i]);
      }
    }
    const bool refinedU = u.refine(missedU);
    if (!v.refine(missedV) && !refinedU) return fit;
  }
}

}  // namespace carreau
