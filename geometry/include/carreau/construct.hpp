// Curves and surfaces from dimensions and from other curves. All are exact except sweeps. Angles are in
// degrees. A broken rule throws InvalidArgument.
//
// Su x Sv points outward on surfaces of revolution and on tubes; where needed, u runs backward for that.
#pragma once

#include <carreau/model.hpp>

namespace carreau {

/// An arc around the axis, counter-clockwise, of at most 360 degrees. Angle 0 is toward +x for the z axis,
/// +y for x and +z for y. The domain is the angles in radians; it equals the angle at the knots only.
Curve makeCircle(double radius, const Axis& axis = {}, Interval angles = {0, 360});
/// The same with one radius toward angle 0 and another toward 90.
Curve makeEllipse(Vec2 radii, const Axis& axis = {}, Interval angles = {0, 360});
/// The arc from `start` to `end` whose tangents there meet at `corner`. A weight below 1 gives an ellipse,
/// 1 a parabola, and above 1 a hyperbola.
Curve makeConic(const Vec3& start, const Vec3& corner, const Vec3& end, double weight);
/// The closed uniform B-spline on [0, 1] of at least 3 distinct control points.
Curve makeClosedCurve(int degree, std::span<const Vec3> points, std::span<const double> weights = {});

/// In these four, u goes around the axis. Cylinders and cones start at its origin and are open at the ends.
Surface makeSphere(double radius, const Axis& axis = {});
Surface makeCylinder(double radius, double height, const Axis& axis = {});
/// One radius may be 0.
Surface makeCone(double radius, double topRadius, double height, const Axis& axis = {});
/// `tube` must be less than `radius`.
Surface makeTorus(double radius, double tube, const Axis& axis = {});

/// The patch with these corners at (0, 0), (1, 0), (0, 1) and (1, 1).
Surface makeBilinear(const Vec3& p00, const Vec3& p10, const Vec3& p01, const Vec3& p11);

/// u goes around, by at most 360 degrees, and v is the profile's parameter.
Surface revolve(const Curve& profile, const Axis& axis, double angle = 360);
/// curve(u) + v * offset, for v from 0 to 1.
Surface extrude(const Curve& curve, const Vec3& offset);
/// Straight lines from `first`, at v = 0, to `second`. u is the fraction of each curve's domain.
Surface ruled(const Curve& first, const Curve& second);
/// Passes through at least two sections, which should run the same way. u is the fraction of each one's
/// domain. Along v, from 0 to 1, it is a natural cubic spline, or with `closed` a periodic one.
Surface loft(std::span<const Curve> sections, bool closed = false);

struct SweepOptions {
  /// The turn about the path and the scale that the profile has at the end. Both grow evenly with length.
  double twist = 0;
  double endScale = 1;
  /// The distance allowed from the true sweep, as a fraction of the profile's size. It is tested at samples.
  double tolerance = 1e-4;
};

/// Carries the profile, from where it stands at the path's start, along a path without corners, turning it no
/// more than the path does. On a closed path an even twist is added that closes the surface. u is the
/// profile's parameter and v the path's.
Surface sweep(const Curve& profile, const Curve& path, const SweepOptions& options = {});

/// For a tube, which is a surface closed in u: the same shape with Su x Sv pointing out of it, for which u is
/// reversed if need be. The side is judged from samples. Any other surface comes back as it is.
Surface outwardIfTube(const Surface& surface);

/// The walls, in order, and then a trimmed plane for each set of their open ends that lie in one plane, all
/// facing outward. An end inside another is a hole. Ends that are not flat stay open.
Model capped(std::span<const Surface> walls);

}  // namespace carreau
