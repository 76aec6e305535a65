#include "geometry/spline/curve_family.hpp"

namespace carreau {

CurveFamily CurveFamily::of(const Curve& curve) {
  return {curve.knots(),
          1,
          {curve.points().begin(), curve.points().end()},
          {curve.weights().begin(), curve.weights().end()}};
}

CurveFamily CurveFamily::of(const Surface& surface, Direction along) {
  const std::size_t rowLength = along == Direction::U ? surface.u().basisCount() : 1;
  return {surface.knots(along), surface.knots(otherDirection(along)).basisCount(),
          transposedNet(surface.points(), rowLength), transposedNet(surface.weights(), rowLength)};
}

Curve CurveFamily::toCurve() && {
  return {std::move(knots), std::move(points), std::move(weights)};
}

Surface CurveFamily::toSurface(Direction along, KnotVector across) && {
  if (along == Direction::V)
    return {std::move(across), std::move(knots), std::move(points), std::move(weights)};
  return {std::move(knots), std::move(across), transposedNet<Vec3>(points, width),
          transposedNet<double>(weights, width)};
}

Curve CurveFamily::member(std::size_t index) const {
  CurveFamily one{knots};
  for (std::size_t at = index; at < points.size(); at += width) {
    one.points.push_back(points[at]);
    if (isRational()) one.weights.push_back(weights[at]);
  }
  return std::move(one).toCurve();
}

}  // namespace carreau
