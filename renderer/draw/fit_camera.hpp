#pragma once

#include <carreau/render.hpp>

namespace carreau::draw {

/// A camera that looks from the direction `toEye`, for a picture of `size` whose middle part, `free`, the
/// model fills.
Camera fitAlong(const Model& model, PictureSize free, PictureSize size, const Vec3& toEye, const Vec3& up,
                double fov, bool orthographic);

}  // namespace carreau::draw
