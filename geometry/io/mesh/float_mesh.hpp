// What the binary mesh formats share: 32-bit floats, and one normal for each vertex.
#pragma once

#include <carreau/mesh.hpp>

#include <bit>

namespace carreau {

static_assert(std::endian::native == std::endian::little, "binary formats are written from memory");

/// Whether the box is so near the origin, for its size, that floats lose little more than they must.
bool suitsFloats(const Box& box);

[[noreturn]] void refuseAsFloats(const Vec3& point);

/// Throws InvalidArgument beyond a float's range.
inline glm::vec3 toFloats(const Vec3& point) {
  const glm::vec3 rounded(point);
  if (!std::isfinite(rounded.x) || !std::isfinite(rounded.y) || !std::isfinite(rounded.z))
    refuseAsFloats(point);
  return rounded;
}

inline bool repeatsACorner(const glm::vec3& a, const glm::vec3& b, const glm::vec3& c) {
  return a == b || b == c || c == a;
}

/// Normals that differ by less count as one: no shading shows the difference, and it is well above a float's
/// rounding.
inline constexpr double kCreaseRadians = 1e-5;

/// A mesh's positions, repeated only where the faces that meet there disagree on the normal.
struct SplitVertices {
  explicit SplitVertices(const PartMesh& mesh);

  struct Vertex {
    std::uint32_t position;
    std::uint32_t normal;
  };
  /// Those that a triangle uses.
  std::vector<Vertex> vertices;
  /// The mesh's triangles, as indices into `vertices`.
  std::vector<Triangle> triangles;
};

/// A polyline's points without the repeat that closes it.
inline std::span<const Vec3> distinctPoints(std::span<const Vec3> polyline) {
  const bool closed = polyline.size() > 2 && polyline.front() == polyline.back();
  return polyline.first(polyline.size() - (closed ? 1 : 0));
}

}  // namespace carreau
