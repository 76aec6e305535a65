#include "geometry/io/iges/splines.hpp"

#include "geometry/io/cad/spline_checks.hpp"
#include "geometry/model/placement.hpp"
#include "geometry/spline/change_basis.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace carreau::iges {
namespace {

constexpr int kCubic = 3;

/// Takes one direction's knots, from parameter `at` on.
KnotVector takeKnots(const Parameters& p, std::size_t lastIndexAt, std::size_t degreeAt, std::size_t& at) {
  const std::int64_t degree = p.integer(degreeAt);
  if (degree < 1 || degree > kMaxDegree)
    throw InvalidArgument(fmt::format("its degree is {}, but must be from 1 to {}", degree, kMaxDegree));
  const std::size_t points = p.count(lastIndexAt, 4) + 1;
  if (std::cmp_less_equal(points, degree))
    throw InvalidArgument("it has too few control points for its degree");
  const std::span<const double> given = p.reals(at, points + degree + 1);
  at += given.size();
  return {static_cast<int>(degree), cad::soundKnots(given)};
}

/// Takes the weights, and the points that follow them.
std::pair<std::vector<Vec3>, std::vector<double>> takeNet(const Parameters& p, std::size_t count,
                                                          bool polynomial, const Mat4& matrix,
                                                          std::size_t& at) {
  const std::span<const double> given = p.reals(at, 4 * count);
  at += given.size();
  std::vector<Vec3> points;
  points.reserve(count);
  for (std::size_t i = count; i < given.size(); i += 3)
    points.push_back(transformed(matrix, {given[i], given[i + 1], given[i + 2]}));
  const std::span<const double> weights = given.first(count);
  // Scripts leave the weights of a polynomial spline 0, and call rational ones polynomial.
  if (polynomial && !cad::faultOfWeights(weights).empty()) return {std::move(points), {}};
  return {std::move(points), cad::effectiveWeights({weights.begin(), weights.end()}, count)};
}

/// The part of the knots' domain that the two parameters from `at` on select.
KnotVector inRange(const KnotVector& knots, const Entity& entity, const Parameters& p, std::size_t at) {
  // Of the domain. Files write the range with fewer digits than the knots.
  constexpr double kRounding = 1e-7;
  const Interval domain = knots.domain();
  Interval range{p.realOr(at, 0), p.realOr(at + 1, 0)};
  for (double* end : {&range.min, &range.max}) {
    const std::span<const double> all = knots.knots();
    const auto next = std::lower_bound(all.begin() + 1, all.end() - 1, *end);
    const double nearest = *end - next[-1] < *next - *end ? next[-1] : *next;
    *end = std::clamp(std::abs(nearest - *end) <= kRounding * domain.length() ? nearest : *end, domain.min,
                      domain.max);
  }
  if (range.min < range.max) return range == domain ? knots : knots.restricted(range);
  entity.remark("it has no usable range of parameters, so that of its knots is taken");
  return knots;
}

KnotVector cubicBezierKnots(std::span<const double> breaks) {
  if (breaks.size() < 2 || std::ranges::adjacent_find(breaks, std::greater_equal()) != breaks.end())
    throw InvalidArgument("it needs two or more increasing break points");
  std::vector<double> inner;
  for (const double t : breaks.subspan(1, breaks.size() - 2)) inner.insert(inner.end(), kCubic, t);
  return clampedKnots(kCubic, {breaks.front(), breaks.back()}, inner);
}

/// Turns the coefficients of a cubic in s, `stride` apart, into its Bézier points for s from 0 to `length`.
void toBezierPoints(Vec3* points, std::size_t stride, double length) {
  const Vec3 a = points[0];
  const Vec3 b = points[stride] * length;
  const Vec3 c = points[2 * stride] * (length * length);
  const Vec3 d = points[3 * stride] * (length * length * length);
  points[stride] = a + b / 3.0;
  points[2 * stride] = a + (2.0 * b + c) / 3.0;
  points[3 * stride] = a + b + c + d;
}

/// All the x come first, then the y, then the z.
template <std::size_t Count>
std::array<Vec3, Count> coefficientsAt(const Parameters& p, std::size_t at) {
  const std::span<const double> given = p.reals(at, 3 * Count);
  std::array<Vec3, Count> coefficients;
  for (std::size_t i = 0; i < Count; ++i)
    coefficients[i] = {given[i], given[Count + i], given[2 * Count + i]};
  return coefficients;
}

}  // namespace

