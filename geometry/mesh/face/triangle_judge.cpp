#include "geometry/mesh/face/triangle_judge.hpp"

#include "geometry/mesh/face/face_survey.hpp"
#include "geometry/mesh/face/triangle_check.hpp"
#include "geometry/model/extent.hpp"

#include <algorithm>
#include <cmath>

namespace carreau {
namespace {

/// Over the longest side.
double heightOf(const UvTriangle& p) {
  const Vec2 a = p[1] - p[0];
  const Vec2 b = p[2] - p[0];
  return std::abs(twiceArea(p[0], p[1], p[2])) /
         std::max({glm::length(a), glm::length(b), glm::distance(a, b)});
}

}  // namespace

TriangleJudge::TriangleJudge(const FaceTask& task, const FaceVertices& vertices)
    : task_(task), vertices_(vertices), leastCosine_(task.plan.isFlat() ? -1 : task.criteria.leastCosine()) {}

TriangleVerdict TriangleJudge::operator()(const Triangle& corners) const {
  if (task_.plan.isFlat()) return {.longSide = tooLongSide(corners)};
  const UvTriangle uv = uvOf(corners);
  const PatchBound bound = boundUnder(uv);
  TriangleShape shape = checkTriangle(vertices_, corners, leastCosine_);
  TriangleVerdict verdict{.folded = shape.height > 0, .longSide = tooLongSide(corners)};
  // A sliver in the parameters covers nothing that the curve under its longest side does not come near.
  if (verdict.folded)
    shape.height =
        std::min(shape.height, heightOf({uv[0] * bound.speed, uv[1] * bound.speed, uv[2] * bound.speed}));
  const Deviation deviation = bound.overTriangle(uv);
  verdict.deviation = shape.deviation(deviation) + task_.plan.bounds.slack();
  verdict.nearIfUnfolded = deviation.least() + task_.plan.bounds.slack() <= task_.criteria.tolerance;
  if (shape.bentSide && !isNearlySliver(corners) &&
      !isTiny(corners[*shape.bentSide], corners[(*shape.bentSide + 1) % 3], shape.leastCosine))
    verdict.bentSide = shape.bentSide;
  return verdict;
}

std::optional<int> TriangleJudge::tooLongSide(const Triangle& corners) const {
  if (!task_.criteria.isForSimulation()) return std::nullopt;
  const auto length = [&](int side) {
    return glm::distance(vertices_.position(corners[side]), vertices_.position(corners[(side + 1) % 3]));
  };
  const int longest = std::ranges::max({0, 1, 2}, {}, length);
  return length(longest) > task_.criteria.maxEdge ? std::optional(longest) : std::nullopt;
}

// Where a surface is pinched, its normal is noise along sides of any length, and halving those only makes
// slivers.
bool TriangleJudge::isNearlySliver(const Triangle& corners) const {
  constexpr double kResolutions = 4;
  const Vec3 first = vertices_.position(corners[1]) - vertices_.position(corners[0]);
  const Vec3 second = vertices_.position(corners[2]) - vertices_.position(corners[0]);
  return isSliver(first, second, glm::cross(first, second), kResolutions * task_.criteria.resolution);
}

// Around a singular point the normal turns as much along a short side as along a long one. A side that
// one more halving may mend is followed further.
bool TriangleJudge::isTiny(std::uint32_t a, std::uint32_t b, double cosine) const {
  constexpr double kLeastCells = 0.1;
  constexpr double kLeastCellsIfNear = 0.01;
  const double leastCells = cosine > std::cos(2 * task_.criteria.angle) ? kLeastCellsIfNear : kLeastCells;
  if (!shortest_)
    shortest_ = task_.criteria.shortestForAngle(boxOf(task_.subface.surface->points()).diagonal());
  const GridLines& grid = task_.plan.grid;
  return glm::distance(vertices_.position(a), vertices_.position(b)) < *shortest_ ||
         glm::distance(grid.cellCoordinates(vertices_.uv(a)), grid.cellCoordinates(vertices_.uv(b))) <
             leastCells;
}

}  // namespace carreau
