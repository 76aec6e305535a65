// Moves a spline's control points and knots toward points by the Levenberg-Marquardt method. With projected
// parameters it minimises distances to the tangents (Blake and Isard, "Active contours", 1998), which lets
// the points slide along the curve.
#pragma once

#include "geometry/fit/free_knot_spline.hpp"

#include <carreau/fit.hpp>

#include <functional>

namespace carreau {

struct CurveFitProblem {
  /// If closed, the last repeats the first, and is not counted again.
  std::vector<Vec3> points;
  /// From allowedBulges; or empty, and then nothing is asked of the curve between its points.
  std::vector<double> bulges;
  LeastSquaresOptions options;
  /// The variance of the points about a smooth curve, or more.
  double roughness = 0;
  /// Each parameter moves to the nearest point of the curve.
  bool projects = options.spacing == Spacing::Projected;
  /// How much an offset along the tangent counts in a step. The less it does, the further the control points
  /// slide, which may find a much better curve or a folded one.
  double slideWeight = 0.2;
  /// Where parameters are fixed, how much of a point's offset along the tangent counts as misfit. Noise in
  /// the parameters makes such offsets, and following them brings the curve no nearer to the points.
  double lagWeight = 1;
  /// How many residuals have been differentiated, as a measure of time that does not vary from run to run.
  mutable std::size_t work = 0;
};

struct Residual {
  Vec3 misfit() const { return offset - glm::dot(offset, lag) * lag; }

  double t = 0;
  /// From the curve to where it should be.
  Vec3 offset{0};
  double weight = 1;
  /// The unit tangent along which the parameter may move; otherwise 0.
  Vec3 slide{0};
  /// The tangent at a fixed parameter, shortened so that the square of misfit() has the problem's lagWeight.
  Vec3 lag{0};
  /// The point, or the one before the gap in which the curve bulges.
  std::size_t index = 0;
};

class CurveFitter {
public:
  /// Starts near the polygon of the points. The problem must outlive this.
  CurveFitter(const CurveFitProblem& problem, std::vector<double> parameters, std::vector<double> breaks);
  /// The same curve for other points, whose parameters are about these.
  CurveFitter(const CurveFitProblem& problem, std::vector<double> parameters, FreeKnotSpline spline);

  const FreeKnotSpline& spline() const { return spline_; }
  std::span<const double> parameters() const { return parameters_; }
  /// Those of the points, and then those of the places where the curve bulges too far.
  std::span<const Residual> residuals() const { return residuals_; }
  std::span<const Residual> pointResiduals() const { return std::span(residuals_).first(pointCount()); }
  double sumOfSquares() const { return cost_; }
  double largestError() const;

  /// Takes at most so many steps, and fewer once they gain little.
  void improve(int steps, bool freeKnots);
  /// Changes the breaks, and the curve as little as they allow.
  void setBreaks(std::vector<double> breaks);
  /// Weighs what misses the tolerance more and more (Lawson's algorithm). False if some still does.
  bool tighten();

private:
  std::size_t pointCount() const { return parameters_.size() - (spline_.isClosed() ? 1 : 0); }
  void follow(const std::function<Vec3(double)>& target, FreeKnotSpline spline);
  std::optional<std::vector<double>> stepToward(const FreeKnotSpline& spline,
                                                std::span<const Residual> residuals, bool freeKnots,
                                                double damping) const;
  void evaluate();
  void addBulges(std::size_t gap);

  const CurveFitProblem* problem_;
  FreeKnotSpline spline_;
  std::vector<double> parameters_;
  /// For each point, and then for each gap.
  std::vector<double> weights_;
  std::vector<Residual> residuals_;
  double cost_ = 0;
};

}  // namespace carreau
