// PLY, binary or as text. Positions stay shared, so that the mesh is watertight by index.
#include "geometry/io/mesh/float_mesh.hpp"
#include "geometry/io/mesh/mesh_writers.hpp"
#include "geometry/model/extent.hpp"
#include "geometry/model/placement.hpp"
#include "geometry/numeric/sort_unique.hpp"
#include "geometry/support/large_array.hpp"

#include <fmt/compile.h>

#include <algorithm>
#include <numeric>

namespace carreau {
namespace {

/// For each position the exact normal, or on a crease the mean of the faces' normals.
class MeanNormals {
public:
  explicit MeanNormals(const PartMesh& mesh) : exact_(mesh.normals) {
    // Few positions have more than one normal, so only those are gathered.
    resizeLarge(indices_, mesh.positions.size());
    std::vector<std::pair<std::uint32_t, std::uint32_t>> others;
    const std::span<std::uint32_t> indices = indices_;
    for (const Triangle* normals = mesh.triangleNormals.data(); const Triangle corners : mesh.triangles) {
      const auto [a, b, c] = *normals++;
      for (const auto& [position, normal] :
           {std::pair(corners[0], a + 1), {corners[1], b + 1}, {corners[2], c + 1}})
        if (const std::uint32_t known = indices[position]; known != normal) {
          indices[position] = normal;
          if (known != 0) [[unlikely]]
            others.emplace_back(+position, +known);
        }
    }
    sortUnique(others);
    std::vector<Vec3> distinct;
    for (auto next = others.begin(); next != others.end();) {
      const std::uint32_t position = next->first;
      distinct = {exact_[indices_[position] - 1]};
      for (; next != others.end() && next->first == position; ++next) {
        const Vec3& normal = exact_[next->second - 1];
        if (std::ranges::none_of(
                distinct, [&](const Vec3& known) { return glm::distance(known, normal) < kCreaseRadians; }))
          distinct.push_back(normal);
      }
      means_.push_back(unitOrZero(std::accumulate(distinct.begin(), distinct.end(), Vec3(0))));
      indices_[position] = static_cast<std::uint32_t>(exact_.size() + means_.size());
    }
  }

