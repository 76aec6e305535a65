#include "geometry/construct/frame.hpp"

#include <fmt/core.h>
#include <glm/trigonometric.hpp>

#include <cmath>

namespace carreau {

glm::dmat3 frameAround(const Vec3& direction) {
  if (!std::isnormal(glm::length(direction)))
    throw InvalidArgument(
        fmt::format("({}, {}, {}) is not a direction", direction.x, direction.y, direction.z));
  const Vec3 z = glm::normalize(direction);
  const Vec3 size = glm::abs(z);
  Vec3 next(0);
  next[size.z >= std::max(size.x, size.y) ? 0 : size.x >= size.y ? 1 : 2] = 1;
  const Vec3 x = glm::normalize(next - z * glm::dot(next, z));
  return {x, glm::cross(z, x), z};
}

void requirePositive(double value, const char* name) {
  if (!(value > 0 && std::isfinite(value)))
    throw InvalidArgument(fmt::format("the {} is {}, but must be above 0", name, value));
}

Interval checkedArc(Interval degrees) {
  if (!(degrees.length() > 0 && degrees.length() <= 360 + 1e-9))
    throw InvalidArgument(
        fmt::format("an arc must turn by more than 0 and at most 360 degrees, not {}", degrees.length()));
  return {glm::radians(degrees.min), glm::radians(degrees.max)};
}

}  // namespace carreau
