// STL, binary or as text.
#include "geometry/io/mesh/float_mesh.hpp"
#include "geometry/io/mesh/mesh_writers.hpp"
#include "geometry/model/placement.hpp"
#include "geometry/support/large_array.hpp"
#include "geometry/support/text.hpp"

#include <fmt/compile.h>

#include <algorithm>
#include <map>
#include <utility>

namespace carreau {
namespace {

constexpr std::size_t kFacetBytes = 50;
/// Twelve floats of at most 16 characters, and the words around them.
constexpr std::size_t kTextFacetBytes = 320;

/// The two ends of what is left of a triangle whose corners rounding has merged, the lesser first.
using Remnant = std::array<std::array<float, 3>, 2>;

Remnant remnantBetween(const glm::vec3& a, const glm::vec3& b) {
  Remnant ends{{{a.x, a.y, a.z}, {b.x, b.y, b.z}}};
  if (ends[1] < ends[0]) std::swap(ends[0], ends[1]);
  return ends;
}

/// The corners of one placement after another, rounded. A triangle that rounding collapses is passed over:
/// its two long edges cancel each other, so a closed mesh stays closed. Where no other triangle runs along
/// it, as on a whole face narrower than the floats' spacing, it stays, or the mesh would lose that part of
/// the model.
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
    findNeedles(part.triangles.size());
    return part.triangles.size();
  }

  std::array<const glm::vec3*, 3> corners(std::size_t i) const {
    return {&points_[triangles_[i][0]], &points_[triangles_[i][second_]],
            &points_[triangles_[i][3 - second_]]};
  }

  bool hasArea(std::size_t i) const {
    const auto [a, b, c] = corners(i);
    return !repeatsACorner(*a, *b, *c);
  }
  bool isWritten(std::size_t i) const { return hasArea(i) || std::ranges::binary_search(needles_, i); }
  std::size_t needleCount() const { return needles_.size(); }
  std::size_t collapsedCount() const { return collapsedCount_; }

private:
  void findNeedles(std::size_t count) {
    std::map<Remnant, std::size_t> uncovered;
    collapsedCount_ = 0;
    for (std::size_t i = 0; i < count; ++i) {
      if (hasArea(i)) continue;
      const auto [a, b, c] = corners(i);
      uncovered.emplace(remnantBetween(*a, *a == *b ? *c : *b), i);
      ++collapsedCount_;
    }
    for (std::size_t i = 0; i < count && !uncovered.empty(); ++i)
      for (int side = 0; side < 3 && hasArea(i); ++side)
        for (const int end : {side, (side + 1) % 3})
          uncovered.erase(remnantBetween(*corners(i)[side], *corners(i)[end]));
    needles_.clear();
    for (const auto& [remnant, triangle] : uncovered) needles_.push_back(triangle);
    std::ranges::sort(needles_);
  }

  const Mesh& mesh_;
  const Placement* placement_ = nullptr;
  std::vector<glm::vec3> points_;
  const Triangle* triangles_ = nullptr;
  std::size_t second_ = 1;
  std::size_t collapsedCount_ = 0;
  /// The collapsed triangles that stay, in order.
  std::vector<std::size_t> needles_;
};

char* putFacet(char* cursor, bool ascii, const glm::vec3& a, const glm::vec3& b, const glm::vec3& c) {
  const Vec3 across = glm::cross(Vec3(b - a), Vec3(c - a));
  const double squared = glm::dot(across, across);
  const glm::vec3 normal(across * (squared > 0 ? 1 / std::sqrt(squared) : 0));
  if (ascii)
    return fmt::format_to(
        cursor,
        FMT_COMPILE("facet normal {} {} {}\n outer loop\n  vertex {} {} {}\n  vertex {} {} {}\n"
                    "  vertex {} {} {}\n endloop\nendfacet\n"),
        normal.x, normal.y, normal.z, a.x, a.y, a.z, b.x, b.y, b.z, c.x, c.y, c.z);
  return putAt(cursor, normal.x, normal.y, normal.z, a, b, c, std::uint16_t{0});
}

}  // namespace

Warnings writeStl(OutputFile& file, const MeshOutput& output) {
  const bool ascii = output.asked.ascii;
  std::size_t meshed = 0;
  std::size_t collapsed = 0;
  std::size_t needles = 0;
  Facets facets(output.mesh);
  for (const Placement& placement : output.placements) {
    meshed += facets.turnTo(placement);
    collapsed += facets.collapsedCount();
    needles += facets.needleCount();
  }
  const std::size_t count = meshed - collapsed + needles;
  if (collapsed == meshed)
    throw InvalidArgument("no triangle is left after rounding to STL's floats; write .obj or .ply");
  if (count > UINT32_MAX) throw InvalidArgument(fmt::format("STL holds at most {} triangles", UINT32_MAX));

  const std::string title = output.unit ? fmt::format("Carreau, in {}", output.unitInWords()) : "Carreau";
  file.write(ascii ? fmt::format("solid {}\n", title) : fmt::format("{:80}", title));
  if (!ascii) file.put(static_cast<std::uint32_t>(count));
  for (const Placement& placement : output.placements)
    file.writeRecords(facets.turnTo(placement), ascii ? kTextFacetBytes : kFacetBytes,
                      [&](std::size_t i, char* cursor) {
                        const auto [a, b, c] = facets.corners(i);
                        return facets.isWritten(i) ? putFacet(cursor, ascii, *a, *b, *c) : cursor;
                      });
  if (ascii) file.write(fmt::format("endsolid {}\n", title));

  Warnings warnings;
  if (count < meshed)
    warnings.push_back(counted(meshed - count, "triangle") + " left out, which rounding to floats collapses");
  if (needles > 0)
    warnings.push_back(counted(needles, "triangle") +
                       " without area kept, for what is narrower than STL's floats can show");
  return warnings;
}

}  // namespace carreau
