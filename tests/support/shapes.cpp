#include "tests/support/shapes.hpp"

#include <carreau/construct.hpp>
#include <carreau/edit.hpp>

#include <glm/ext/matrix_transform.hpp>

#include <numbers>

namespace carreau::test {
namespace {

constexpr double kCornerWeight = std::numbers::sqrt2 / 2;

}  // namespace

Curve circle(double radius, const Vec3& center) {
  std::vector<Vec3> points{{1, 0, 0},   {1, 1, 0},  {0, 1, 0},  {-1, 1, 0}, {-1, 0, 0},
                           {-1, -1, 0}, {0, -1, 0}, {1, -1, 0}, {1, 0, 0}};
  std::vector<double> weights;
  for (Vec3& point : points) {
    point = center + radius * point;
    weights.push_back(weights.size() % 2 == 0 ? 1 : kCornerWeight);
  }
  return {KnotVector(2, {0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4}), points, weights};
}

Curve polyline(const std::vector<Vec3>& corners) {
  return {KnotVector::clamped(1, corners.size()), corners};
}

Surface revolve(const Curve& profile, const Vec3& center) {
  const Curve around = circle(1);
  std::vector<Vec3> points;
  std::vector<double> weights;
  for (std::size_t j = 0; j < profile.points().size(); ++j)
    for (std::size_t i = 0; i < around.points().size(); ++i) {
      points.push_back(center + around.points()[i] * profile.points()[j].x +
                       Vec3(0, 0, profile.points()[j].z));
      weights.push_back(around.weights()[i] * (profile.isRational() ? profile.weights()[j] : 1));
    }
  return {around.knots(), profile.knots(), points, weights};
}

Surface sphere(double radius, const Vec3& center) {
  const double r = radius;
  return revolve({KnotVector(2, {0, 0, 0, 1, 1, 2, 2, 2}),
                  {{0, 0, -r}, {r, 0, -r}, {r, 0, 0}, {r, 0, r}, {0, 0, r}},
                  {1, kCornerWeight, 1, kCornerWeight, 1}},
                 center);
}

Surface torus(double radius, double tube) {
  const Curve flat = circle(tube);
  std::vector<Vec3> upright;
  for (const Vec3& point : flat.points()) upright.emplace_back(radius + point.x, 0, point.y);
  return revolve({flat.knots(), upright, {flat.weights().begin(), flat.weights().end()}});
}

std::vector<Surface> cube() {
  std::vector<Surface> sides;
  for (int axis = 0; axis < 3; ++axis)
    for (const double sign : {-1.0, 1.0}) {
      Vec3 center(0);
      Vec3 u(0);
      Vec3 v(0);
      center[axis] = sign;
      u[(axis + 1) % 3] = sign;
      v[(axis + 2) % 3] = 1;
      sides.push_back(
          Surface::bezier(1, 1, {center - u - v, center + u - v, center - u + v, center + u + v}));
    }
  return sides;
}

Surface wavySheet(std::size_t side) {
  std::vector<Vec3> points;
  for (std::size_t j = 0; j < side; ++j)
    for (std::size_t i = 0; i < side; ++i)
      points.push_back(Vec3(i, j, 0.3 * std::sin(0.9 * i) * std::cos(0.7 * j)) / (side - 1.0));
  return {KnotVector::clamped(3, side), KnotVector::clamped(3, side), points};
}

Model modelOf(const std::vector<Surface>& surfaces) {
  std::vector<Part> parts(1);
  for (const Surface& surface : surfaces) parts[0].faces.push_back({surface});
  return Model(std::move(parts));
}

Part brick(const Vec3& min, const Vec3& max) {
  const Mat4 stretch = glm::scale(glm::translate(Mat4(1), (min + max) / 2.0), (max - min) / 2.0);
  Part part;
  for (const Surface& side : cube()) part.faces.push_back({.surface = transformed(side, stretch)});
  return part;
}

Part pipe(double radius, double bore, double length, const Axis& axis) {
  std::vector walls{makeCylinder(radius, length, axis)};
  if (bore > 0) walls.push_back(makeCylinder(bore, length, axis));
  return capped(walls).parts().front();
}

}  // namespace carreau::test
