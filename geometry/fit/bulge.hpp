// How far a curve through points may leave the line between two of them without overshooting.
#pragma once

#include <carreau/fit.hpp>

#include <span>
#include <vector>

namespace carreau {

/// One distance for each point but the last, from the curvature that the points on either side suggest. The
/// lesser of the two counts, as in ENO schemes (Harten, Engquist, Osher and Chakravarthy, 1987), so a flat
/// stretch stays flat up to a bend, and a corner suggests none. `closed` points end with their first.
std::vector<double> allowedBulges(std::span<const Vec3> points, std::span<const double> parameters,
                                  bool closed);

/// From `point` to the nearest point between `from` and `to`.
Vec3 toSegment(const Vec3& point, const Vec3& from, const Vec3& to);

/// Sets the fit's overshoot, if it passes those bulges by more than the tolerance between the `parameters`.
void noteOvershoot(Fit<Curve>& fit, std::span<const Vec3> points, std::span<const double> parameters,
                   const LeastSquaresOptions& options);

}  // namespace carreau
