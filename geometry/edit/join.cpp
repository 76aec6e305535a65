// Joins two curves or two surfaces into one, with a given continuity.
#include "geometry/spline/change_basis.hpp"
#include "geometry/spline/derivatives.hpp"

#include <carreau/edit.hpp>

#include <fmt/core.h>

namespace carreau {
namespace {

/// The knots of `first`, the joint `multiplicity` times, and those of `second`, which follows on.
KnotVector joinedKnots(const KnotVector& first, const KnotVector& second, int multiplicity) {
  std::vector<double> inner;
  std::ranges::copy(knotsInside(first, first.domain()), std::back_inserter(inner));
  inner.insert(inner.end(), multiplicity, first.domain().max);
  std::ranges::copy(knotsInside(second, second.domain()), std::back_inserter(inner));
  return clampedKnots(first.degree(), {first.domain().min, second.domain().max}, inner);
}

void appendRows(const CurveFamily& from, std::size_t firstRow, CurveFamily& to) {
  for (std::size_t at = firstRow * from.width; at < from.points.size(); ++at) {
    to.points.push_back(from.points[at]);
    if (from.isRational()) to.weights.push_back(from.weights[at]);
  }
}

/// Rational surfaces are joined one row of control points at a time. That makes the surfaces themselves
/// smooth only if the weights near the joint are proportional to those on it.
void requireProportionalWeights(const CurveFamily& family, std::size_t firstRow, int rows,
                                std::span<const double> joint) {
  // The default tolerance of continuity(), by which the join will be judged.
  constexpr double kRatioTolerance = 1e-9;
  for (std::size_t row = firstRow; row < firstRow + rows; ++row)
    for (std::size_t k = 0; k < family.width; ++k) {
      const double* weights = family.weights.data() + row * family.width;
      if (std::abs(weights[k] * joint[0] / (weights[0] * joint[k]) - 1) > kRatioTolerance)
        throw InvalidArgument(
            "rational surfaces join smoothly only if their weights are proportional along the joint");
    }
}

/// Keeps the weights, since smooth homogeneous coordinates would bend arcs that already meet smoothly.
/// Derivative r at the start depends on control points 0 to r only, so they are placed in turn.
void matchRationalDerivatives(const CurveFamily& first, CurveFamily& second, int order) {
  const double joint = first.knots.domain().max;
  const std::span<const double> jointWeights = std::span(first.weights).last(first.width);
  const double scale = jointWeights[0] / second.weights[0];
  for (double& weight : second.weights) weight *= scale;
  if (order > 0) {
    requireProportionalWeights(first, first.knots.basisCount() - order - 1, order + 1, jointWeights);
    requireProportionalWeights(second, 0, order + 1, jointWeights);
  }
  for (std::size_t k = 0; k < first.width; ++k) {
    std::vector<Vec3> wanted(order + 1);
    std::vector<Vec3> found(order + 1);
    curveDerivatives(first.member(k), joint, wanted);
    for (int r = 0; r <= order; ++r) {
      const std::size_t at = r * second.width + k;
      curveDerivatives(second.member(k), joint, found);
      const double influence = second.knots.basis(joint, r)[r] * second.weights[at] / second.weights[k];
      second.points[at] += (wanted[r] - found[r]) / influence;
    }
  }
}

CurveFamily joined(CurveFamily first, CurveFamily second, int order) {
  const int degree = std::max(first.knots.degree(), second.knots.degree());
  if (order < 0 || order > degree)
    throw InvalidArgument(fmt::format("at degree {0} a join can be C0 to C{0}, not C{1}", degree, order));
  const Interval domain = first.knots.domain();
  const Interval next = second.knots.domain();
  first = elevatedTo(clampedTo(first, domain), degree);
  second = elevatedTo(
      mappedOnto(second, next.min == domain.max ? next : Interval{domain.max, domain.max + next.length()}),
      degree);
  if (!first.isRational() && !second.isRational()) {
    CurveFamily result =
        inBasis(first, joinedKnots(first.knots, second.knots, degree - order), first.knots.basisCount());
    appendRows(second, order + 1, result);
    return result;
  }
  first.weights.resize(first.points.size(), 1);
  second.weights.resize(second.points.size(), 1);
  matchRationalDerivatives(first, second, order);
  first.knots = joinedKnots(first.knots, second.knots, degree);
  appendRows(second, 1, first);
  return first;
}

}  // namespace

Curve join(const Curve& first, const Curve& second, int order) {
  return joined(CurveFamily::of(first), CurveFamily::of(second), order).toCurve();
}

Surface join(const Surface& first, const Surface& second, Direction direction, int order) {
  const Direction across = otherDirection(direction);
  std::array sides{CurveFamily::of(first, across), CurveFamily::of(second, across)};
  makeCompatible(sides);
  const KnotVector common = sides[0].knots;
  const Surface a = std::move(sides[0]).toSurface(across, first.knots(direction));
  const Surface b = std::move(sides[1]).toSurface(across, second.knots(direction));
  return joined(CurveFamily::of(a, direction), CurveFamily::of(b, direction), order)
      .toSurface(direction, common);
}

}  // namespace carreau
