// Checks curves and surfaces as they are made, and evaluates single points.
#include "geometry/spline/basis.hpp"
#include "geometry/spline/homogeneous.hpp"
#include "geometry/spline/size_limit.hpp"

#include <carreau/spline.hpp>

#include <fmt/core.h>

#include <cmath>

namespace carreau {
namespace {

void checkControlPoints(std::size_t expected, std::span<const Vec3> points, std::span<const double> weights) {
  if (points.size() != expected)
    throw InvalidArgument(
        fmt::format("the degree and knots call for {} control points, not {}", expected, points.size()));
  if (expected > kMaxControlPoints) requireControlPointRoom(expected);
  if (!weights.empty() && weights.size() != expected)
    throw InvalidArgument(
        fmt::format("there are {} weights for {} control points", weights.size(), expected));
  for (std::size_t i = 0; i < points.size(); ++i) {
    const Vec3& point = points[i];
    if (!std::isfinite(point.x) || !std::isfinite(point.y) || !std::isfinite(point.z))
      throw InvalidArgument(
          fmt::format("control point {} is not finite: ({}, {}, {})", i, point.x, point.y, point.z));
    if (!weights.empty() && !(weights[i] > 0 && std::isfinite(weights[i])))
      throw InvalidArgument(fmt::format("weight {} is {}, but must be positive and finite", i, weights[i]));
  }
}

/// The basis functions that act at one parameter.
struct ActiveBasis {
  ActiveBasis(const KnotVector& knots, double t) : count(knots.degree() + 1) {
    const std::size_t span = knots.span(t);
    first = span - knots.degree();
    basisDerivative(knots, span, t, 0, values.data());
  }

  /// Blends the control points start + first * stride, start + (first + 1) * stride, and so on.
  template <class Spline>
  Vec4 combine(const Spline& spline, std::size_t start, std::size_t stride) const {
    Vec4 sum(0);
    for (std::size_t i = 0; i < count; ++i)
      sum += values[i] * homogeneousPoint(spline, start + (first + i) * stride);
    return sum;
  }

  std::size_t count;
  std::size_t first;
  PerBasis<double> values;
};

}  // namespace

Curve::Curve(KnotVector knots, std::vector<Vec3> points, std::vector<double> weights)
    : knots_(std::move(knots)), points_(std::move(points)), weights_(std::move(weights)) {
  checkControlPoints(knots_.basisCount(), points_, weights_);
}

Curve Curve::bezier(std::vector<Vec3> points, std::vector<double> weights) {
  KnotVector knots = KnotVector::bezier(static_cast<int>(points.size()) - 1);
  return {std::move(knots), std::move(points), std::move(weights)};
}

Vec3 Curve::pointAt(double t) const {
  // Most trims and edges from CAD are single lines.
  if (points_.size() == 2 && !isRational() && domain().contains(t)) {
    const std::span<const double> ends = knots_.knots().subspan(1, 2);
    const double fraction = (t - ends[0]) / (ends[1] - ends[0]);
    return (1 - fraction) * points_[0] + fraction * points_[1];
  }
  const Vec4 sum = ActiveBasis(knots_, t).combine(*this, 0, 1);
  return isRational() ? euclidean(sum) : Vec3(sum);
}

Surface::Surface(KnotVector u, KnotVector v, std::vector<Vec3> points, std::vector<double> weights)
    : u_(std::move(u)), v_(std::move(v)), points_(std::move(points)), weights_(std::move(weights)) {
  checkControlPoints(u_.basisCount() * v_.basisCount(), points_, weights_);
}

Surface Surface::bezier(int degreeU, int degreeV, std::vector<Vec3> points, std::vector<double> weights) {
  return {KnotVector::bezier(degreeU), KnotVector::bezier(degreeV), std::move(points), std::move(weights)};
}

Vec3 Surface::pointAt(double u, double v) const {
  const ActiveBasis alongU(u_, u);
  const ActiveBasis alongV(v_, v);
  Vec4 sum(0);
  for (std::size_t j = 0; j < alongV.count; ++j)
    sum += alongV.values[j] * alongU.combine(*this, (alongV.first + j) * u_.basisCount(), 1);
  return isRational() ? euclidean(sum) : Vec3(sum);
}

Curve isoCurve(const Surface& surface, Direction along, double at) {
  const bool alongU = along == Direction::U;
  const ActiveBasis across(alongU ? surface.v() : surface.u(), at);
  const std::size_t rowLength = surface.u().basisCount();
  std::vector<Vec4> net(surface.knots(along).basisCount());
  for (std::size_t i = 0; i < net.size(); ++i)
    net[i] = alongU ? across.combine(surface, i, rowLength) : across.combine(surface, i * rowLength, 1);
  return fromHomogeneous<Curve>(net, surface.isRational(), surface.knots(along));
}

}  // namespace carreau
