// Decides where a mesh must become finer so that its crossings go.
#pragma once

#include "geometry/mesh/solid/crossing_search.hpp"

#include <cmath>
#include <functional>
#include <map>
#include <set>

namespace carreau {

struct CrossingRefinement {
  /// Segments to halve, each named by its first sample.
  std::vector<SharedPoint> segments;
  /// New vertices, by subface and place in its chart.
  std::vector<std::pair<std::uint32_t, Vec2>> points;
};

/// Remembers how the crossings between each two subfaces have fared from round to round.
class CrossingProgress {
public:
  /// Erases all crossings of the subfaces between which refinement makes them neither fewer nor shallower.
  /// `crossings` must be in the order of their subfaces.
  void dropStalled(std::vector<Crossing>& crossings, const MeshedFaces& faces);

private:
  struct Record {
    double count = INFINITY;
    double depth = INFINITY;
    int stalls = 0;
  };

  std::map<std::array<std::uint32_t, 2>, Record> records_;
  std::set<std::uint32_t> givenUp_;
};

/// Halves those sides of the crossing triangles that sag most below their surface or their edge. Faces that
/// cross more deeply than their errors explain do so in the model too, and are left alone. `crossings` must
/// be in the order of their subfaces.
CrossingRefinement refineCrossings(std::span<const Crossing> crossings, const MeshedFaces& faces,
                                   const std::function<FaceTask(std::uint32_t)>& taskOf);

}  // namespace carreau
