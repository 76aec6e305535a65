#include "geometry/mesh/band/untangling.hpp"

#include "geometry/mesh/bound/face_fault.hpp"
#include "geometry/mesh/face/triangle_judge.hpp"
#include "geometry/numeric/sort_unique.hpp"

#include <algorithm>

namespace carreau {
namespace {

class EarClipper {
public:
  EarClipper(const FaceTask& task, const std::vector<OutlinePoint>& outline, const FaceVertices& vertices)
      : next(outline.size()),
        task_(task),
        judge_(task, vertices),
        vertices_(vertices),
        before_(outline.size()) {
    for (std::uint32_t i = 0; i < outline.size(); ++i) before_[next[i] = outline[i].next] = i;
  }

  /// Cuts off the points as far as the tolerance lets it, the short cuts first. False if none could go.
  bool clip(std::vector<std::uint32_t> points, Untangled& result) {
    const auto span = [&](std::uint32_t point) {
      return glm::distance(vertices_.position(before_[point]), vertices_.position(next[point]));
    };
    sortUnique(points);
    std::ranges::stable_sort(points, {}, span);
    // Of two neighbours only one goes, so that no more goes than must, and the ears stay small.
    std::vector<bool> stays(next.size());
    const std::size_t earsBefore = result.ears.size();
    for (const std::uint32_t point : points) {
      const Triangle ear{before_[point], point, next[point]};
      if (stays[point] || next[ear[2]] == ear[0] || !accept(ear, result)) continue;
      stays[ear[0]] = stays[ear[2]] = true;
      next[ear[0]] = ear[2];
      before_[ear[2]] = ear[0];
      next[point] = kNoIndex;
    }
    return result.ears.size() > earsBefore;
  }

  /// For each outline point, the next that is left; kNoIndex once it is cut off.
  std::vector<std::uint32_t> next;

private:
  bool accept(const Triangle& ear, Untangled& result) const {
    // It leaves the triangle on the cut's other side some room.
    constexpr double kOfTolerance = 0.9;
    const TriangleVerdict verdict = judge_(ear);
    if (verdict.deviation > kOfTolerance * task_.criteria.tolerance || verdict.longSide) return false;
    result.ears.push_back(ear);
    result.deviation = std::max(result.deviation, verdict.deviation);
    result.folded = result.folded || verdict.folded;
    return true;
  }

  const FaceTask& task_;
  TriangleJudge judge_;
  const FaceVertices& vertices_;
  std::vector<std::uint32_t> before_;
};

}  // namespace

std::optional<Untangled> untangle(const Band& tangled, const FaceTask& task,
                                  const std::vector<OutlinePoint>& outline, const GridCells& cells,
                                  FaceVertices& vertices) try {
  // An attempt takes a third or more of a tangle's points.
  constexpr int kMostAttempts = 20;
  // Each triangulates the whole band again, so a large band gets fewer.
  constexpr int kMostVertices = 12'000;
  const int attempts = std::clamp(
      kMostVertices / static_cast<int>(outline.size() + cells.bandVertices.size()), 4, kMostAttempts);
  EarClipper clipper(task, outline, vertices);
  Untangled result;
  for (int attempt = 0; attempt < attempts; ++attempt) {
    std::vector<std::uint32_t> points;
    for (const Band::Crossing& crossing : (result.band ? *result.band : tangled).crossings())
      points.insert(points.end(), {crossing.segment, clipper.next[crossing.segment]});
    if (points.empty()) return result;
    if (!clipper.clip(std::move(points), result)) break;
    result.band = std::make_unique<Band>(task, outline, cells, vertices, clipper.next);
  }
  return std::nullopt;
} catch (const FaceFault&) {
  return std::nullopt;
}

}  // namespace carreau
