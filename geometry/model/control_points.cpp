#include "geometry/model/control_points.hpp"

#include <cmath>

namespace carreau {

ControlNet controlNetOf(const Part& part, std::size_t object) {
  if (object < part.faces.size()) {
    const Surface& surface = part.faces[object].surface;
    return {surface.points(), surface.weights(), surface.u().basisCount()};
  }
  const Curve& curve = part.wires[object - part.faces.size()].curve;
  return {curve.points(), curve.weights(), curve.points().size()};
}

std::array<Interval, 2> influenceOf(const Part& part, ControlPointId point) {
  const auto support = [](const KnotVector& knots, std::size_t i) {
    return Interval{knots.knots()[i], knots.knots()[i + knots.degree() + 1]};
  };
  if (point.object >= part.faces.size())
    return {support(part.wires[point.object - part.faces.size()].curve.knots(), point.index), {}};
  const Surface& surface = part.faces[point.object].surface;
  return {support(surface.u(), point.index % surface.u().basisCount()),
          support(surface.v(), point.index / surface.u().basisCount())};
}

void checkControlPoint(const ControlPoint& value) {
  if (!std::isfinite(glm::length(value.position))) throw InvalidArgument("a control point must be finite");
  if (!(value.weight > 0 && std::isnormal(value.weight)))
    throw InvalidArgument("a weight must be positive and finite");
}

void setControlPoint(Part& part, ControlPointId point, const ControlPoint& value) {
  checkControlPoint(value);
  const ControlNet net = controlNetOf(part, point.object);
  if (net.weights.empty() && value.weight != 1) throw InvalidArgument("the spline has no weights");
  // The part is not const, and these checks keep what its splines promise.
  const_cast<Vec3&>(net.points[point.index]) = value.position;
  if (!net.weights.empty()) const_cast<double&>(net.weights[point.index]) = value.weight;
}

}  // namespace carreau
