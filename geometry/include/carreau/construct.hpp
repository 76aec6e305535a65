// Curves and surfaces from dimensions and from other curves. All are exact except helices and sweeps. Angles
// are in degrees. A broken rule throws InvalidArgument.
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
/// Starts at angle 0 and rises by `pitch` in each turn; a negative pitch rises as much, left-handed. It is a
/// cubic spline within 10^-6 of the radius, and its parameter counts the turns.
Curve makeHelix(double radius, double pitch, double turns, const Axis& axis = {});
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

/// A solid with its sides along the axes, from `corner` to corner + size.
Model makeBox(const Vec3& size, const Vec3& corner = Vec3(0));

struct AxisCut {
  /// Never empty.
  std::vector<Curve> pieces;
  /// How far what was cut off reached beyond the axis.
  double overhang = 0;
};

/// What of a profile makes a surface when it turns. An edge on the axis makes none. If the profile crosses
/// the axis, only the side that reaches further is kept.
AxisCut cutAtAxis(const Curve& profile, const Axis& axis);

/// u goes around, by at most 360 degrees, and v is the profile's parameter. Edges on the axis are left out if
/// one piece remains. A profile that crosses the axis turns whole, and is refused above 180 degrees.
Surface revolve(const Curve& profile, const Axis& axis, double angle = 360);
/// curve(u) + v * offset, for v from 0 to 1.
Surface extrude(const Curve& curve, const Vec3& offset);
/// Straight lines from `first`, at v = 0, to `second`. u is the fraction of each curve's domain. Of two
/// closed curves that run around in opposite senses, the second is reversed.
Surface ruled(const Curve& first, const Curve& second);

struct LoftOptions {
  /// Return to the first section.
  bool closed = false;
  /// Makes each section run the way of the one before it, and a closed one start where that one does, with
  /// corner against corner. A copy of it that is twisted by less than 45 degrees stays so, unless it is
  /// round.
  bool align = true;
};

/// Passes through at least two sections. u is the fraction of each one's domain. Along v, from 0 to 1, it is
/// a natural cubic spline, or with `closed` a periodic one.
Surface loft(std::span<const Curve> sections, bool closed = false);
Surface loft(std::span<const Curve> sections, const LoftOptions& options);

enum class SweepFrame {
  Minimal,  ///< The profile turns no more than the path does.
  Frenet,   ///< It keeps facing the centre of curvature, as a thread faces its axis. The path must bend all
            ///< along.
};

struct SweepOptions {
  /// The turn about the path and the scale that the profile has at the end. Both grow evenly with length.
  double twist = 0;
  double endScale = 1;
  /// The distance allowed from the true sweep, as a fraction of the profile's size. It is tested at samples.
  double tolerance = 1e-4;
  SweepFrame frame = SweepFrame::Minimal;
};

/// Carries the profile, from where it stands at the path's start, along a path without corners. On a closed
/// path an even twist is added that closes the surface. u is the profile's parameter and v the path's. Along
/// lines and circular arcs it is exact with the default options.
Surface sweep(const Curve& profile, const Curve& path, const SweepOptions& options = {});

/// For a tube, which is a surface closed in u: the same shape with Su x Sv pointing out of it, for which u is
/// reversed if need be. The side is judged from samples. Any other surface comes back as it is.
Surface outwardIfTube(const Surface& surface);

/// The walls, in order, and then a trimmed plane for each set of their open ends that lie in one plane, all
/// facing outward. An end inside another is a hole. Ends that are not flat stay open.
Model capped(std::span<const Surface> walls);

/// The closed curves around all that the faces of a flat drawing cover, such as one from SVG. They do not
/// cross. None if the model does not lie in one plane, or has no faces that are trimmed planes.
std::vector<Curve> filledOutlines(const Model& drawing);

/// The solids that closed curves in one plane sweep along `offset`, with analytic faces. A curve inside
/// another is a hole in it, whichever way each runs, and curves that cross or touch are united. Open curves
/// are joined where they form a ring, and otherwise give walls alone. Closed ones in several planes are
/// capped, but not united.
Model makePrism(std::span<const Curve> outlines, const Vec3& offset);

/// Cuts each untrimmed face at its creases and where its kind of shape changes, and gives each plane,
/// quadric, torus, line and circle its `shape`. A flat face with a pole or a seam becomes a trimmed plane.
Model withAnalyticFaces(const Model& model);

}  // namespace carreau
