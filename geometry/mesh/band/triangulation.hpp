// A constrained Delaunay triangulation by edge flips (Lawson 1977; Sloan, "A fast algorithm for generating
// constrained Delaunay triangulations", 1993). Points lie on an integer lattice, so orientation tests are
// exact. The circle test only steers quality, and uses doubles in a metric of the caller's choice.
#pragma once

#include <carreau/types.hpp>

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

namespace carreau {

/// `metric` has the coefficients of dx^2, 2 dx dy and dy^2.
inline double squaredLength(const Vec3& metric, Vec2 step) {
  return (metric.x * step.x + 2 * metric.y * step.y) * step.x + metric.z * step.y * step.y;
}

/// Triangle t has the half-edges 3t, 3t + 1 and 3t + 2, counter-clockwise.
class Triangulation {
public:
  using Point = glm::vec<2, std::int64_t>;
  using Index = std::uint32_t;

  /// Coordinates run from 0 to this, which keeps the orientation test within 64 bits.
  static constexpr std::int64_t kExtent = std::int64_t{1} << 29;
  static constexpr Index kNone = UINT32_MAX;
  /// Vertices below this are the corners of a frame around the lattice.
  static constexpr Index kFrameVertices = 4;

  struct HalfEdge {
    Index origin = 0;
    Index twin = kNone;
    /// The caller's name for a constraint; kNone on a free edge.
    Index tag = kNone;
    /// By how much the winding number on its left exceeds that on its right.
    int step = 0;
  };

  /// What stands in a constraint's way: a vertex on it, or a constraint across it.
  struct Obstacle {
    Index vertex = kNone;
    Index halfEdge = kNone;
  };

  /// Where the search for a point ends.
  struct Location {
    /// Of the triangle that holds the point, or with `blocked` the constraint in the way. kNone if it is
    /// lost.
    Index halfEdge = kNone;
    bool onEdge = false;
    bool blocked = false;
  };

  /// The coefficients of dx^2, 2 dx dy and dy^2 in the squared length at a point.
  using LocalMetric = std::function<Vec3(Point)>;

  /// `metric` scales x and y, unless there is a local one.
  Triangulation(Vec2 metric, std::size_t expectedPoints, LocalMetric localMetric = {});

  /// Walks from the triangle `start`, but not across a constraint with a step.
  Location locate(Point point, Index start) const;
  /// There must be a local metric.
  const Vec3& metricAt(Index vertex) const { return metrics_[vertex]; }

  /// Returns the vertex at `point`, new or not, searching from the triangle `start`. Returns kNone, with
  /// nothing changed, if the way there crosses, or ends on, a constraint with a step.
  Index insert(Point point, Index start);
  /// Makes the segment an edge and adds `step` to it, unless there is an obstacle.
  std::optional<Obstacle> constrain(Index from, Index to, Index tag, int step);
  void release(Index halfEdge);
  /// Gives each triangle its winding number. The constraints' steps must form closed loops.
  void computeWindings();

  Index vertexCount() const { return static_cast<Index>(points_.size()); }
  Index triangleCount() const { return static_cast<Index>(windings_.size()); }
  Point point(Index vertex) const { return points_[vertex]; }
  Index triangleAt(Index vertex) const { return outgoing_[vertex] / 3; }
  const HalfEdge& halfEdge(Index index) const { return edges_[index]; }
  Index target(Index halfEdge) const { return edges_[next(halfEdge)].origin; }
  int winding(Index triangle) const { return windings_[triangle]; }

  /// Whether the triangle is new or has changed since it was last marked as seen.
  bool changed(Index triangle) const { return changed_[triangle] != 0; }
  void markSeen(Index triangle) { changed_[triangle] = 0; }
  void markAllChanged() { changed_.assign(changed_.size(), 1); }

  static Index next(Index halfEdge) { return halfEdge % 3 == 2 ? halfEdge - 2 : halfEdge + 1; }
  static Index previous(Index halfEdge) { return halfEdge % 3 == 0 ? halfEdge + 2 : halfEdge - 1; }

private:
  /// Twice the signed area.
  static std::int64_t orient(Point a, Point b, Point c) {
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
  }

  Index addTriangle(int winding);
  /// Stores `edge` at `index`, and points its twin and its origin there.
  void place(Index index, const HalfEdge& edge);
  void splitTriangle(Index halfEdge, Index vertex);
  void splitEdge(Index halfEdge, Index vertex);
  bool canFlip(Index halfEdge) const;
  bool shouldFlip(Index halfEdge) const;
  void flip(Index halfEdge);
  void restoreDelaunay(bool aroundNewVertex);

  Index findEdge(Index from, Index to) const;
  std::optional<Obstacle> findCrossings(Index from, Index to,
                                        std::vector<std::pair<Index, Index>>& crossings) const;
  void flipAway(Index from, Index to, std::vector<std::pair<Index, Index>>& crossings);

  Vec3 metric_;
  LocalMetric localMetric_;
  /// For each vertex, if there is a local metric.
  std::vector<Vec3> metrics_;
  std::vector<Point> points_;
  std::vector<Index> outgoing_;
  std::vector<HalfEdge> edges_;
  std::vector<int> windings_;
  std::vector<std::uint8_t> changed_;
  /// Half-edges that may not be Delaunay.
  std::vector<Index> suspects_;
};

}  // namespace carreau