  Vec3 at(std::size_t position) const {
    const std::size_t index = indices_[position];
    return index == 0               ? Vec3(0)
           : index <= exact_.size() ? exact_[index - 1]
                                    : means_[index - 1 - exact_.size()];
  }

private:
  std::span<const Vec3> exact_;
  std::vector<Vec3> means_;
  /// Counted from 1, through both lists.
  std::vector<std::uint32_t> indices_;
};

/// The most that a number and the blank after it take as text.
constexpr std::size_t kPlyNumberBytes = 26;

/// One element, as bytes or as a line.
template <class... Numbers>
char* putElement(char* cursor, bool ascii, Numbers... numbers) {
  if (!ascii) return putAt(cursor, numbers...);
  ((cursor = fmt::format_to(cursor, FMT_COMPILE("{} "), +numbers)), ...);
  cursor[-1] = '\n';
  return cursor;
}

void writePlyHeader(OutputFile& file, const MeshOutput& output, bool inFloats) {
  const Mesh& mesh = output.mesh;
  std::size_t vertices = 0;
  std::size_t triangles = 0;
  std::size_t edges = 0;
  for (const Placement& placement : output.placements) {
    const PartMesh& part = mesh.parts[placement.part];
    vertices += part.positions.size();
    triangles += part.triangles.size();
    for (const std::vector<Vec3>& polyline : part.polylines) {
      vertices += distinctPoints(polyline).size();
      edges += std::max<std::size_t>(polyline.size(), 1) - 1;
    }
  }
  if (vertices > INT32_MAX) throw InvalidArgument(fmt::format("PLY holds at most {} vertices", INT32_MAX));
  file.write(fmt::format("ply\nformat {} 1.0\n", output.asked.ascii ? "ascii" : "binary_little_endian"));
  if (output.unit) file.write(fmt::format("comment Lengths are in {}.\n", output.unitInWords()));
  file.write(fmt::format("element vertex {0}\nproperty {1} x\nproperty {1} y\nproperty {1} z\n", vertices,
                         inFloats ? "float" : "double"));
  file.write("property float nx\nproperty float ny\nproperty float nz\n");
  if (triangles > 0)
    file.write(fmt::format("element face {}\nproperty list uchar int vertex_indices\nproperty int face_id\n",
                           triangles));
  if (edges > 0)
    file.write(fmt::format("element edge {}\nproperty int vertex1\nproperty int vertex2\n", edges));
  file.write("end_header\n");
}

/// Writes the vertices of all triangles, then those of all polylines.
void writePlyVertices(OutputFile& file, const MeshOutput& output, bool inFloats) {
  const Mesh& mesh = output.mesh;
  const bool ascii = output.asked.ascii;
  const std::size_t mostBytes = ascii ? 6 * kPlyNumberBytes : sizeof(Vec3) + sizeof(glm::vec3);
  const auto putVertex = [inFloats, ascii](char* cursor, const Vec3& point, const glm::vec3& normal) {
    if (!inFloats) return putElement(cursor, ascii, point.x, point.y, point.z, normal.x, normal.y, normal.z);
    const glm::vec3 rounded = toFloats(point);
    return putElement(cursor, ascii, rounded.x, rounded.y, rounded.z, normal.x, normal.y, normal.z);
  };
  const std::vector<MeanNormals> normals(mesh.parts.begin(), mesh.parts.end());
  for (const Placement& placement : output.placements) {
    const MeshPlacer placer(placement.worldFromPart);
    const std::span<const Vec3> positions = mesh.parts[placement.part].positions;
    file.writeRecords(positions.size(), mostBytes,
                      [&, &its = normals[placement.part]](std::size_t i, char* cursor) {
                        return putVertex(cursor, placer.point(positions[i]), placer.normal(its.at(i)));
                      });
  }
  for (const Placement& placement : output.placements)
    for (const std::vector<Vec3>& polyline : mesh.parts[placement.part].polylines)
      file.writeRecords(distinctPoints(polyline).size(), mostBytes, [&](std::size_t i, char* cursor) {
        return putVertex(cursor, transformed(placement.worldFromPart, polyline[i]), glm::vec3(0));
      });
}

}  // namespace

Warnings writePly(OutputFile& file, const MeshOutput& output) {
  const Mesh& mesh = output.mesh;
  const bool ascii = output.asked.ascii;
  const bool inFloats = suitsFloats(controlBox(output.model));
  writePlyHeader(file, output, inFloats);
  writePlyVertices(file, output, inFloats);
  std::uint32_t first = 0;
  std::uint32_t faceId = 0;
  for (const Placement& placement : output.placements) {
    const PartMesh& part = mesh.parts[placement.part];
    const std::size_t second = mirrors(placement.worldFromPart) ? 2 : 1;
    for (std::size_t face = 0; face + 1 < part.faceStarts.size(); ++face, ++faceId) {
      const Triangle* triangles = part.triangles.data() + part.faceStarts[face];
      file.writeRecords(part.faceStarts[face + 1] - part.faceStarts[face],
                        ascii ? 5 * kPlyNumberBytes : 1 + sizeof(Triangle) + sizeof faceId,
                        [=](std::size_t i, char* cursor) {
                          return putElement(cursor, ascii, std::uint8_t{3}, first + triangles[i][0],
                                            first + triangles[i][second], first + triangles[i][3 - second],
                                            faceId);
                        });
    }
    first += part.positions.size();
  }
  for (const Placement& placement : output.placements)
    for (const std::vector<Vec3>& polyline : mesh.parts[placement.part].polylines) {
      const auto count = static_cast<std::uint32_t>(distinctPoints(polyline).size());
      file.writeRecords(std::max<std::size_t>(polyline.size(), 1) - 1, 2 * kPlyNumberBytes,
                        [=](std::uint32_t i, char* cursor) {
                          return putElement(cursor, ascii, first + i, first + (i + 1) % count);
                        });
      first += count;
    }
  return {};
}

}  // namespace carreau
