#include "geometry/spline/derivatives.hpp"

#include "geometry/spline/bezier_form.hpp"
#include "geometry/spline/change_basis.hpp"

#include <carreau/edit.hpp>

#include <fmt/core.h>

namespace carreau {
namespace {

double binomial(int n, int k) {
  double value = 1;
  for (int i = 1; i <= k; ++i) value = value * (n - k + i) / i;
  return value;
}

/// The knots of a spline with a Bézier piece of its own for each span.
KnotVector tornKnots(int degree, std::span<const double> breaks) {
  std::vector<double> knots;
  for (const double at : breaks) knots.insert(knots.end(), degree + 1, at);
  return {degree, std::move(knots)};
}

/// (A'w - Aw') / w^2 on each span, multiplied out in the Bernstein basis.
Curve rationalDerivative(const Curve& curve) {
  const int degree = curve.knots().degree();
  if (2 * degree > kMaxDegree)
    throw InvalidArgument(
        fmt::format("the derivative of a rational curve of degree {} has degree {}, above {}", degree,
                    2 * degree, kMaxDegree));
  const std::vector<double> breaks = curve.knots().breakpoints();
  std::vector<Vec4> result((breaks.size() - 1) * (2 * degree + 1), Vec4(0));
  for (std::size_t span = 0; span + 1 < breaks.size(); ++span) {
    const Interval piece{breaks[span], breaks[span + 1]};
    PerBasis<Vec4> net;
    bezierNet(curve, piece, curve.pointAt(piece.min), net.data());
    for (int i = 0; i <= degree; ++i) {
      // The derivative's control point, raised to the curve's own degree.
      const Vec4 slope = (1.0 * i * (net[i] - net[std::max(i - 1, 0)]) +
                          1.0 * (degree - i) * (net[std::min(i + 1, degree)] - net[i])) /
                         piece.length();
      for (int j = 0; j <= degree; ++j)
        result[span * (2 * degree + 1) + i + j] +=
            binomial(degree, i) * binomial(degree, j) / binomial(2 * degree, i + j) *
            Vec4(Vec3(slope) * net[j].w - slope.w * Vec3(net[j]), net[i].w * net[j].w);
    }
  }
  return fromHomogeneous<Curve>(result, true, tornKnots(2 * degree, breaks));
}

}  // namespace

void curveDerivatives(const Curve& curve, double t, std::span<Vec3> out, KnotSide side) {
  const KnotVector& knots = curve.knots();
  const int degree = knots.degree();
  std::size_t span = findSpan(knots, t);
  if (side == KnotSide::Before && t > knots.domain().min)
    while (knots.knots()[span] == t) --span;
  const Vec3 origin = curve.points()[span - degree];
  PerBasis<double> weights;
  for (int order = 0; order < std::ssize(out); ++order) {
    PerBasis<double> basis;
    basisDerivative(knots, span, t, order, basis.data());
    Vec4 sum(0);
    for (int i = 0; i <= degree; ++i) sum += basis[i] * homogeneousPoint(curve, span - degree + i, origin);
    out[order] = Vec3(sum);
    if (!curve.isRational()) continue;
    weights[order] = sum.w;
    for (int i = 1; i <= order; ++i) out[order] -= binomial(order, i) * weights[i] * out[order - i];
    out[order] /= weights[0];
  }
  out[0] += origin;
}

Curve derivative(const Curve& curve) {
  if (curve.isRational()) return rationalDerivative(curve);
  const Curve clamped = restrictTo(curve, curve.domain());
  const int degree = curve.knots().degree();
  const std::span<const double> knots = clamped.knots().knots();
  std::vector<Vec3> points;
  std::vector<double> kept;
  for (std::size_t i = 1; i < clamped.points().size(); ++i) {
    const double width = knots[i + degree] - knots[i];
    if (width == 0) continue;  // At a tear, this basis function is zero everywhere.
    points.insert(points.end(), degree == 1 ? 2 : 1,
                  (clamped.points()[i] - clamped.points()[i - 1]) * (degree / width));
    kept.push_back(knots[i]);
  }
  kept.insert(kept.end(), degree, curve.domain().max);
  return {degree == 1 ? tornKnots(1, kept) : KnotVector(degree - 1, std::move(kept)), std::move(points)};
}

std::vector<PolynomialPiece> polynomialPieces(const Curve& curve) {
  const int degree = curve.knots().degree();
  const std::vector<double> breaks = curve.knots().breakpoints();
  std::vector<PolynomialPiece> pieces;
  for (std::size_t span = 1; span < breaks.size(); ++span) {
    PolynomialPiece& piece = pieces.emplace_back(PolynomialPiece{{breaks[span - 1], breaks[span]}});
    PerBasis<Vec4> differences;
    bezierNet(curve, piece.range, Vec3(0), differences.data());
    for (int k = 0; k <= degree; ++k) {
      piece.coefficients.push_back(binomial(degree, k) * Vec3(differences[0]));
      if (curve.isRational()) piece.denominator.push_back(binomial(degree, k) * differences[0].w);
      for (int i = 0; i < degree - k; ++i)
        differences[i] = (differences[i + 1] - differences[i]) / piece.range.length();
    }
  }
  return pieces;
}

}  // namespace carreau