Curve bSplineCurveOf(const Entity& entity, const Parameters& parameters, const Mat4& matrix) {
  std::size_t at = 7;
  const KnotVector knots = takeKnots(parameters, 1, 2, at);
  auto [points, weights] = takeNet(parameters, knots.basisCount(), parameters.real(5) == 1, matrix, at);
  return {inRange(knots, entity, parameters, at), std::move(points), std::move(weights)};
}

Surface bSplineSurfaceOf(const Entity& entity, const Parameters& parameters, const Mat4& matrix) {
  std::size_t at = 10;
  const KnotVector u = takeKnots(parameters, 1, 3, at);
  const KnotVector v = takeKnots(parameters, 2, 4, at);
  auto [points, weights] =
      takeNet(parameters, u.basisCount() * v.basisCount(), parameters.real(7) == 1, matrix, at);
  // Some exporters write both starts before both ends.
  const auto given = [&](std::size_t i) { return parameters.realOr(at + i, 0); };
  if (given(0) == u.domain().min && given(1) == v.domain().min && given(2) == u.domain().max &&
      given(3) == v.domain().max)
    return {u, v, std::move(points), std::move(weights)};
  return {inRange(u, entity, parameters, at), inRange(v, entity, parameters, at + 2), std::move(points),
          std::move(weights)};
}

Curve parametricSplineCurveOf(const Parameters& parameters, const Mat4& matrix) {
  const std::size_t count = parameters.count(4, 12);
  const std::span<const double> breaks = parameters.reals(5, count + 1);
  KnotVector knots = cubicBezierKnots(breaks);
  std::vector<Vec3> points(knots.basisCount());
  for (std::size_t i = 0; i < count; ++i) {
    std::array segment = coefficientsAt<4>(parameters, 6 + count + 12 * i);
    toBezierPoints(segment.data(), 1, breaks[i + 1] - breaks[i]);
    for (std::size_t k = 0; k < segment.size(); ++k) points[kCubic * i + k] = transformed(matrix, segment[k]);
  }
  return {std::move(knots), std::move(points)};
}

Surface parametricSplineSurfaceOf(const Parameters& parameters, const Mat4& matrix) {
  constexpr std::size_t kPerPatch = 48;
  const std::size_t columns = parameters.count(3, kPerPatch);
  const std::size_t rows = parameters.count(4, kPerPatch * std::max<std::size_t>(columns, 1));
  const std::span<const double> us = parameters.reals(5, columns + 1);
  const std::span<const double> vs = parameters.reals(6 + columns, rows + 1);
  KnotVector u = cubicBezierKnots(us);
  KnotVector v = cubicBezierKnots(vs);
  std::vector<Vec3> points(u.basisCount() * v.basisCount());
  for (std::size_t i = 0; i < columns; ++i)
    for (std::size_t j = 0; j < rows; ++j) {
      // Each run of patches along v is followed by one that means nothing.
      std::array patch =
          coefficientsAt<16>(parameters, 7 + columns + rows + kPerPatch * (i * (rows + 1) + j));
      for (std::size_t k = 0; k < 4; ++k) toBezierPoints(&patch[4 * k], 1, us[i + 1] - us[i]);
      for (std::size_t k = 0; k < 4; ++k) toBezierPoints(&patch[k], 4, vs[j + 1] - vs[j]);
      for (std::size_t k = 0; k < patch.size(); ++k)
        points[(kCubic * j + k / 4) * u.basisCount() + kCubic * i + k % 4] = transformed(matrix, patch[k]);
    }
  return {std::move(u), std::move(v), std::move(points)};
}

}  // namespace carreau::iges
