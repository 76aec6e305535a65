// A surface near points in no order: chooses the plane that they are heights over, and adds knot lines where
// the heights are missed.
#include "geometry/fit/height_field.hpp"
#include "geometry/fit/parameters.hpp"
#include "geometry/model/extent.hpp"
#include "geometry/numeric/principal_axes.hpp"
#include "geometry/numeric/sort_unique.hpp"
#include "geometry/spline/basis.hpp"
#include "geometry/spline/change_basis.hpp"

#include <fmt/core.h>

#include <numeric>

namespace carreau {
namespace {

/// The points in the coordinates of a plane, with heights from the middle of their box.
struct Heights {
  Heights(std::span<const Vec3> given, const Mat3& planeAxes, std::size_t stride = 1) : axes(planeAxes) {
    for (std::size_t i = 0; i < given.size(); i += stride) points.push_back(given[i] * axes);
    box = boxOf(points);
    for (Vec3& point : points) point.z -= box.center().z;
  }

  Interval range(int axis) const { return {box.min[axis], box.max[axis]}; }
  KnotVector evenKnots(int axis, int degree, std::size_t count) const {
    return mappedOnto({KnotVector::clamped(degree, count), 0}, range(axis)).knots;
  }
  /// The points neither lie on a line, nor are seen from their edge.
  bool spansPlane() const {
    constexpr double kThinnest = 1e-6;
    std::vector<Vec3> flat(points.size());
    std::ranges::transform(points, flat.begin(), [](const Vec3& point) { return Vec3(point.x, point.y, 0); });
    const Vec3 across = principalAxes(flat)[1];
    const auto [low, high] =
        std::ranges::minmax(flat, {}, [&](const Vec3& p) { return glm::dot(p, across); });
    return glm::dot(high - low, across) > kThinnest * box.diagonal();
  }

  Mat3 axes;
  std::vector<Vec3> points;
  Box box;
};

struct HeightErrors {
  HeightErrors(const HeightField& field, std::span<const Vec3> points) {
    each.reserve(points.size());
    for (const Vec3& point : points) each.push_back(std::abs(field.at(point) - point.z));
    largest = std::ranges::max(each);
    rms = std::sqrt(std::inner_product(each.begin(), each.end(), each.begin(), 0.0) / each.size());
  }

