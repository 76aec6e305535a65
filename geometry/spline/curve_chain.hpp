// Curves that are chains of pieces: putting them together, and finding where they may be taken apart.
#pragma once

#include "geometry/spline/curve_family.hpp"

#include <optional>

namespace carreau {

/// In radians. Tangents that differ by less are taken as equal, as after a file has rounded the control
/// points.
inline constexpr double kCornerAngle = 1e-6;

/// One curve through all the pieces, of their highest degree. Each must start where the one before it ends,
/// and keeps the length of its domain.
Curve concatenated(std::span<const Curve> pieces);

/// The closed curve, starting and ending at `t` instead.
Curve startingAt(const Curve& closed, double t);

/// The knots inside the domain at which the basis is continuous and no more.
std::vector<double> fullKnots(const KnotVector& knots);

/// As clampedTo, in time for the piece alone. The family is clamped, and the range ends at its ends or at
/// full knots.
CurveFamily sliceOf(const CurveFamily& family, Interval range);

/// The unit tangents with which a clamped curve starts and ends. None if it is a point.
std::optional<std::pair<Vec3, Vec3>> endTangents(const Curve& curve);

/// The parameters inside the domain at which the tangent turns by more than `angle` radians.
std::vector<double> cornersOf(const Curve& curve, double angle);

/// Exact for small angles too. Neither vector need have unit length.
inline double angleFrom(const Vec3& a, const Vec3& b) {
  return std::atan2(glm::length(glm::cross(a, b)), glm::dot(a, b));
}

}  // namespace carreau
