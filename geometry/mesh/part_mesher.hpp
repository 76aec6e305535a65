// Meshes one part: plans its faces, samples its edges, fills the faces, parts those that cross, and stitches
// them.
#pragma once

#include "geometry/mesh/mesh_stitcher.hpp"
#include "geometry/mesh/solid/shells.hpp"

#include <functional>

namespace carreau {

/// In the part's own units.
struct PartResult {
  PartMesh mesh;
  double deviation = 0;
  double edgeGap = 0;
  std::size_t openEdges = 0;
  std::size_t turnedFaces = 0;
  MeshedVolume volume;
  /// In these lists, `part` is left at 0.
  std::vector<CrossedBody> crossedBodies;
  std::vector<OpenSolid> openSolids;
  std::vector<FaceFailure> failures;
};

/// Each edge is sampled once, and all of its faces use those points. When a face asks for shorter segments,
/// the edge is refined and its faces are meshed again. Every step is independent of the order of the threads.
class PartMesher {
public:
  /// Plans the faces, which takes little memory whatever the tolerance.
  PartMesher(const Part& part, Topology topology, const Criteria& criteria, const Evaluator& evaluator);

  double estimatedTriangles() const;
  /// Calls `faceDone` once for each face, from any thread.
  PartResult run(const std::function<void()>& faceDone) &&;

private:
  /// What the surface and the borders of a subface add to the error of its triangles.
  double inheritedError(std::size_t subface) const;
  /// The most that an edge's subfaces add to the error of its polyline.
  double inheritedError(const SharedEdge& edge) const;
  /// What is left after that error, and after the model's own gap if that is narrow.
  /// `mostAbsorbed` is the fraction of the tolerance that may go to making up for a wide gap.
  Criteria criteriaBesideGap(std::size_t subface, double mostAbsorbed) const;
  Criteria criteriaFor(std::size_t subface) const;
  Criteria criteriaFor(const SharedEdge& edge) const;
  std::vector<int> leastSegments() const;
  void sampleEdges();
  /// For simulation: makes the segments' lengths follow the faces' widths, and change gradually.
  void gradeEdges(std::vector<std::uint32_t> subfaces);
  void evaluateEdge(std::size_t edge);
  FaceTask taskOf(std::uint32_t subface) const;
  /// Roughly.
  double triangleCountOf(std::uint32_t subface) const;
  void meshSubfaces(const std::vector<std::uint32_t>& subfaces, const std::function<void()>& faceDone);
  /// Meshes the subfaces, and again for as long as some ask for shorter segments. Marks them all as changed.
  void meshUntilContent(std::vector<std::uint32_t> subfaces, const std::function<void()>& faceDone = {});
  /// Returns whether any subface was meshed again.
  bool resolveCrowdedChords(MeshStitcher::Census& census);
  /// Brings the census and the `known` crossings up to date, and returns the new ones among those.
  std::vector<Crossing> inspectChanged(std::span<const std::uint32_t> groups, MeshStitcher::Census& census,
                                       std::vector<Crossing>& known);
  /// Returns the crossings that are left.
  std::vector<Crossing> resolveCrossings(std::span<const std::uint32_t> groups, MeshStitcher::Census& census);
  void reportCrossings(std::span<const Crossing> crossings, const ShellSorter& shells,
                       PartResult& result) const;
  MeshedFaces meshedFaces() const { return {topology_, plans_, faces_, borderErrors_}; }
  /// These return the subfaces that must be meshed again.
  std::vector<std::uint32_t> splitSegments(std::vector<SharedPoint> requests,
                                           std::vector<SharedPoint> urgent = {});
  std::vector<std::uint32_t> forbidCrowdedChords(const MeshStitcher::Census& census, bool curvedFirst);
  std::vector<OpenSolid> openSolids(const MeshStitcher::Census& census) const;
  void report(const MeshStitcher::Census& census, PartResult& result) const;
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
  std::vector<std::vector<Vec2>> requiredPoints_;
  /// Meshed since the last search for crossings.
  std::vector<bool> changed_;
  std::vector<BorderError> borderErrors_;
  std::vector<std::string> faults_;
};

}  // namespace carreau
