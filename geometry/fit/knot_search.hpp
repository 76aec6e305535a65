// Chooses how many knots a curve needs: it adds them until the tolerance is kept and only noise is left in
// the residuals, and then takes out each that can be spared.
#pragma once

#include <carreau/fit.hpp>

namespace carreau {

/// An open curve within the options' tolerance. None if that takes so many knots that it is nearly
/// interpolation.
std::optional<Fit<Curve>> fitWithFewKnots(std::span<const Vec3> points, std::span<const double> parameters,
                                          const LeastSquaresOptions& options);

/// A periodic curve, for either goal.
Fit<Curve> fitClosed(std::span<const Vec3> points, const LeastSquaresOptions& options);

}  // namespace carreau
