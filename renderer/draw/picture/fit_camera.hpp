// Chooses a camera that fills a picture with a model.
#pragma once

#include <carreau/render.hpp>

namespace carreau::draw {

/// As fitCamera(), for parts that are placed otherwise than their model says.
Camera fitPlacements(std::span<const Part> parts, std::span<const Placement> placements, PictureSize size,
                     const CameraOptions& options);

/// The same, looking from the direction `toEye`. Of `options`, it takes the up direction and the projection.
Camera fitAlong(std::span<const Part> parts, std::span<const Placement> placements, PictureSize size,
                const Vec3& toEye, const CameraOptions& options);

/// `up` has unit length.
Vec3 directionToEye(NamedView view, const Vec3& up);

}  // namespace carreau::draw
