// Tells whether a point is inside a closed mesh, by counting the triangles that a ray along x passes.
#pragma once

#include "geometry/mesh/face/face_task.hpp"

namespace carreau {

/// `shell` lists the meshes that enclose the volume. None if the ray meets one within `margin` of the point.
std::optional<bool> isInside(const Vec3& point, std::span<const std::uint32_t> shell,
                             std::span<const FaceMesh> meshes, double margin);

}  // namespace carreau
