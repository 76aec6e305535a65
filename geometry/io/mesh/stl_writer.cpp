// Binary STL.
#include "geometry/io/mesh/float_mesh.hpp"
#include "geometry/io/mesh/mesh_writers.hpp"
#include "geometry/model/placement.hpp"
#include "geometry/support/large_array.hpp"
#include "geometry/support/text.hpp"

#include <fmt/core.h>

#include <utility>

namespace carreau {
namespace {

constexpr std::size_t kFacetBytes = 50;

/// The corners of one placement after another, rounded. A triangle that rounding collapses is to be passed
/// over: its two long edges cancel each other, so a closed mesh stays closed.
class Facets {
public:
  explicit Facets(const Mesh& mesh) : mesh_(mesh) {}

  /// Returns the number of triangles.
  std::size_t turnTo(const Placement& placement) {
    const PartMesh& part = mesh_.parts[placement.part];
    if (std::exchange(placement_, &placement) == &placement) return part.triangles.size();
    const MeshPlacer placer(placement.worldFromPart);
    points_.clear();
    resizeLarge(points_, part.positions.size());
    for (std::size_t i = 0; i < points_.size(); ++i) points_[i] = toFloats(placer.point(part.positions[i]));
    triangles_ = part.triangles.data();
    second_ = mirrors(placement.worldFromPart) ? 2 : 1;
    return part.triangles.size();
  }

  std::array<const glm::vec3*, 3> corners(std::size_t i) const {
    return {&points_[triangles_[i][0]], &points_[triangles_[i][second_]],
            &points_[triangles_[i][3 - second_]]};
  }

private:
  const Mesh& mesh_;
  const Placement* placement_ = nullptr;
  std::vector<glm::vec3> points_;
  const Triangle* triangles_ = nullptr;
  std::size_t second_ = 1;
};

char* putFacet(char* cursor, const glm::vec3& a, const glm::vec3& b, const glm::vec3& c) {
  if (repeatsACorner(a, b, c)) return cursor;
  const Vec3 across = glm::cross(Vec3(b - a), Vec3(c - a));
  const double squared = glm::dot(across, across);
  const glm::vec3 normal(across * (squared > 0 ? 1 / std::sqrt(squared) : 0));
  return putAt(cursor, normal.x, normal.y, normal.z, a, b, c, std::uint16_t{0});
}

}  // namespace

Warnings writeStl(OutputFile& file, const Model& model, const Mesh& mesh) {
  std::size_t count = 0;
  Facets facets(mesh);
  for (const Placement& placement : model.placements())
    for (std::size_t i = facets.turnTo(placement); i-- > 0;) {
      const auto [a, b, c] = facets.corners(i);
      count += repeatsACorner(*a, *b, *c) ? 0 : 1;
    }
  if (count == 0)
    throw InvalidArgument("no triangle is left after rounding to STL's floats; write .obj or .ply");
  if (count > UINT32_MAX) throw InvalidArgument(fmt::format("STL holds at most {} triangles", UINT32_MAX));

  file.write(fmt::format("{:80}", model.unit() == Unit::Millimetre ? "Carreau, in millimetres" : "Carreau"));
  file.put(static_cast<std::uint32_t>(count));
  for (const Placement& placement : model.placements())
    file.writeRecords(facets.turnTo(placement), kFacetBytes, [&](std::size_t i, char* cursor) {
      const auto [a, b, c] = facets.corners(i);
      return putFacet(cursor, *a, *b, *c);
    });

  std::size_t meshed = 0;
  for (const Placement& placement : model.placements()) meshed += mesh.parts[placement.part].triangles.size();
  if (count == meshed) return {};
  return {counted(meshed - count, "triangle") + " left out, which rounding to floats collapses"};
}

}  // namespace carreau
