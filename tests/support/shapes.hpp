// Exact shapes with closed forms to test against. Closed ones have their outer side along Su x Sv.
#pragma once

#include <carreau/model.hpp>

namespace carreau::test {

/// Counter-clockwise in the plane z = center.z, from the +x side, on [0, 4].
Curve circle(double radius, const Vec3& center = Vec3(0));
Curve polyline(const std::vector<Vec3>& corners);
/// Turns a profile in the xz plane about the z axis: u goes around, v along the profile.
Surface revolve(const Curve& profile, const Vec3& center = Vec3(0));
Surface sphere(double radius, const Vec3& center = Vec3(0));
Surface torus(double radius, double tube);
/// The cube from -1 to 1, as six bilinear patches.
std::vector<Surface> cube();
/// A bicubic over the unit square, with this many control points a side, which rise and fall a little.
Surface wavySheet(std::size_t side);
/// One part with an untrimmed face for each surface.
Model modelOf(const std::vector<Surface>& surfaces);
/// A solid between two corners.
Part brick(const Vec3& min, const Vec3& max);
/// A solid with flat, trimmed ends. A `bore` of 0 leaves a rod.
Part pipe(double radius, double bore, double length, const Axis& axis = {});

}  // namespace carreau::test
