// Joins the meshes of a part's subfaces through the points that they share.
#pragma once

#include "geometry/mesh/face/face_task.hpp"

namespace carreau {

/// `faces` has an entry for each subface, empty where the subface is left out. All three must outlive this.
class MeshStitcher {
public:
  MeshStitcher(const Topology& topology, const std::vector<EdgeSamples>& edges, std::vector<FaceMesh>& faces);

  struct Census {
    /// For each open mesh edge, a subface that uses it.
    std::vector<std::uint32_t> open;
    /// Mesh edges with more than two triangles, though the model's edges do not call for that, and a subface
    /// that uses each.
    std::vector<std::pair<std::uint32_t, Chord>> crowded;
  };

  /// Counts the triangles on each mesh edge between two shared points. The other edges are inside a face.
  Census takeCensus() const;
  /// Empties the faces.
  PartMesh build(std::size_t faceCount) &&;

private:
  std::uint32_t slotOf(const SharedPoint& point) const {
    return point.edge == kNoIndex ? point.index : edgeSlots_[point.edge] + point.index;
  }
  SharedPoint pointIn(std::uint32_t slot) const;
  bool followsEdge(const Chord& chord) const;

  const Topology& topology_;
  const std::vector<EdgeSamples>& edges_;
  std::vector<FaceMesh>& faces_;
  /// Shared points are numbered: the vertices, then each edge's samples. The last entry is their count.
  std::vector<std::uint32_t> edgeSlots_;
};

}  // namespace carreau
