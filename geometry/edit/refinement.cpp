// Edits that keep the shape: knot refinement, degree elevation and subdivision.
#include "geometry/spline/change_basis.hpp"

#include <carreau/edit.hpp>

#include <fmt/core.h>

#include <algorithm>

namespace carreau {
namespace {

void requireInside(Interval domain, double t) {
  if (!(domain.min < t && t < domain.max))
    throw InvalidArgument(
        fmt::format("the parameter {} is not inside the domain, {} to {}", t, domain.min, domain.max));
}

CurveFamily withKnots(const CurveFamily& family, std::span<const double> added) {
  const Interval domain = family.knots.domain();
  const int degree = family.knots.degree();
  for (const double t : added) requireInside(domain, t);
  std::vector<double> inner(added.begin(), added.end());
  std::ranges::copy(knotsInside(family.knots, domain), std::back_inserter(inner));
  std::ranges::sort(inner);
  const KnotVector target = clampedKnots(degree, domain, inner);
  for (const double t : added)
    if (target.multiplicity(t) > degree)
      throw InvalidArgument(fmt::format("the knot {} would stand {} times, which is more than the degree, {}",
                                        t, target.multiplicity(t), degree));
  return inBasis(family, target, target.basisCount());
}

CurveFamily elevatedBy(CurveFamily family, int by) {
  const int degree = family.knots.degree();
  if (by < 0 || by > kMaxDegree - degree)
    throw InvalidArgument(
        fmt::format("degree {} can rise by 0 to {}, not by {}", degree, kMaxDegree - degree, by));
  return elevatedTo(std::move(family), degree + by);
}

}  // namespace

Curve refineKnots(const Curve& curve, std::span<const double> knots) {
  return changed(curve, [&](const CurveFamily& family) { return withKnots(family, knots); });
}

Surface refineKnots(const Surface& surface, Direction direction, std::span<const double> knots) {
  return changed(surface, direction, [&](const CurveFamily& family) { return withKnots(family, knots); });
}

Curve elevateDegree(const Curve& curve, int by) {
  return changed(curve, [&](CurveFamily family) { return elevatedBy(std::move(family), by); });
}

Surface elevateDegree(const Surface& surface, Direction direction, int by) {
  return changed(surface, direction, [&](CurveFamily family) { return elevatedBy(std::move(family), by); });
}

Curve restrictTo(const Curve& curve, Interval range) {
  return changed(curve, [&](const CurveFamily& family) { return clampedTo(family, range); });
}

Surface restrictTo(const Surface& surface, Direction direction, Interval range) {
  return changed(surface, direction, [&](const CurveFamily& family) { return clampedTo(family, range); });
}

std::pair<Curve, Curve> split(const Curve& curve, double t) {
  const Interval domain = curve.domain();
  requireInside(domain, t);
  return {restrictTo(curve, {domain.min, t}), restrictTo(curve, {t, domain.max})};
}

std::pair<Surface, Surface> split(const Surface& surface, Direction direction, double t) {
  const Interval domain = surface.knots(direction).domain();
  requireInside(domain, t);
  return {restrictTo(surface, direction, {domain.min, t}), restrictTo(surface, direction, {t, domain.max})};
}

}  // namespace carreau
