#include "geometry/io/mesh/body_mesh.hpp"

#include <algorithm>

namespace carreau {
namespace {

constexpr std::uint32_t kUnset = UINT32_MAX;

/// Numbers the vectors that the triangles use anew, in the order of their first use, and returns them.
std::vector<Vec3> renumber(std::span<Triangle> triangles, std::span<const Vec3> vectors,
                           std::vector<std::uint32_t>& newIndices) {
  newIndices.resize(vectors.size(), kUnset);
  std::vector<std::uint32_t> used;
  for (Triangle& triangle : triangles)
    for (std::uint32_t& corner : triangle) {
      if (newIndices[corner] == kUnset) {
        newIndices[corner] = static_cast<std::uint32_t>(used.size());
        used.push_back(corner);
      }
      corner = newIndices[corner];
    }
  std::vector<Vec3> result;
  result.reserve(used.size());
  for (const std::uint32_t old : used) {
    result.push_back(vectors[old]);
    newIndices[old] = kUnset;
  }
  return result;
}

}  // namespace

std::vector<Body> bodiesToWrite(const Part& part, const PartMesh& mesh, bool withFound) {
  std::vector<Body> bodies = part.bodies;
  for (std::size_t i = bodies.size(); withFound && i < mesh.bodies.size(); ++i)
    if (mesh.bodies[i].solid) bodies.push_back(mesh.bodies[i]);
  std::vector<bool> taken(part.faces.size());
  for (const Body& body : bodies)
    for (const std::size_t face : body.faces) taken.at(face) = true;
  Body& rest = bodies.emplace_back();
  for (std::size_t face = 0; face < taken.size(); ++face)
    if (!taken[face]) rest.faces.push_back(face);
  std::erase_if(bodies, [&](const Body& body) {
    return std::ranges::all_of(
        body.faces, [&](std::size_t face) { return mesh.faceStarts[face] == mesh.faceStarts[face + 1]; });
  });
  return bodies;
}

bool areWorthShowing(std::span<const Body> bodies, const Part& part) {
  return bodies.size() > 1 || (bodies.size() == 1 && !bodies[0].name.empty() && bodies[0].name != part.name);
}

PartMesh BodyCutter::cut(const Body& body) {
  PartMesh own{.faceStarts = {0}};
  for (const std::size_t face : body.faces) {
    for (std::size_t i = mesh_.faceStarts[face]; i < mesh_.faceStarts[face + 1]; ++i) {
      own.triangles.push_back(mesh_.triangles[i]);
      own.triangleNormals.push_back(mesh_.triangleNormals[i]);
    }
    own.faceStarts.push_back(own.triangles.size());
  }
  own.positions = renumber(own.triangles, mesh_.positions, positions_);
  own.normals = renumber(own.triangleNormals, mesh_.normals, normals_);
  return own;
}

}  // namespace carreau
