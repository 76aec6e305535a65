// Binary PLY. Positions stay shared, so that the mesh is watertight by index.
#include "geometry/io/float_mesh.hpp"
#include "geometry/io/formats.hpp"
#include "geometry/model/placement.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace carreau {
namespace {

/// For each position the exact normal, or on a crease the mean of the faces' normals.
std::vector<Vec3> meanNormals(const PartMesh& mesh) {
  std::vector<Vec3> normals(mesh.positions.size(), Vec3(0));
  for (const auto [position, normal] : SplitVertices(mesh).vertices)
    normals[position] += mesh.normals[normal];
  for (Vec3& normal : normals) normal = unitOrZero(normal);
  return normals;
}

void writePlyHeader(OutputFile& file, const Model& model, const Mesh& mesh, bool inFloats) {
  std::size_t vertices = 0;
  std::size_t triangles = 0;
  std::size_t edges = 0;
  for (const Placement& placement : model.placements()) {
    const PartMesh& part = mesh.parts[placement.part];
    vertices += part.positions.size();
    triangles += part.triangles.size();
    for (const std::vector<Vec3>& polyline : part.polylines) {
      vertices += distinctPoints(polyline).size();
      edges += std::max<std::size_t>(polyline.size(), 1) - 1;
    }
  }
  if (vertices > INT32_MAX) throw InvalidArgument(fmt::format("PLY holds at most {} vertices", INT32_MAX));
  file.write("ply\nformat binary_little_endian 1.0\n");
  if (model.unit() == Unit::Millimetre) file.write("comment Lengths are in millimetres.\n");
  file.write(fmt::format("element vertex {0}\nproperty {1} x\nproperty {1} y\nproperty {1} z\n", vertices,
                         inFloats ? "float" : "double"));
  file.write("property float nx\nproperty float ny\nproperty float nz\n");
  if (triangles > 0)
    file.write(fmt::format("element face {}\nproperty list uchar int vertex_indices\n", triangles));
  if (edges > 0)
    file.write(fmt::format("element edge {}\nproperty int vertex1\nproperty int vertex2\n", edges));
  file.write("end_header\n");
}

/// Those of all triangles, then those of all polylines.
void writePlyVertices(OutputFile& file, const Model& model, const Mesh& mesh, bool inFloats) {
  const auto writeVertex = [&](const Vec3& point, const Vec3& normal) {
    if (inFloats)
      file.put(toFloats(point), glm::vec3(normal));
    else
      file.put(point, glm::vec3(normal));
  };
  std::vector<std::vector<Vec3>> normals(mesh.parts.size());
  std::ranges::transform(mesh.parts, normals.begin(), meanNormals);
  for (const Placement& placement : model.placements()) {
    const MeshPlacer placer(placement.worldFromPart);
    const std::vector<Vec3>& positions = mesh.parts[placement.part].positions;
    for (std::size_t i = 0; i < positions.size(); ++i)
      writeVertex(placer.point(positions[i]), placer.normal(normals[placement.part][i]));
  }
  for (const Placement& placement : model.placements())
    for (const std::vector<Vec3>& polyline : mesh.parts[placement.part].polylines)
      for (const Vec3& point : distinctPoints(polyline))
        writeVertex(transformed(placement.worldFromPart, point), Vec3(0));
}

}  // namespace

Warnings writePly(OutputFile& file, const Model& model, const Mesh& mesh) {
  const bool inFloats = suitsFloats(controlBox(model));
  writePlyHeader(file, model, mesh, inFloats);
  writePlyVertices(file, model, mesh, inFloats);
  std::uint32_t first = 0;
  for (const Placement& placement : model.placements()) {
    const MeshPlacer placer(placement.worldFromPart);
    for (const Triangle& triangle : mesh.parts[placement.part].triangles) {
      const auto [a, b, c] = placer.triangle(triangle);
      file.put(std::uint8_t{3}, Triangle{first + a, first + b, first + c});
    }
    first += mesh.parts[placement.part].positions.size();
  }
  for (const Placement& placement : model.placements())
    for (const std::vector<Vec3>& polyline : mesh.parts[placement.part].polylines) {
      const auto count = static_cast<std::uint32_t>(distinctPoints(polyline).size());
      for (std::uint32_t i = 1; i < polyline.size(); ++i) file.put(first + i - 1, first + i % count);
      first += count;
    }
  return {};
}

}  // namespace carreau
