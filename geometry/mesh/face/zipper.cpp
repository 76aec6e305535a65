#include "geometry/mesh/face/zipper.hpp"

#include "geometry/mesh/face/triangle_judge.hpp"

#include <algorithm>
#include <utility>

namespace carreau {

bool zipOutline(const FaceTask& task, const std::vector<OutlinePoint>& outline, const FaceVertices& vertices,
                FaceMesh& mesh) {
  // Of a triangle's height to its length, with the rectangle taken as a square. The Delaunay triangulation
  // may avoid thinner ones. A strip's triangles are as thin as its steps are short.
  constexpr double kLeastAspect = 0.05;
  // Of the rectangle: a step back by this much is rounding.
  constexpr double kNoise = 1e-7;
  const GridLines& grid = task.plan.grid;
  const auto count = static_cast<std::uint32_t>(outline.size());
  if (task.subface.loops.size() > 1 || count < 3 || std::min(grid.cellCount(0), grid.cellCount(1)) > 1 ||
      task.criteria.grid || task.plan.isotropic || !task.forbiddenChords.empty() ||
      !task.requiredPoints.empty() || vertices.hasCreases())
    return false;
  const Vec2 size = task.plan.bounds.high() - task.plan.bounds.low();
  const Vec2 extent = size * grid.metric;
  const int axis = extent.x >= extent.y ? 0 : 1;
  const Vec2 scale = 1.0 / size;
  const double leastArea = kLeastAspect / count;
  const auto place = [&](std::uint32_t point) { return outline[point].uv[axis] * scale[axis]; };
  const std::uint32_t back = outline[0].next == 1 ? count - 1 : 1;

  std::uint32_t ahead = 0;
  for (std::uint32_t i = 1; i < count; ++i)
    if (place(i) < place(ahead)) ahead = i;
  std::uint32_t behind = (ahead + back) % count;
  std::vector<Triangle> triangles;
  triangles.reserve(count - 2);
  const TriangleJudge judge(task, vertices);
  double deviation = 0;
  // The sweep starts from the segment that leaves the first point most steeply.
  if (const std::uint32_t next = outline[ahead].next; place(next) < place(behind))
    behind = std::exchange(ahead, next);
  while (triangles.size() < count - 2) {
    const std::uint32_t nextAhead = outline[ahead].next;
    const std::uint32_t nextBehind = (behind + back) % count;
    const bool movesAhead = place(nextAhead) <= place(nextBehind) + kNoise;
    const Triangle corners{behind, ahead, movesAhead ? nextAhead : nextBehind};
    std::uint32_t& moved = movesAhead ? ahead : behind;
    if (place(corners[2]) < place(moved) - kNoise && triangles.size() + 3 < count) return false;
    moved = corners[2];

    const UvTriangle uv = judge.uvOf(corners);
    const Vec2 reach =
        (glm::max(uv[0], glm::max(uv[1], uv[2])) - glm::min(uv[0], glm::min(uv[1], uv[2]))) * scale;
    const double area = twiceArea(uv[0], uv[1], uv[2]) * scale.x * scale.y;
    if (!(area > leastArea * glm::dot(reach, reach))) return false;
    const TriangleVerdict verdict = judge(corners);
    if (!judge.passes(verdict) || verdict.folded) return false;
    deviation = std::max(deviation, verdict.deviation);
    triangles.push_back(corners);
  }
  mesh.triangles = std::move(triangles);
  mesh.deviation = deviation;
  return true;
}

}  // namespace carreau
