// Reversal and affine maps of curves and surfaces.
#include "geometry/spline/change_basis.hpp"

#include <carreau/edit.hpp>

#include <algorithm>

namespace carreau {
namespace {

CurveFamily backward(const CurveFamily& family) {
  const Interval domain = family.knots.domain();
  CurveFamily result = clampedTo(family, domain);
  std::vector<double> inner;
  for (const double knot : knotsInside(family.knots, domain))
    inner.push_back(domain.max - (knot - domain.min));
  std::ranges::reverse(inner);
  result.knots = clampedKnots(family.knots.degree(), domain, inner);
  const auto reverseRows = [&](auto& values) {
    std::ranges::reverse(values);
    for (auto row = values.begin(); row != values.end(); row += result.width)
      std::reverse(row, row + result.width);
  };
  reverseRows(result.points);
  reverseRows(result.weights);
  return result;
}

std::vector<Vec3> mappedPoints(std::span<const Vec3> points, const Mat4& matrix) {
  if (matrix[0][3] != 0 || matrix[1][3] != 0 || matrix[2][3] != 0 || matrix[3][3] != 1)
    throw InvalidArgument("the transform is not affine");
  std::vector<Vec3> result(points.begin(), points.end());
  if (matrix != Mat4(1))
    for (Vec3& point : result) point = Vec3(matrix * glm::dvec4(point, 1));
  return result;
}

}  // namespace

Curve reversed(const Curve& curve) {
  return changed(curve, backward);
}

Surface reversed(const Surface& surface, Direction direction) {
  return changed(surface, direction, backward);
}

Curve transformed(const Curve& curve, const Mat4& matrix) {
  return {
      curve.knots(), mappedPoints(curve.points(), matrix), {curve.weights().begin(), curve.weights().end()}};
}

Surface transformed(const Surface& surface, const Mat4& matrix) {
  return {surface.u(),
          surface.v(),
          mappedPoints(surface.points(), matrix),
          {surface.weights().begin(), surface.weights().end()}};
}

}  // namespace carreau
