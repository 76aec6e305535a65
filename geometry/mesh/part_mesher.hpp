// Meshes one part: plans its faces, samples its edges, fills the faces and stitches them.
#pragma once

#include "geometry/mesh/mesh_stitcher.hpp"

#include <functional>

namespace carreau {

/// In the part's own units.
struct PartResult {
  PartMesh mesh;
  double deviation = 0;
  double edgeGap = 0;
  std::size_t openEdges = 0;
  std::size_t turnedFaces = 0;
  /// In both lists, `part` is left at 0.
  std::vector<OpenSolid> openSolids;
  std::vector<FaceFailure> failures;
};

/// Each edge is sampled once, and all of its faces use those points. When a face asks for shorter segments,
/// the edge is refined and its faces are meshed again. Every step is independent of the order of the threads.
class PartMesher {
public:
  /// Plans the faces, which takes little memory whatever the tolerance.
  PartMesher(const Part& part, const Criteria& criteria, const Evaluator& evaluator);

  double estimatedTriangles() const;
  /// Calls `faceDone` once for each face, from any thread.
  PartResult run(const std::function<void()>& faceDone) &&;

private:
  /// What the surface and the borders of a subface add to the error of its triangles.
  double inheritedError(std::size_t subface) const;
  /// The most that an edge's subfaces add to the error of its polyline.
  double inheritedError(const SharedEdge& edge) const;
  /// What is left after that error, and after the model's own gap if that is narrow.
  Criteria criteriaFor(std::size_t subface) const;
  Criteria criteriaFor(const SharedEdge& edge) const;
  std::vector<int> leastSegments() const;
  void sampleEdges();
  void evaluateEdge(std::size_t edge);
  void meshSubfaces(const std::vector<std::uint32_t>& subfaces, const std::function<void()>& faceDone);
  /// These return the subfaces that must be meshed again.
  std::vector<std::uint32_t> splitRequestedSegments();
  std::vector<std::uint32_t> forbidCrowdedChords(const MeshStitcher::Census& census, bool curvedFirst);
  std::vector<OpenSolid> openSolids(const MeshStitcher::Census& census) const;
  void report(PartResult& result) const;
  void meshWires(PartResult& result) const;

  const Part& part_;
  Criteria criteria_;
  const Evaluator& evaluator_;
  Topology topology_;
  std::vector<EdgeSamples> edges_;
  /// For each subface.
  std::vector<std::optional<FacePlan>> plans_;
  std::vector<FaceMesh> faces_;
  std::vector<std::vector<Chord>> forbiddenChords_;
  std::vector<BorderError> borderErrors_;
  std::vector<std::string> faults_;
};

}  // namespace carreau
