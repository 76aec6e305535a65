// Delaunay refinement by circumcentres (Chew, "Guaranteed-quality mesh generation for curved surfaces", 1993;
// Ruppert, "A Delaunay refinement algorithm for quality 2-dimensional mesh generation", 1995). Each triangle
// is measured in the mean metric of its corners. Segments belong to other faces too, so they are not split
// here.
#include "geometry/mesh/band/isotropic_refinement.hpp"

#include "geometry/mesh/face/triangle_judge.hpp"

#include <algorithm>
#include <cmath>

namespace carreau {
namespace {

/// A triangle of the lattice, with its lengths in space. Side i runs from corner i to the next.
struct MeasuredTriangle {
  MeasuredTriangle(const Triangulation& mesh, Triangulation::Index triangle) {
    for (int i = 0; i < 3; ++i) {
      const Triangulation::Index vertex = mesh.halfEdge(3 * triangle + i).origin;
      corners[i] = Vec2(mesh.point(vertex));
      metric += mesh.metricAt(vertex) / 3.0;
    }
    for (int i = 0; i < 3; ++i) squared[i] = squaredLength(metric, corners[(i + 1) % 3] - corners[i]);
  }

  double length(int side) const { return std::sqrt(squared[side]); }

  double distanceToSide(int side, Vec2 point) const {
    const Vec2 offset = point - corners[side];
    const Vec2 run = corners[(side + 1) % 3] - corners[side];
    const double along =
        (squared[side] + squaredLength(metric, offset) - squaredLength(metric, offset - run)) / 2;
    return std::sqrt(squaredLength(metric, offset - run * std::clamp(along / squared[side], 0.0, 1.0)));
  }

  /// Of the angle opposite a side.
  double cosine(int side) const {
    const double a = squared[(side + 1) % 3];
    const double b = squared[(side + 2) % 3];
    return (a + b - squared[side]) / (2 * std::sqrt(a * b));
  }

  Vec2 circumcenter() const {
    const Vec3 weights = squared * (squared.x + squared.y + squared.z - 2.0 * squared);
    return (corners[2] * weights.x + corners[0] * weights.y + corners[1] * weights.z) /
           (weights.x + weights.y + weights.z);
  }

  std::array<Vec2, 3> corners;
  Vec3 metric{0};
  Vec3 squared{0};
};

/// The strips of the chart along its poles. The triangles there are a fan, which no vertex widens: refining
/// them for their shape would go on into the pole.
class PoleGuards {
public:
  explicit PoleGuards(const std::vector<OutlinePoint>& outline) {
    // Of the first step on the way out.
    constexpr double kReach = 0.7;
    for (const OutlinePoint& last : outline) {
      const OutlinePoint& pole = outline[last.next];
      if (last.border->edge != kNoIndex || pole.border->edge == kNoIndex || pole.uv == last.uv) continue;
      const Vec2 across = glm::normalize(Vec2(last.uv.y - pole.uv.y, pole.uv.x - last.uv.x));
      strips_.push_back(
          {pole.uv, across, kReach * std::abs(glm::dot(outline[pole.next].uv - pole.uv, across))});
    }
  }

  bool cover(Vec2 uv) const {
    return std::ranges::any_of(strips_, [&](const Strip& strip) {
      return std::abs(glm::dot(uv - strip.origin, strip.across)) <= strip.width;
    });
  }
  bool touch(const Triangle& corners, const FaceVertices& vertices) const {
    return std::ranges::any_of(corners, [&](std::uint32_t corner) { return cover(vertices.uv(corner)); });
  }

private:
  struct Strip {
    Vec2 origin;
    Vec2 across;
    double width;
  };

  std::vector<Strip> strips_;
};

class IsotropicRefiner {
public:
  IsotropicRefiner(const FaceTask& task, const std::vector<OutlinePoint>& outline, Band& band,
                   FaceVertices& vertices)
      : task_(task),
        poles_(outline),
        band_(band),
        mesh_(band.triangulation()),
        vertices_(vertices),
        judge_(task, vertices) {}

  std::vector<std::uint32_t> run() {
    // A round about doubles the vertices where they are needed; the last few mend single triangles.
    constexpr int kMostRounds = 100;
    const double mostVertices = 50 * (vertices_.size() + task_.plan.triangles) + 1000;
    std::vector<std::pair<double, Index>> flawed;
    for (int round = 0; round < kMostRounds && vertices_.size() < mostVertices; ++round) {
      flawed.clear();
      for (Index triangle = 0; triangle < mesh_.triangleCount(); ++triangle) {
        if (!mesh_.changed(triangle) || mesh_.winding(triangle) == 0) continue;
        mesh_.markSeen(triangle);
        if (const MeasuredTriangle measured(mesh_, triangle); isFlawed(triangle, measured))
          flawed.emplace_back(-(measured.squared.x + measured.squared.y + measured.squared.z), triangle);
      }
      // The large ones first, which spaces the vertices evenly.
      std::ranges::sort(flawed);
      const std::uint32_t before = vertices_.size();
      for (const auto& [size, triangle] : flawed)
        if (!mesh_.changed(triangle)) insertCircumcenter(triangle);
      if (vertices_.size() == before) break;
      task_.criteria.triangles->require(2.0 * vertices_.size());
      vertices_.evaluateAdded();
    }
    mesh_.markAllChanged();
    return std::move(longSegments_);
  }

private:
  using Index = Triangulation::Index;

