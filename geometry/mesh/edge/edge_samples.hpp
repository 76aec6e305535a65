// Turns an edge into the one polyline that all of its faces use.
#pragma once

#include "geometry/mesh/grid/face_plan.hpp"

#include <carreau/evaluator.hpp>

namespace carreau {

/// The one polyline that stands for an edge in all of its faces.
struct EdgeSamples {
  /// Both ends included.
  std::vector<double> parameters;
  /// Those at the ends are not used: the ends are vertices.
  std::vector<Vec3> positions;
  /// Bounds the distance between the polyline and the curve.
  double deviation = 0;
  /// The edge is a line or a circle, and its segments have one length.
  bool even = false;
};

/// A face beside the edge that is curved, and so has a say in its samples.
struct EdgeNeighbour {
  const Border* border = nullptr;
  const FacePlan* plan = nullptr;
};

struct EdgeTask {
  const Curve& curve;
  Interval range;
  int leastSegments = 1;
  const Topology* topology = nullptr;
  std::vector<EdgeNeighbour> neighbours;
};

/// Chooses parameters whose segments keep the criteria on the curve and on the neighbours, each about one
/// cell long at most, with one at each corner and crease. Gives the positions too if they are even.
EdgeSamples sampleEdge(const EdgeTask& task, const Criteria& criteria);

}  // namespace carreau
