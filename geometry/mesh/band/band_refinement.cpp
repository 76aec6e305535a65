// Works in rounds, so that each round's new vertices are evaluated in one batch.
#include "geometry/mesh/band/band_refinement.hpp"

#include "geometry/mesh/face/triangle_judge.hpp"

#include <algorithm>
#include <cmath>

namespace carreau {
namespace {

class BandRefiner {
public:
  BandRefiner(const FaceTask& task, const std::vector<OutlinePoint>& outline, Band& band,
              FaceVertices& vertices)
      : task_(task),
        outline_(outline),
        band_(band),
        mesh_(band.triangulation()),
        vertices_(vertices),
        judge_(task, vertices) {}

  RefinedBand run() {
    // A round about halves the flawed triangles, so this is twice the depth of the triangulation's lattice.
    constexpr int kMostRounds = 60;
    // Noise, or a crest sharper than the tolerance, could take vertices without end. The angle is given up
    // first, so that it cannot starve the tolerance.
    const std::size_t mostForAngle =
        20 * std::size_t{vertices_.size()} + 2000 +
        (task_.criteria.isForSimulation() ? static_cast<std::size_t>(4 * task_.plan.triangles) : 0);
    const std::size_t mostForTolerance = 10 * mostForAngle + 200'000;
    for (int round = 0;; ++round) {
      if (vertices_.size() > mostForAngle) judge_.giveUpAngle();
      const std::vector<Flaw> flaws = inspectChanged();
      if (round == kMostRounds || vertices_.size() > mostForTolerance) break;
      const std::uint32_t before = vertices_.size();
      for (const Flaw& flaw : flaws)
        if (!mesh_.changed(flaw.triangle) && !band_.insert(flaw.steinerPoint, flaw.triangle))
          band_.insert(centroid(judge_.uvOf(band_.corners(flaw.triangle))), flaw.triangle);
      if (vertices_.size() == before) break;
      vertices_.evaluateAdded();
    }
    for (Index triangle = 0; triangle < mesh_.triangleCount(); ++triangle) {
      result_.deviation = std::max(result_.deviation, deviations_[triangle]);
      if (deviations_[triangle] > task_.criteria.tolerance)
        for (Index side = 0; side < 3; ++side) askToSplit(3 * triangle + side);
    }
    return std::move(result_);
  }

private:
  using Index = Triangulation::Index;

  struct Flaw {
    Index triangle = 0;
    Vec2 steinerPoint{0};
  };

  static Vec2 centroid(const UvTriangle& uv) { return (uv[0] + uv[1] + uv[2]) / 3.0; }
  static Vec2 middleOf(const UvTriangle& uv, int side) { return (uv[side] + uv[(side + 1) % 3]) / 2.0; }

  void askToSplit(Index halfEdge) {
    if (const auto segment = band_.segmentOf(halfEdge)) result_.longSegments.push_back(*segment);
  }

  std::vector<Flaw> inspectChanged() {
    std::vector<Flaw> flaws;
    deviations_.resize(mesh_.triangleCount());
    for (Index triangle = 0; triangle < mesh_.triangleCount(); ++triangle) {
      if (!mesh_.changed(triangle) || mesh_.winding(triangle) == 0) continue;
      mesh_.markSeen(triangle);
      const std::optional<Vec2> steinerPoint = inspect(triangle);
      if (steinerPoint && !task_.criteria.grid) flaws.push_back({triangle, *steinerPoint});
    }
    return flaws;
  }

  /// Notes the triangle's deviation, and returns where a new vertex would help, if it needs one.
  std::optional<Vec2> inspect(Index triangle) {
    const Triangle corners = band_.corners(triangle);
    const UvTriangle uv = judge_.uvOf(corners);
    const TriangleVerdict verdict = judge_(corners);
    deviations_[triangle] = verdict.deviation;
    result_.folded = result_.folded || verdict.folded;
    if (const auto side = forbiddenSide(triangle, corners)) return middleOf(uv, *side);
    if (verdict.deviation > task_.criteria.tolerance)
      if (const auto point = verdict.nearIfUnfolded
                                 ? steinerPointForFold(triangle, corners, uv)
                                 : awayFromFixedSides(triangle, uv, judge_.boundUnder(uv).worstPoint(uv));
          point || !verdict.longSide)
        return point;
    const std::optional<int> side = verdict.longSide ? verdict.longSide : verdict.bentSide;
    if (!side) return std::nullopt;
    if (!band_.isFixed(3 * triangle + *side)) return middleOf(uv, *side);
    askToSplit(3 * triangle + *side);
    return std::nullopt;
  }

  /// A folded triangle has a corner beyond its longest side, which the surface bends away from.
  std::optional<Vec2> steinerPointForFold(Index triangle, const Triangle& corners, const UvTriangle& uv) {
    const int longest = std::ranges::max({0, 1, 2}, {}, [&](int side) {
      return glm::distance(vertices_.position(corners[side]), vertices_.position(corners[(side + 1) % 3]));
    });
    if (band_.segmentOf(3 * triangle + longest)) return std::nullopt;
    return band_.isFixed(3 * triangle + longest) ? centroid(uv) : middleOf(uv, longest);
  }

  Vec2 awayFromFixedSides(Index triangle, const UvTriangle& uv, Vec3 weights) const {
    // Nearly the centroid's third. A point nearer to a side that cannot be split would make a sliver.
    constexpr double kLeastWeight = 0.3;
    for (int side = 0; side < 3; ++side) {
      double& opposite = weights[(side + 2) % 3];
      if (band_.isFixed(3 * triangle + side))
        opposite = std::max(opposite, kLeastWeight);
      else if (opposite == 0 && !band_.isFixed(3 * triangle + (side + 1) % 3) &&
               !band_.isFixed(3 * triangle + (side + 2) % 3))
        return middleOf(uv, side);
    }
    return (uv[0] * weights.x + uv[1] * weights.y + uv[2] * weights.z) / (weights.x + weights.y + weights.z);
  }

  std::optional<int> forbiddenSide(Index triangle, const Triangle& corners) const {
    for (int side = 0; side < 3 && !task_.forbiddenChords.empty(); ++side) {
      const std::uint32_t a = corners[side];
      const std::uint32_t b = corners[(side + 1) % 3];
      if (std::max(a, b) < outline_.size() && !band_.isFixed(3 * triangle + side) &&
          std::ranges::binary_search(task_.forbiddenChords,
                                     Chord(std::minmax(outline_[a].shared, outline_[b].shared))))
        return side;
    }
    return std::nullopt;
  }

  const FaceTask& task_;
  const std::vector<OutlinePoint>& outline_;
  Band& band_;
  Triangulation& mesh_;
  FaceVertices& vertices_;
  TriangleJudge judge_;
  std::vector<double> deviations_;
  RefinedBand result_;
};

}  // namespace

RefinedBand refineBand(const FaceTask& task, const std::vector<OutlinePoint>& outline, Band& band,
                       FaceVertices& vertices) {
  if (task.plan.isFlat() && task.forbiddenChords.empty() && !task.criteria.isForSimulation()) return {};
  return BandRefiner(task, outline, band, vertices).run();
}

}  // namespace carreau
