// Surfaces that files define by sweeping a curve, in the forms that the face builder takes.
#pragma once

#include "geometry/brep/brep.hpp"

namespace carreau::brep {

// `reach` holds points on the face's edges. It bounds a surface that has no end, and chooses among its
// sheets.

/// A cone of any half angle but a right one. Its radius at the origin may be 0.
FaceSurface coneThrough(const Axes& axes, double radius, double halfAngle, std::span<const Vec3> reach);

/// A torus that passes through its axis has two sheets. `outer` chooses one, or else `reach` does.
FaceSurface torusThrough(const Axes& axes, double radius, double minorRadius, std::optional<bool> outer,
                         std::span<const Vec3> reach);

/// The profile's parameter is u.
FaceSurface extrusionThrough(const Edge& profile, const Vec3& step, std::span<const Vec3> reach);

/// The angle is u. A line or a circle in a plane through the axis gives an analytic surface.
FaceSurface revolutionThrough(const Edge& profile, const Vec3& origin, const Vec3& axis,
                              std::span<const Vec3> reach);

/// A rectangle of the plane of x and y, with those as its parameters.
Surface planarPatch(const Axes& axes, Interval u, Interval v);

/// The point at (u, v) is profile(u) + v step.
Surface extruded(const Curve& profile, const Vec3& step, Interval v);

/// Axes whose z is along `axis`, and whose x is the part of `reference` across it, or any such direction.
Axes axesAlong(const Vec3& origin, const Vec3& axis, const Vec3& reference);

}  // namespace carreau::brep
