#include "geometry/io/mesh/float_mesh.hpp"

#include <fmt/core.h>

#include <cmath>
#include <utility>

namespace carreau {

bool suitsFloats(const Box& box) {
  constexpr double kFarthestInDiagonals = 8;  // Three of a float's 24 bits.
  return glm::length(box.center()) <= kFarthestInDiagonals * box.diagonal();
}

void refuseAsFloats(const Vec3& point) {
  throw InvalidArgument(fmt::format(
      "the point ({}, {}, {}) is too large for this format's floats; write .obj", point.x, point.y, point.z));
}

SplitVertices::SplitVertices(const PartMesh& mesh) : triangles(mesh.triangles.size()) {
  constexpr std::uint32_t kNone = ~0U;
  // Each position heads a list of its vertices.
  std::vector<std::uint32_t> heads(mesh.positions.size(), kNone);
  std::vector<std::uint32_t> next;
  vertices.reserve(mesh.positions.size());
  next.reserve(mesh.positions.size());
  const auto agree = [&](std::uint32_t a, std::uint32_t b) {
    return a == b || glm::distance(mesh.normals[a], mesh.normals[b]) < kCreaseRadians;
  };
  for (std::size_t i = 0; i < triangles.size(); ++i)
    for (int corner = 0; corner < 3; ++corner) {
      const Vertex wanted{mesh.triangles[i][corner], mesh.triangleNormals[i][corner]};
      std::uint32_t found = heads[wanted.position];
      while (found != kNone && !agree(vertices[found].normal, wanted.normal)) found = next[found];
      if (found == kNone) {
        found = static_cast<std::uint32_t>(vertices.size());
        vertices.push_back(wanted);
        next.push_back(std::exchange(heads[wanted.position], found));
      }
      triangles[i][corner] = found;
    }
}

}  // namespace carreau
