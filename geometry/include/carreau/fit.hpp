// Splines through or near points, in time linear in their number. For 2D points leave z at 0. A broken rule
// throws InvalidArgument, which counts points from 0.
#pragma once

#include <carreau/spline.hpp>

#include <optional>

namespace carreau {

/// How far the parameter advances from one point to the next. Except for X, it starts at 0.
enum class Spacing {
  Uniform,      ///< By 1.
  Chordal,      ///< By their distance, so that a tangent of length 1 is a natural one.
  Centripetal,  ///< By the square root of their distance.
  X,            ///< The parameter is x, which must rise: y and z are functions of it.
  /// As Chordal, but a curve that is fitted to a tolerance, or closed, then moves each parameter to its
  /// nearest point. That takes the fewest control points.
  Projected,
};

enum class Interpolation {
  Natural,     ///< C2, with no second derivative at the ends.
  Clamped,     ///< C2, with a given tangent at one end or both. An end without one is natural.
  NotAKnot,    ///< C2, and the first two and the last two spans are one cubic each.
  Periodic,    ///< C2 and closed. With Spacing::X, the last y and z must equal the first.
  Hermite,     ///< C1, with a given tangent at each point.
  CatmullRom,  ///< C1, with each tangent from the parabola through a point and its neighbours.
  Monotone,    ///< C1, and each coordinate stays between its values at a span's ends (Fritsch and Butland).
  Polynomial,  ///< One Bézier curve, through at most kMaxDegree + 1 points. See lebesgueConstant.
};

struct InterpolationOptions {
  Interpolation method = Interpolation::Natural;
  Spacing spacing = Spacing::Chordal;
  /// Derivatives by the parameter, for Clamped and, if wanted, CatmullRom.
  std::optional<Vec3> startTangent;
  std::optional<Vec3> endTangent;
  /// For Hermite, one derivative for each point.
  std::vector<Vec3> tangents;
  /// For Natural and Periodic: where the points turn abruptly the curve has a corner, and the straight sides
  /// of a drafted profile stay straight.
  bool keepCorners = false;
};

/// The parameter at which a fit meets each point. With Projected, it is where the fit starts from.
std::vector<double> fitParameters(std::span<const Vec3> points, Spacing spacing);

/// A curve, cubic except for Polynomial, through at least 2 points, whose parameters must all differ.
/// Periodic returns to the first point if the last does not repeat it.
Curve interpolate(std::span<const Vec3> points, const InterpolationOptions& options = {});

struct GridInterpolationOptions {
  /// Any method that needs no tangents.
  Interpolation alongRows = Interpolation::Natural;
  Interpolation acrossRows = Interpolation::Natural;
  /// Averaged over the rows, and over the columns. X takes the one of x and y that changes more.
  Spacing spacing = Spacing::Chordal;
};

/// A surface through points that are listed row by row, at least 2 x 2. u runs along the rows.
Surface interpolateGrid(std::span<const Vec3> points, std::size_t rowLength,
                        const GridInterpolationOptions& options = {});

/// Give either `controlPoints` or `tolerance`.
struct LeastSquaresOptions {
  int degree = 3;
  Spacing spacing = Spacing::Chordal;
  /// Above the degree, and at most the number of distinct parameters. For a surface, along the rows.
  std::optional<std::size_t> controlPoints;
  /// For a surface, if it differs from `controlPoints`.
  std::optional<std::size_t> controlRows;
  /// Knots are added where they are needed until every point is this near. A curve also keeps near the lines
  /// between its points, apart from the bulge that their turns call for, and has its knots placed so that few
  /// will do.
  std::optional<double> tolerance;
  /// Pass exactly through the first and the last point, or a grid's corners.
  bool keepEnds = false;
  /// A periodic curve. The first point need not be repeated. Not with Spacing::X or `keepEnds`.
  bool closed = false;
};

/// The errors are distances between each point and the spline at that point's parameter.
template <class Spline>
struct Fit {
  Spline spline;
  double maxError = 0;
  double rmsError = 0;
  /// Set for a curve that keeps its tolerance only at the points: about how far it strays between them.
  std::optional<double> overshoot;
};

/// Minimises the sum of the squared errors. Points and values of x may repeat.
Fit<Curve> fitLeastSquares(std::span<const Vec3> points, const LeastSquaresOptions& options);
Fit<Surface> fitLeastSquaresGrid(std::span<const Vec3> points, std::size_t rowLength,
                                 const LeastSquaresOptions& options);

/// A surface near points in no order, as a height above a plane: the xy plane, unless another suits them much
/// better. u and v are lengths in that plane, over the box of the points, and the errors are heights. Where
/// there are no points, it bends as little as it can. `spacing` is not used, and `keepEnds` and `closed` are
/// refused. A tolerance that it cannot reach, as for points that overhang, shows in `maxError`.
Fit<Surface> fitScattered(std::span<const Vec3> points, const LeastSquaresOptions& options);

}  // namespace carreau
