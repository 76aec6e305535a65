#include "geometry/mesh/face/triangle_check.hpp"

namespace carreau {

TriangleShape checkTriangle(const FaceVertices& vertices, const Triangle& corners, double leastCosine) {
  const Vec2 center = (vertices.uv(corners[0]) + vertices.uv(corners[1]) + vertices.uv(corners[2])) / 3.0;
  const std::array normals{vertices.normal(corners[0], center), vertices.normal(corners[1], center),
                           vertices.normal(corners[2], center)};
  TriangleShape shape;
  for (int side = 0; side < 3; ++side) {
    // A surface with no area has zero normals, which do not turn.
    const double cosine = glm::dot(normals[side], normals[(side + 1) % 3]);
    if (cosine < leastCosine && normals[side] != Vec3(0) && normals[(side + 1) % 3] != Vec3(0)) {
      shape.leastCosine = leastCosine = cosine;
      shape.bentSide = side;
    }
  }
  const Vec3& origin = vertices.position(corners[0]);
  const Vec3 facing =
      glm::cross(vertices.position(corners[1]) - origin, vertices.position(corners[2]) - origin);
  if (glm::dot(facing, normals[0] + normals[1] + normals[2]) < 0) {
    double longest = 0;
    for (int side = 0; side < 3; ++side)
      longest = std::max(longest, glm::distance(vertices.position(corners[side]),
                                                vertices.position(corners[(side + 1) % 3])));
    shape.height = glm::length(facing) / longest;
  }
  return shape;
}

}  // namespace carreau
