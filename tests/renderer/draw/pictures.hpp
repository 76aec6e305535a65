#pragma once

#include <carreau/render.hpp>

namespace carreau::test {

/// A camera's geometry, written apart from the renderer's. Pixels count from the top left corner.
class Pinhole {
public:
  Pinhole(const Camera& camera, PictureSize size);

  struct Ray {
    Vec3 origin;
    /// Of length 1.
    Vec3 direction;
  };

  Ray ray(const Vec2& pixel) const;
  Vec2 project(const Vec3& point) const;

private:
  Camera camera_;
  Vec2 centre_;
  Vec3 forward_;
  Vec3 right_;
  Vec3 down_;
  /// At a depth of 1, in perspective.
  double pixelLength_;
};

using Rgb = glm::ivec3;
inline const Rgb kOuter(255);
inline const Rgb kInner(255, 0, 0);
inline const Rgb kNothing(0);

Rgb colorAt(const Picture& picture, int x, int y);
std::size_t countOf(const Picture& picture, const Rgb& color);
/// The pixels in which a channel differs by more than `levels`.
std::size_t differingPixels(const Picture& a, const Picture& b, int levels);

}  // namespace carreau::test
