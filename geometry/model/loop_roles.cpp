#include "geometry/model/loop_roles.hpp"

#include "geometry/model/trim_region.hpp"

#include <cmath>

namespace carreau {
namespace {

struct LoopShape {
  explicit LoopShape(const std::vector<Vec2>& points) : polygon(&points) {
    Vec2 before = points.back() - points.front();
    for (const Vec2& point : points) {
      box.add({point, 0});
      const Vec2 offset = point - points.front();
      area += before.x * offset.y - before.y * offset.x;
      before = offset;
    }
  }

  const std::vector<Vec2>* polygon;
  Box box;
  double area = 0;
};

/// Loops may touch or graze each other, so a majority of points decides.
bool liesInside(const LoopShape& inner, const LoopShape& outer) {
  // Odd, and enough to outvote two points of contact.
  constexpr std::size_t kVoters = 5;
  const Vec3 center = inner.box.center();
  if (std::abs(inner.area) >= std::abs(outer.area) || apartInPlane({center, center}, outer.box)) return false;
  const std::vector<Vec2>& points = *inner.polygon;
  std::size_t inside = 0;
  for (std::size_t asked = 0; 2 * inside < kVoters && 2 * (asked - inside) < kVoters; ++asked) {
    const std::size_t i = asked * points.size() / kVoters;
    if (encloses(*outer.polygon, (points[i] + points[(i + 1) % points.size()]) / 2.0)) ++inside;
  }
  return 2 * inside > kVoters;
}

}  // namespace

std::vector<LoopRole> loopRoles(std::span<const std::vector<Vec2>> polygons) {
  const std::vector<LoopShape> shapes(polygons.begin(), polygons.end());
  std::vector<LoopRole> roles(shapes.size());
  for (std::size_t i = 0; i < shapes.size(); ++i) {
    bool hole = false;
    std::optional<std::size_t> nearest;
    for (std::size_t other = 0; other < shapes.size(); ++other) {
      if (!liesInside(shapes[i], shapes[other])) continue;
      hole = !hole;
      if (!nearest || std::abs(shapes[other].area) < std::abs(shapes[*nearest].area)) nearest = other;
    }
    roles[i] = {hole ? nearest : std::nullopt, hole != (shapes[i].area < 0)};
  }
  // A slit encloses nothing, and so has no direction of its own. It is taken to agree with the loop around
  // it.
  constexpr double kNoArea = 1e-13;
  for (std::size_t i = 0; i < shapes.size(); ++i)
    if (roles[i].holeIn && std::abs(shapes[i].area) <=
                               kNoArea * shapes[i].box.diagonal() * shapes[*roles[i].holeIn].box.diagonal())
      roles[i].backward = roles[*roles[i].holeIn].backward;
  return roles;
}

std::vector<LoopRole> loopRoles(const Face& face) {
  // Of the domain. Loops that are nearer to each other than this count as touching.
  constexpr double kAccuracy = 1e-5;
  return loopRoles(TrimRegion(face, kAccuracy).polygons());
}

}  // namespace carreau
