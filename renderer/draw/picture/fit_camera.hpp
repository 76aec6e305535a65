// Chooses a camera that fills a picture with a model.
#pragma once

#include <carreau/render.hpp>

namespace carreau::draw {

/// The unit axis that points right in the front view.
inline Vec3 rightOf(const Vec3& up) {
  return glm::normalize(std::abs(up.x) < 0.9 ? Vec3(1, 0, 0) - up * up.x : Vec3(0, 1, 0) - up * up.y);
}

/// A camera that looks from the direction `toEye`, for a picture of `size` whose middle part, `free`, the
/// model fills.
Camera fitAlong(const Model& model, PictureSize free, PictureSize size, const Vec3& toEye, const Vec3& up,
                double fov, bool orthographic);

}  // namespace carreau::draw
