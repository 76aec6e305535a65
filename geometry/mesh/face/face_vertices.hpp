// The vertices of one face's mesh, evaluated in batches.
#pragma once

#include "geometry/mesh/face/outline.hpp"

namespace carreau {

/// A face's local vertices, the outline's first, with their positions and their normals along Su x Sv.
class FaceVertices {
public:
  FaceVertices(const FaceTask& task, const std::vector<OutlinePoint>& outline);

  /// Adds the points of the grid's inner lines for which `wanted` is set, row by row.
  void addGrid(const std::vector<std::uint8_t>& wanted);
  /// The vertex has no position or normal until evaluateAdded is called.
  std::uint32_t add(Vec2 uv);
  void evaluateAdded();

  std::uint32_t size() const { return static_cast<std::uint32_t>(uv_.size()); }
  Vec2 uv(std::uint32_t vertex) const { return uv_[vertex]; }
  const Vec3& position(std::uint32_t vertex) const { return positions_[vertex]; }
  /// On a crease, the normal on the side where the point `toward` lies.
  const Vec3& normal(std::uint32_t vertex, Vec2 toward) const {
    const std::uint32_t side = sideNormal(vertex, toward);
    return side == kNoIndex ? normals_[vertex] : sideNormals_[side];
  }
  bool hasCreases() const { return hasCreases_; }

  /// Fills in the positions and normals of a mesh whose triangles are final.
  void moveInto(FaceMesh& mesh) &&;

private:
  std::uint32_t sideNormal(std::uint32_t vertex, Vec2 toward) const;
  void evaluateCreaseSides();

  const FaceTask& task_;
  std::size_t sharedCount_;
  bool hasCreases_;
  std::vector<Vec2> uv_;
  std::vector<Vec3> positions_;
  std::vector<Vec3> normals_;
  /// For each vertex, its normals just below it in u, in v and in both; kNoIndex where no crease makes them
  /// differ.
  std::vector<std::array<std::uint32_t, 3>> sides_;
  std::vector<Vec3> sideNormals_;
};

}  // namespace carreau