  std::vector<double> each;
  double largest;
  double rms;
};

/// The plane over which a coarse fit to some of the points leaves the least, with a preference for xy.
Mat3 bestPlane(std::span<const Vec3> points) {
  constexpr std::size_t kTrialPoints = 4000;
  constexpr double kPreference = 3;
  const std::size_t stride = 1 + points.size() / kTrialPoints;
  const Mat3 main = principalAxes(points);
  std::optional<Mat3> best;
  double least = INFINITY;
  for (const Mat3& axes : {Mat3(1), main, Mat3(main[2], main[0], main[1]), Mat3(main[1], main[2], main[0])}) {
    Heights sample(points, axes, stride);
    if (!sample.spansPlane()) sample = Heights(points, axes);
    if (!sample.spansPlane()) continue;
    const auto count =
        std::clamp<std::size_t>(static_cast<std::size_t>(std::sqrt(sample.points.size() / 8)), 3, 12);
    const HeightField field =
        fitHeights(sample.points, sample.evenKnots(0, 2, count), sample.evenKnots(1, 2, count), 0);
    // An error below this fraction of the size is no reason to choose.
    constexpr double kNegligible = 1e-3;
    const double error = (HeightErrors(field, sample.points).rms + kNegligible * sample.box.diagonal()) /
                         (axes == Mat3(1) ? kPreference : 1);
    if (error < least) best = axes;
    least = std::min(least, error);
  }
  if (!best) throw InvalidArgument("the points lie on one line, so they determine no surface");
  return *best;
}

/// Halves each span along `axis` that holds a point whose error is above `limit`. A span that is already much
/// narrower than its cell is long waits for the other direction.
KnotVector refinedKnots(const HeightField& field, int axis, std::span<const Vec3> points,
                        const HeightErrors& errors, double limit) {
  constexpr double kSlenderest = 3;
  const KnotVector& knots = axis == 0 ? field.u : field.v;
  const KnotVector& across = axis == 0 ? field.v : field.u;
  const std::span<const double> old = knotsInside(knots, knots.domain());
  std::vector<double> inner(old.begin(), old.end());
  for (std::size_t i = 0; i < points.size(); ++i) {
    if (errors.each[i] <= limit) continue;
    const Interval span = spanAround(knots, points[i][axis]);
    if (kSlenderest * span.length() >= spanAround(across, points[i][1 - axis]).length())
      inner.push_back(span.at(0.5));
  }
  sortUnique(inner);
  return clampedKnots(knots.degree(), knots.domain(), inner);
}

HeightField fitWithin(const Heights& data, int degree, double tolerance) {
  // Between the points the error may be larger than at them, so refining aims at this fraction.
  constexpr double kMargin = 0.5;
  // Halving the spans gains a factor of 4 or more, until noise is all that is left.
  constexpr double kLeastGain = 0.8;
  // The time to solve grows faster than the number of control points.
  constexpr std::size_t kMostControlPoints = 150'000;
  const std::size_t most = std::min(kMostControlPoints, 4 * data.points.size() + 100);
  HeightField field = fitHeights(data.points, data.evenKnots(0, degree, degree + 1),
                                 data.evenKnots(1, degree, degree + 1), 0);
  HeightErrors errors(field, data.points);
  HeightField lastGaining = field;
  for (int futile = 0; errors.largest > kMargin * tolerance;) {
    // Far from the goal, the worst places come first, since mending them helps their surroundings.
    const double limit = std::max(futile > 0 ? tolerance : kMargin * tolerance, errors.largest / 16);
    KnotVector u = refinedKnots(field, 0, data.points, errors, limit);
    KnotVector v = refinedKnots(field, 1, data.points, errors, limit);
    const std::size_t count = u.basisCount() * v.basisCount();
    if (count > most || count == field.heights.size()) break;
    HeightField finer = fitHeights(data.points, std::move(u), std::move(v), field.smoothing);
    HeightErrors left(finer, data.points);
    const bool gains = left.rms < kLeastGain * errors.rms || left.largest < kLeastGain * errors.largest;
    if (!gains && errors.largest <= tolerance) break;
    // A fine pattern shows no gain until the spans resolve it, so only fine nets give up.
    constexpr std::size_t kCoarse = 4000;
    futile = gains || count < kCoarse ? 0 : futile + 1;
    field = std::move(finer);
    errors = std::move(left);
    if (gains) lastGaining = field;
    // Lines through a few outliers cost little, but chasing many would only copy the noise.
    constexpr std::ptrdiff_t kFewOutliers = 20;
    const std::ptrdiff_t missed =
        std::ranges::count_if(errors.each, [&](double error) { return error > tolerance; });
    if (futile > (missed > kFewOutliers ? 0 : 3)) break;
  }
  return errors.largest <= tolerance ? field : lastGaining;
}

/// The parameter at which each control point acts most. A spline with these as its values is the identity.
std::vector<double> grevilleAbscissae(const KnotVector& knots) {
  std::vector<double> sites(knots.basisCount());
  for (std::size_t i = 0; i < sites.size(); ++i) {
    const std::span<const double> window = knots.knots().subspan(i + 1, knots.degree());
    sites[i] = std::accumulate(window.begin(), window.end(), 0.0) / knots.degree();
  }
  return sites;
}

}  // namespace

Fit<Surface> fitScattered(std::span<const Vec3> points, const LeastSquaresOptions& options) {
  checkGoal(options);
  if (options.keepEnds || options.closed)
    throw InvalidArgument("scattered points have no ends to keep or to close");
  requireFinite(points);
  if (points.size() < 3)
    throw InvalidArgument(fmt::format("a surface needs at least 3 points, not {}", points.size()));
  const std::size_t least = KnotVector::bezier(options.degree).basisCount();
  const std::size_t columns = options.controlPoints.value_or(least);
  const std::size_t rows = options.controlRows.value_or(columns);
  constexpr std::size_t kMostAsked = 1'000'000;
  if (std::min(columns, rows) < least || columns > kMostAsked / rows)
    throw InvalidArgument(
        fmt::format("degree {} allows from {} x {} control points to {} in all, not {} x {}", options.degree,
                    least, least, kMostAsked, rows, columns));
  const Heights data(points, bestPlane(points));
  const HeightField field = options.tolerance
                                ? fitWithin(data, options.degree, *options.tolerance)
                                : fitHeights(data.points, data.evenKnots(0, options.degree, columns),
                                             data.evenKnots(1, options.degree, rows), 0);
  const std::vector<double> alongU = grevilleAbscissae(field.u);
  std::vector<Vec3> net;
  net.reserve(field.heights.size());
  for (const double v : grevilleAbscissae(field.v))
    for (const double u : alongU)
      net.push_back(data.axes * Vec3(u, v, field.heights[net.size()] + data.box.center().z));
  const HeightErrors errors(field, data.points);
  return {{field.u, field.v, std::move(net)}, errors.largest, errors.rms};
}

}  // namespace carreau
