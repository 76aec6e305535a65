// Fits a spline to a function, by interpolating it at Chebyshev-Lobatto nodes and halving each piece until it
// fits.
#pragma once

#include <carreau/spline.hpp>

#include <array>
#include <functional>
#include <optional>

namespace carreau {

/// Halving a piece then gains a factor of 64, and the pieces are still cheap to evaluate.
inline constexpr int kFitDegree = 5;
using FitPoints = std::array<Vec3, kFitDegree + 1>;

/// Node `index` of kFitDegree + 1, from 0 to 1.
double fitNode(int index);

/// The Bézier points of the polynomial that has these values at the nodes.
FitPoints bezierThrough(FitPoints values);

/// A polynomial curve with the same parameter as `function`, on the range of `breaks`, which rise and
/// should hold the places where it is not smooth. Each coordinate is within `tolerance` at test points
/// between the nodes, except in pieces too short to halve.
Curve approximateCurve(const std::function<Vec3(double)>& function, std::span<const double> breaks,
                       const Vec3& tolerance);

/// Whether `fitted` is near enough to the function's value at `t`.
using FitTest = std::function<bool(double t, const Vec3& fitted)>;

/// The straight line between the function's ends, if it passes the test throughout.
std::optional<Curve> approximateByLine(const std::function<Vec3(double)>& function,
                                       std::span<const double> breaks, const FitTest& fits);

/// Quintic pieces, which are halved until they pass the test, but at most `mostHalvings` times in each span.
Curve approximateByQuintics(const std::function<Vec3(double)>& function, std::span<const double> breaks,
                            const FitTest& fits, int mostHalvings);

/// The same for a path in a surface's parameters, with a tolerance in u and in v. It is a line if that will
/// do.
Curve approximatePath(const std::function<Vec3(double)>& function, std::span<const double> breaks,
                      Vec2 tolerance, int mostHalvings);

}  // namespace carreau