  bool isFlawed(Index triangle, const MeasuredTriangle& measured) const {
    // That of 25 degrees: room above the promised 20 for the error of the mean metric.
    constexpr double kSkinnyCosine = 0.906;
    const Triangle corners = band_.corners(triangle);
    const auto [shortest, longest] =
        std::ranges::minmax({0, 1, 2}, {}, [&](int side) { return measured.squared[side]; });
    if (measured.length(longest) < task_.criteria.thin) return false;
    const bool skinny = measured.cosine(shortest) > kSkinnyCosine;
    if (skinny && measured.length(shortest) < task_.criteria.thin / 2 &&
        measured.length(longest) < 4 * task_.criteria.thin)
      return false;
    // No vertex widens a corner of the face itself.
    const bool inCorner =
        band_.isFixed(3 * triangle + (shortest + 1) % 3) && band_.isFixed(3 * triangle + (shortest + 2) % 3);
    if (skinny && !inCorner && !poles_.touch(corners, vertices_)) return true;
    return !judge_.passes(judge_(corners));
  }

  void insertCircumcenter(Index triangle) {
    // Of a segment's length. A nearer vertex would make a flat triangle on it.
    constexpr double kClearance = 0.22;
    const MeasuredTriangle measured(mesh_, triangle);
    const Vec2 centroid = (measured.corners[0] + measured.corners[1] + measured.corners[2]) / 3.0;
    const Vec2 offset = measured.circumcenter() - centroid;
    const double reach = std::max(std::abs(offset.x), std::abs(offset.y)) / (Triangulation::kExtent / 2.0);
    if (!std::isfinite(reach)) return;
    const Vec2 center = centroid + offset / std::max(reach, 1.0);
    if (poles_.cover(band_.inChart(center))) return;
    const Triangulation::Location location = mesh_.locate(Triangulation::Point(center), triangle);
    if (location.halfEdge == Triangulation::kNone) return;
    const Index host = location.halfEdge / 3;
    const MeasuredTriangle around(mesh_, host);
    for (int side = 0; side < 3; ++side) {
      const Index halfEdge = 3 * host + side;
      if (!band_.isFixed(halfEdge)) continue;
      if (!(location.blocked && halfEdge == location.halfEdge) &&
          around.distanceToSide(side, center) > kClearance * around.length(side))
        continue;
      const bool isWide = around.distanceToSide(side, around.corners[(side + 2) % 3]) >= task_.criteria.thin;
      if (const auto segment = band_.segmentOf(halfEdge);
          segment && isWide && around.length(side) > 2 * task_.criteria.thin)
        longSegments_.push_back(*segment);
      return;
    }
    band_.insert(band_.inChart(center), host);
  }

  const FaceTask& task_;
  PoleGuards poles_;
  Band& band_;
  Triangulation& mesh_;
  FaceVertices& vertices_;
  TriangleJudge judge_;
  std::vector<std::uint32_t> longSegments_;
};

}  // namespace

std::vector<std::uint32_t> gradeOutline(const FaceTask& task, const std::vector<OutlinePoint>& outline,
                                        Band& band, const FaceVertices& vertices) {
  // A right triangle with these legs has an angle of 24 degrees.
  constexpr double kMostLengthOfWidth = 2.25;
  const Triangulation& mesh = band.triangulation();
  const PoleGuards poles(outline);
  std::vector<std::uint32_t> longSegments;
  for (Triangulation::Index triangle = 0; triangle < mesh.triangleCount(); ++triangle)
    for (int side = 0; side < 3 && mesh.winding(triangle) != 0; ++side) {
      const std::optional<std::uint32_t> segment = band.segmentOf(3 * triangle + side);
      if (!segment || poles.touch(band.corners(triangle), vertices)) continue;
      const MeasuredTriangle measured(mesh, triangle);
      const double width = measured.distanceToSide(side, measured.corners[(side + 2) % 3]);
      if (width >= task.criteria.thin && measured.length(side) > kMostLengthOfWidth * width)
        longSegments.push_back(*segment);
    }
  return longSegments;
}

std::vector<std::uint32_t> refineIsotropically(const FaceTask& task, const std::vector<OutlinePoint>& outline,
                                               Band& band, FaceVertices& vertices) {
  return IsotropicRefiner(task, outline, band, vertices).run();
}

}  // namespace carreau
