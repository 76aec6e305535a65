#include "geometry/fit/bulge.hpp"

#include "geometry/fit/corners.hpp"
#include "geometry/fit/legs.hpp"

#include <algorithm>
#include <optional>

namespace carreau {
namespace {

/// The shorter of two vectors, or 0 if they oppose each other.
Vec3 minmod(const Vec3& a, const Vec3& b) {
  return glm::dot(a, b) <= 0 ? Vec3(0) : glm::dot(a, a) < glm::dot(b, b) ? a : b;
}

/// The curvatures that a polygon suggests at its points.
class PolygonCurvature : Legs {
public:
  PolygonCurvature(std::span<const Vec3> points, bool closed)
      : Legs(points, closed), isCorner_(cornersAmong(points, closed)) {}

  double bulgeOf(std::ptrdiff_t i) const {
    const double length = lengthOf(i);
    const std::optional<Vec3> own = rate(i);
    const auto across = [&](const Vec3& vector) {
      return vector - leg(i) * (glm::dot(vector, leg(i)) / (length * length));
    };
    std::optional<double> least;
    for (const int side : {-1, 1}) {
      const std::ptrdiff_t end = side < 0 ? i : i + 1;
      const std::optional<Vec3> atEnd = curvature(end);
      if (!atEnd) continue;
      const std::optional<Vec3> outer = rate(i + side);
      const Vec3 change = own && outer ? minmod(*own, *outer) : own.value_or(outer.value_or(Vec3(0)));
      Vec3 middle = *atEnd - side * length / 2 * change;
      // At an end, nothing confirms that the curvature changes its sign.
      if (!own) middle = minmod(middle, 2.0 * *atEnd);
      // Beside a much shorter leg, the turn may all belong to the bend that that one is in.
      if (const std::optional<Vec3> beyond = curvature(end + side); beyond && 2 * lengthOf(i + side) < length)
        middle = minmod(middle, across(*atEnd + (*atEnd - *beyond) * (lengthOf(i + side) / length)));
      if (own && glm::dot(*curvature(i), *curvature(i + 1)) < 0)
        middle = minmod(middle, (*curvature(i) + *curvature(i + 1)) / 2.0);
      // A sagitta is length^2 / 8 times the curvature, and an S reaches length^3 / 125 times its rate. Both
      // are doubled.
      const double bulge =
          glm::length(across(middle)) / 4 + (own ? glm::length(across(change)) * length / 62 : 0);
      least = std::min(least.value_or(bulge), bulge);
    }
    return least.value_or(0) * length * length;
  }

private:
  std::optional<Vec3> curvature(std::ptrdiff_t i) const {
    const double before = lengthOf(i - 1);
    const double after = lengthOf(i);
    if (!hasTurn(i) || isCorner_[wrapped(i)] || before == 0 || after == 0) return std::nullopt;
    return 2.0 * (leg(i) / after - leg(i - 1) / before) / (before + after);
  }

  /// Along leg i.
  std::optional<Vec3> rate(std::ptrdiff_t i) const {
    const std::optional<Vec3> from = curvature(i);
    const std::optional<Vec3> to = curvature(i + 1);
    return from && to ? std::optional((*to - *from) / lengthOf(i)) : std::nullopt;
  }

  std::vector<bool> isCorner_;
};

}  // namespace

std::vector<double> allowedBulges(std::span<const Vec3> points, std::span<const double> parameters,
                                  bool closed) {
  std::vector<Vec3> distinct;
  std::ranges::unique_copy(points, std::back_inserter(distinct));
  std::vector<double> bulges(points.size() - 1);
  if (distinct.size() < 3) return bulges;
  const PolygonCurvature polygon(distinct, closed);
  std::ptrdiff_t leg = 0;
  for (std::size_t i = 0; i < bulges.size(); ++i)
    if (points[i] != points[i + 1]) bulges[i] = polygon.bulgeOf(leg++);
  // Several values at one parameter are repeated measurements, and the lines to them mean nothing.
  for (std::size_t i = 0; i < bulges.size(); ++i)
    if (parameters[i] == parameters[i + 1] && points[i] != points[i + 1])
      std::fill(bulges.begin() + (i > 0 ? i - 1 : 0), bulges.begin() + std::min(i + 2, bulges.size()),
                INFINITY);
  return bulges;
}

Vec3 toSegment(const Vec3& point, const Vec3& from, const Vec3& to) {
  const Vec3 run = to - from;
  const double along =
      run == Vec3(0) ? 0 : std::clamp(glm::dot(point - from, run) / glm::dot(run, run), 0.0, 1.0);
  return from + along * run - point;
}

void noteOvershoot(Fit<Curve>& fit, std::span<const Vec3> points, std::span<const double> parameters,
                   const LeastSquaresOptions& options) {
  const std::vector<double> bulges = allowedBulges(points, parameters, options.closed);
  double largest = 0;
  for (std::size_t i = 0; i < bulges.size(); ++i)
    for (const double fraction : {0.3, 0.7}) {
      const Vec3 point = fit.spline.pointAt(Interval{parameters[i], parameters[i + 1]}.at(fraction));
      largest = std::max(largest, glm::length(toSegment(point, points[i], points[i + 1])) - bulges[i]);
    }
  if (largest > options.tolerance) fit.overshoot = largest;
}

}  // namespace carreau
