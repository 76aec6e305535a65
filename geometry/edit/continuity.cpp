// Finds the parametric (C) and geometric (G) continuity where two curves meet.
#include "geometry/spline/derivatives.hpp"

#include <carreau/edit.hpp>

#include <algorithm>
#include <cmath>

namespace carreau {
namespace {

/// The derivatives at one end of a curve, and how large each can be for a span of that size.
struct CurveEnd {
  CurveEnd(const Curve& curve, double t, int order) : derivatives(order + 1) {
    curveDerivatives(curve, t, derivatives);
    const std::size_t span = findSpan(curve.knots(), t);
    const int degree = curve.knots().degree();
    growthPerOrder = degree / (curve.knots().knots()[span + 1] - curve.knots().knots()[span]);
    for (const Vec3& point : curve.points().subspan(span - degree, degree + 1))
      size = std::max(size, glm::distance(point, derivatives[0]));
  }
  double scale(int order) const { return size * std::pow(growthPerOrder, order); }

  std::vector<Vec3> derivatives;
  double size = 0;
  double growthPerOrder = 0;
};

}  // namespace

Continuity continuity(const Curve& first, const Curve& second, double tolerance) {
  const int degree = std::max(first.knots().degree(), second.knots().degree());
  const CurveEnd a(first, first.domain().max, std::max(degree, 2));
  const CurveEnd b(second, second.domain().min, std::max(degree, 2));
  const auto agree = [&](int order) {
    return glm::distance(a.derivatives[order], b.derivatives[order]) <=
           tolerance * std::max(a.scale(order), b.scale(order));
  };
  Continuity result{glm::distance(a.derivatives[0], b.derivatives[0])};
  while (result.parametric < degree && agree(result.parametric + 1)) ++result.parametric;
  if (result.parametric < 0) return result;
  result.geometric = 0;
  const auto moves = [&](const CurveEnd& end) {
    return glm::length(end.derivatives[1]) > tolerance * end.scale(1);
  };
  if (!moves(a) || !moves(b)) return result;
  if (glm::distance(glm::normalize(a.derivatives[1]), glm::normalize(b.derivatives[1])) > tolerance)
    return result;
  const Vec3 curvatureA = curvatureVector(a.derivatives[1], a.derivatives[2]);
  const Vec3 curvatureB = curvatureVector(b.derivatives[1], b.derivatives[2]);
  const double typical = glm::length(curvatureA) + 1 / std::min(a.size, b.size);
  result.geometric = glm::distance(curvatureA, curvatureB) <= tolerance * typical ? 2 : 1;
  return result;
}

}  // namespace carreau
