// Binary STL.
#include "geometry/io/float_mesh.hpp"
#include "geometry/io/formats.hpp"
#include "geometry/io/text.hpp"
#include "geometry/model/placement.hpp"

#include <fmt/core.h>

namespace carreau {
namespace {

/// Visits the placed triangles with their corners rounded. One that rounding collapses is passed over: its
/// two long edges cancel each other, so a closed mesh stays closed.
template <class Visit>
void forEachFacet(const Model& model, const Mesh& mesh, const Visit& visit) {
  std::vector<glm::vec3> points;
  for (const Placement& placement : model.placements()) {
    const PartMesh& part = mesh.parts[placement.part];
    const MeshPlacer placer(placement.worldFromPart);
    points.resize(part.positions.size());
    for (std::size_t i = 0; i < points.size(); ++i) points[i] = toFloats(placer.point(part.positions[i]));
    for (const Triangle& triangle : part.triangles) {
      const auto [a, b, c] = placer.triangle(triangle);
      if (!repeatsACorner(points[a], points[b], points[c])) visit(points[a], points[b], points[c]);
    }
  }
}

}  // namespace

Warnings writeStl(OutputFile& file, const Model& model, const Mesh& mesh) {
  std::size_t count = 0;
  forEachFacet(model, mesh, [&](const auto&...) { ++count; });
  if (count == 0)
    throw InvalidArgument("no triangle is left after rounding to STL's floats; write .obj or .ply");
  if (count > UINT32_MAX) throw InvalidArgument(fmt::format("STL holds at most {} triangles", UINT32_MAX));

  file.write(fmt::format("{:80}", model.unit() == Unit::Millimetre ? "Carreau, in millimetres" : "Carreau"));
  file.put(static_cast<std::uint32_t>(count));
  forEachFacet(model, mesh, [&](const glm::vec3& a, const glm::vec3& b, const glm::vec3& c) {
    const glm::vec3 normal(unitOrZero(glm::cross(Vec3(b - a), Vec3(c - a))));
    file.put(std::array{normal, a, b, c}, std::uint16_t{0});
  });

  std::size_t meshed = 0;
  for (const Placement& placement : model.placements()) meshed += mesh.parts[placement.part].triangles.size();
  if (count == meshed) return {};
  return {counted(meshed - count, "triangle") + " left out, which rounding to floats collapses"};
}

}  // namespace carreau
