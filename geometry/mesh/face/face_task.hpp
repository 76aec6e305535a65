// What goes into the meshing of one subface, and what comes out.
#pragma once

#include "geometry/mesh/edge/edge_samples.hpp"

#include <carreau/mesh.hpp>

#include <compare>

namespace carreau {

/// A point that faces share: sample `index` of an edge, or, with no edge, the vertex `index`.
struct SharedPoint {
  std::uint32_t edge = kNoIndex;
  std::uint32_t index = 0;

  auto operator<=>(const SharedPoint&) const = default;
};

/// A mesh edge between two shared points, the lesser first.
using Chord = std::pair<SharedPoint, SharedPoint>;

struct FaceTask {
  const Vec3& positionOf(const SharedPoint& point) const {
    return point.edge == kNoIndex ? topology.vertices[point.index] : edges[point.edge].positions[point.index];
  }

  const Topology& topology;
  const Subface& subface;
  const FacePlan& plan;
  const std::vector<EdgeSamples>& edges;
  Criteria criteria;
  const Evaluator& evaluator;
  /// Sorted. Another face joins these points too, so this one must not.
  const std::vector<Chord>& forbiddenChords;
  /// Points of the chart that must be vertices, because triangles crossed there.
  const std::vector<Vec2>& requiredPoints;
};

/// What one pass over a face's triangles tells about them.
struct FaceSurvey {
  Box box;
  /// Holds their unit normals. It is found only for a curved face.
  Box normals;
  /// The sum of their normals, each as long as twice its triangle's area.
  Vec3 areaVector{0};
  /// Six times the volume of the cone from the first vertex to them.
  double coneVolume = 0;
  /// An estimate of the volume between them and the surface, positive where that bulges outward.
  double lostVolume = 0;
  /// One is no higher than the criteria's resolution.
  bool hasSlivers = false;
};

/// Local vertices are the shared points, then the face's own.
struct FaceMesh {
  /// For each triangle, its corners' indices into `normals`.
  const std::vector<Triangle>& normalIndices() const {
    return triangleNormals.empty() ? triangles : triangleNormals;
  }

  std::vector<SharedPoint> shared;
  std::vector<Vec3> positions;
  /// In the chart. Empty for a flat face.
  std::vector<Vec2> uv;
  std::vector<Triangle> triangles;
  /// The first normals are those of the local vertices.
  std::vector<Vec3> normals;
  /// Empty where it equals `triangles`, as it does without creases.
  std::vector<Triangle> triangleNormals;
  double deviation = 0;
  /// How far the outline reaches across itself.
  double overlap = 0;
  /// Segments, each named by its first sample, that the face would like halved.
  std::vector<SharedPoint> splitRequests;
  /// Those that would only give its triangles a better shape.
  std::vector<SharedPoint> shapeRequests;
  /// The subface's loops that have it on their right.
  std::vector<std::uint32_t> backwardLoops;
  /// Some triangle faces away from the surface.
  bool folded = false;
  /// Some edge within it has more than two triangles.
  bool crowded = false;
  FaceSurvey survey;
};

}  // namespace carreau
