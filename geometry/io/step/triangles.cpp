#include "geometry/io/step/triangles.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace carreau::step {
namespace {

/// The set's points, by the numbers that its triangles use.
std::vector<Vec3> cornersOf(const Entity& set, const Value& pointNumbers, const Units& units) {
  const Entity list = set[1].entity();
  if (list.type() != "COORDINATES_LIST") refuseType(list, "a list of coordinates");
  std::vector<std::int64_t> wanted;
  for (const Value& number : pointNumbers) wanted.push_back(number.integer());
  // Many faces may share one long list, so only the points in use are parsed.
  std::vector<Value> all;
  const std::int64_t last = wanted.empty() ? INT64_MAX : std::ranges::max(wanted);
  for (auto point = list[2].begin(); point != std::default_sentinel && std::ssize(all) < last; ++point)
    all.push_back(*point);
  std::vector<Vec3> points;
  for (std::size_t i = 0; i < (wanted.empty() ? all.size() : wanted.size()); ++i) {
    const std::int64_t number = wanted.empty() ? static_cast<std::int64_t>(i) + 1 : wanted[i];
    if (number < 1 || number > std::ssize(all))
      set.fail(fmt::format("it uses point {}, which its list lacks", number));
    points.push_back(coordinatesOf(all[number - 1]) * units.millimetres);
  }
  return points;
}

}  // namespace

std::vector<Face> facesOfTriangles(const ListedObject& set) {
  const Entity& entity = set.entity;
  const std::string_view type = entity.type();
  if (type.find("TRIANGULATED_") == std::string_view::npos) refuseType(entity, "a set of triangles");
  // A face has a link to its exact form before these.
  const std::size_t first = type.ends_with("_FACE") ? 5 : 4;
  const std::vector<Vec3> points = cornersOf(entity, entity[first], set.units);
  std::vector<Face> faces;
  const auto add = [&](const Vec3& a, const Vec3& b, const Vec3& c) {
    const Vec3 normal = glm::cross(b - a, c - a);
    if (!std::isnormal(glm::length(normal))) return;
    faces.push_back({.surface = Surface::bezier(1, 1, {a, b, c, c}),
                     .color = set.color,
                     .shape = {SurfaceKind::Plane, a, glm::normalize(normal)}});
  };
  const auto forEachRun = [&](const Value& runs, bool isFan) {
    for (const Value& run : runs) {
      std::vector<Vec3> at;
      for (const Value& index : run) {
        const std::int64_t number = index.integer();
        if (number < 1 || number > std::ssize(points))
          entity.fail(fmt::format("a triangle uses point {}, of only {}", number, points.size()));
        at.push_back(points[number - 1]);
      }
      for (std::size_t i = 2; i < at.size(); ++i)
        if (isFan)
          add(at[0], at[i - 1], at[i]);
        else
          add(at[i - 2 + i % 2], at[i - 1 - i % 2], at[i]);
    }
  };
  forEachRun(entity[first + 1], false);
  if (type.starts_with("COMPLEX_")) forEachRun(entity[first + 2], true);
  return faces;
}

}  // namespace carreau::step
