#include "tests/renderer/draw/pictures.hpp"

#include <cmath>
#include <numbers>

namespace carreau::test {

Pinhole::Pinhole(const Camera& camera, PictureSize size)
    : camera_(camera),
      centre_(size.width / 2.0, size.height / 2.0),
      forward_(glm::normalize(camera.target - camera.eye)),
      right_(glm::normalize(glm::cross(forward_, camera.up))),
      down_(glm::cross(forward_, right_)),
      pixelLength_(camera.orthoHeight.value_or(2 * std::tan(camera.fov * std::numbers::pi / 360)) /
                   size.height) {}

Pinhole::Ray Pinhole::ray(const Vec2& pixel) const {
  const Vec3 across = pixelLength_ * (right_ * (pixel.x - centre_.x) + down_ * (pixel.y - centre_.y));
  if (camera_.orthoHeight) return {camera_.target + across, forward_};
  return {camera_.eye, glm::normalize(forward_ + across)};
}

Vec2 Pinhole::project(const Vec3& point) const {
  const Vec3 offset = point - camera_.target;
  const double depth = camera_.orthoHeight ? 1 : glm::dot(point - camera_.eye, forward_);
  return centre_ + Vec2(glm::dot(offset, right_), glm::dot(offset, down_)) / (depth * pixelLength_);
}

Rgb colorAt(const Picture& picture, int x, int y) {
  const std::uint8_t* bytes = &picture.pixels.at(4 * (y * picture.size.width + x));
  return {bytes[0], bytes[1], bytes[2]};
}

std::size_t countOf(const Picture& picture, const Rgb& color) {
  std::size_t count = 0;
  for (int y = 0; y < picture.size.height; ++y)
    for (int x = 0; x < picture.size.width; ++x) count += colorAt(picture, x, y) == color ? 1 : 0;
  return count;
}

std::size_t differingPixels(const Picture& a, const Picture& b, int levels) {
  std::size_t count = 0;
  for (int y = 0; y < a.size.height; ++y)
    for (int x = 0; x < a.size.width; ++x)
      count += glm::any(glm::greaterThan(glm::abs(colorAt(a, x, y) - colorAt(b, x, y)), Rgb(levels))) ? 1 : 0;
  return count;
}

}  // namespace carreau::test
