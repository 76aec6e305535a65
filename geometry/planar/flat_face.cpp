#include "geometry/planar/flat_face.hpp"

#include "geometry/model/extent.hpp"

#include <glm/ext/matrix_transform.hpp>

namespace carreau::planar {

Mat4 Frame::worldFromPlane() const {
  return glm::translate(Mat4(1), origin) * Mat4(axes);
}

Mat4 Frame::planeFromWorld() const {
  Mat4 matrix = glm::translate(Mat4(glm::transpose(axes)), -origin);
  for (int column = 0; column < 4; ++column) matrix[column][2] = 0;
  return matrix;
}

bool Frame::holds(std::span<const Vec3> points, double tolerance) const {
  return std::ranges::all_of(
      points, [&](const Vec3& point) { return std::abs(glm::dot(point - origin, axes[2])) <= tolerance; });
}

Face flatFace(const Frame& frame, std::vector<Loop> loops) {
  Box box;
  for (const Loop& loop : loops)
    for (const Trim& trim : loop) box = boxOf(trim.path.points(), box);
  // The plane reaches a little past its loops, so that no trim runs along the domain's border.
  constexpr double kMargin = 1.0 / 16;
  const Vec3 low = box.min - kMargin * box.diagonal();
  const Vec3 high = box.max + kMargin * box.diagonal();
  const auto corner = [&](double u, double v) { return frame.origin + frame.axes * Vec3(u, v, 0); };
  return {.surface = {KnotVector(1, {low.x, low.x, high.x, high.x}),
                      KnotVector(1, {low.y, low.y, high.y, high.y}),
                      {corner(low.x, low.y), corner(high.x, low.y), corner(low.x, high.y),
                       corner(high.x, high.y)}},
          .loops = std::move(loops),
          .shape = {SurfaceKind::Plane, frame.origin, frame.axes[2]}};
}

}  // namespace carreau::planar
