#include "geometry/mesh/face_mesher.hpp"

#include "geometry/mesh/band/band_refinement.hpp"
#include "geometry/mesh/band/isotropic_refinement.hpp"
#include "geometry/mesh/band/untangling.hpp"
#include "geometry/mesh/bound/face_fault.hpp"
#include "geometry/mesh/face/face_survey.hpp"
#include "geometry/mesh/face/zipper.hpp"
#include "geometry/support/invariant.hpp"

#include <algorithm>

namespace carreau {
namespace {

/// How far the border's middle is from the segment, with u and v scaled by `speed`.
double sagittaOf(const FaceTask& task, const std::vector<OutlinePoint>& outline, std::uint32_t segment,
                 Vec2 speed) {
  const OutlinePoint& start = outline[segment];
  if (start.border->edge == kNoIndex) return 0;
  const double* t = &task.edges[start.border->edge].parameters[start.segment];
  const Vec2 offset =
      (task.plan.snap(task.plan.chart.pointOf(*start.border, (t[0] + t[1]) / 2)) - start.uv) * speed;
  const Vec2 run = (outline[start.next].uv - start.uv) * speed;
  return run == Vec2(0) ? glm::length(offset)
                        : std::abs(offset.x * run.y - offset.y * run.x) / glm::length(run);
}

/// Polylines can cross where their curves do not. Then shorter segments help; otherwise the model is at
/// fault.
void judgeCrossings(const FaceTask& task, const std::vector<OutlinePoint>& outline, const Band& band,
                    std::vector<std::uint32_t>& longSegments, FaceMesh& mesh) {
  // Two segments share the blame for a crossing, and a middle point underestimates a sagitta. A segment that
  // is all but straight cannot be the cause.
  constexpr double kExplainedFraction = 0.3;
  constexpr double kNegligibleFraction = 1e-4;
  for (const Band::Crossing& crossing : band.crossings()) {
    const Vec2 uv = outline[crossing.segment].uv;
    const Vec2 speed = task.plan.bounds.over(uv, uv).speed;
    const double depth = glm::length(crossing.depth * speed);
    mesh.overlap = std::max(mesh.overlap, depth);
    if (sagittaOf(task, outline, crossing.segment, speed) >
        std::max(kExplainedFraction * depth, kNegligibleFraction * task.criteria.tolerance))
      longSegments.push_back(crossing.segment);
  }
}

/// At poles and seams, different local vertices are one point.
void dropCollapsed(std::vector<Triangle>& triangles, std::size_t from,
                   const std::vector<SharedPoint>& shared) {
  const auto same = [&](std::uint32_t a, std::uint32_t b) {
    return a == b || (std::max(a, b) < shared.size() && shared[a] == shared[b]);
  };
  const auto collapsed = [&](const Triangle& t) {
    return same(t[0], t[1]) || same(t[1], t[2]) || same(t[2], t[0]);
  };
  triangles.erase(
      std::remove_if(triangles.begin() + static_cast<std::ptrdiff_t>(from), triangles.end(), collapsed),
      triangles.end());
}

bool indicesAreInRange(const FaceMesh& mesh) {
  const auto allBelow = [](const std::vector<Triangle>& triangles, std::size_t count) {
    return std::ranges::all_of(triangles, [&](const Triangle& t) { return std::ranges::max(t) < count; });
  };
  const std::size_t vertices = mesh.positions.size();
  return allBelow(mesh.triangles, vertices) && allBelow(mesh.triangleNormals, mesh.normals.size()) &&
         mesh.normals.size() >= vertices;
}

/// Whether the triangles' sides cancel each other, but for the outline. This is what makes a part watertight.
bool isBorderedBy(const FaceMesh& mesh, const std::vector<OutlinePoint>& outline, bool reversed) {
  // A face's own vertices get names that no shared point has.
  const auto nameOf = [&](std::uint32_t local) {
    return local < outline.size() ? outline[local].shared : SharedPoint{kNoIndex - 1, local};
  };
  std::array<std::vector<Chord>, 2> byDirection;
  const auto add = [&](std::uint32_t from, std::uint32_t to) {
    const Chord side(nameOf(from), nameOf(to));
    if (side.first != side.second)
      byDirection[side.first < side.second ? 0 : 1].emplace_back(std::minmax(side.first, side.second));
  };
  for (const Triangle& corners : mesh.triangles)
    for (int side = 0; side < 3; ++side) add(corners[side], corners[(side + 1) % 3]);
  for (std::uint32_t i = 0; i < outline.size(); ++i)
    add(reversed ? i : outline[i].next, reversed ? outline[i].next : i);
  for (std::vector<Chord>& sides : byDirection) std::ranges::sort(sides);
  return byDirection[0] == byDirection[1];
}

/// The edges' segments that start at these outline points.
std::vector<SharedPoint> segmentsOf(const std::vector<OutlinePoint>& outline,
                                    std::span<const std::uint32_t> points) {
  std::vector<SharedPoint> segments;
  for (const std::uint32_t point : points)
    if (const OutlinePoint& start = outline[point]; start.border->edge != kNoIndex)
      segments.push_back({start.border->edge, start.segment});
  return segments;
}

/// Whole cells where the grid has them, and a refined constrained triangulation for the rest.
void fillCellsAndBand(const FaceTask& task, const std::vector<OutlinePoint>& outline, FaceVertices& vertices,
                      FaceMesh& mesh) {
  const std::vector<Vec2> required = pointsInside(outline, task.requiredPoints);
  GridCells cells = meshGridCells(task, outline, required, vertices);
  for (const Vec2& point : required) cells.bandVertices.push_back(vertices.add(point));
  if (!required.empty()) vertices.evaluateAdded();
  Band first(task, outline, cells, vertices);
  std::vector<std::uint32_t> crossingSegments;
  judgeCrossings(task, outline, first, crossingSegments, mesh);
  const bool mayUntangle =
      !task.criteria.grid && mesh.overlap < task.criteria.tolerance && first.hasCrowdedEdge();
  Untangled simple =
      (mayUntangle ? untangle(first, task, outline, cells, vertices) : std::nullopt).value_or(Untangled());
  Band& band = simple.band ? *simple.band : first;
  if (task.plan.isotropic)
    mesh.shapeRequests = segmentsOf(outline, refineIsotropically(task, outline, band, vertices));
  RefinedBand refined = refineBand(task, outline, band, vertices);
  mesh.deviation = std::max({cells.deviation, refined.deviation, simple.deviation});
  mesh.crowded = band.hasCrowdedEdge();
  mesh.folded = refined.folded || simple.folded;
  std::ranges::copy(crossingSegments, std::back_inserter(refined.longSegments));
  mesh.splitRequests = segmentsOf(outline, refined.longSegments);
  mesh.triangles = std::move(cells.triangles);
  const std::size_t bandStart = mesh.triangles.size();
  band.appendTriangles(mesh.triangles);
  mesh.triangles.insert(mesh.triangles.end(), simple.ears.begin(), simple.ears.end());
  dropCollapsed(mesh.triangles, bandStart, mesh.shared);
}

}  // namespace

std::vector<SharedPoint> segmentsToGrade(const FaceTask& task) {
  const std::vector<OutlinePoint> outline = traceOutline(task).points;
  if (outline.empty()) return {};
  FaceVertices vertices(task, outline);
  Band band(task, outline, {}, vertices);
  return segmentsOf(outline, gradeOutline(task, outline, band, vertices));
}

FaceMesh meshFace(const FaceTask& whole) {
  auto [outline, snapError, backwardLoops] = traceOutline(whole);
  if (outline.empty()) throw FaceFault("it has no area");
  FaceTask task = whole;
  task.criteria = whole.criteria.less(snapError);
  FaceVertices vertices(task, outline);
  FaceMesh mesh{.backwardLoops = std::move(backwardLoops)};
  mesh.shared.resize(outline.size());
  std::ranges::transform(outline, mesh.shared.begin(), &OutlinePoint::shared);
  if (zipOutline(task, outline, vertices, mesh))
    dropCollapsed(mesh.triangles, 0, mesh.shared);
  else
    fillCellsAndBand(task, outline, vertices, mesh);
  mesh.deviation += snapError;
  std::move(vertices).moveInto(mesh);
  if (task.subface.reversed) turnOver(mesh);
  mesh.survey = surveyFace(mesh, task.plan.isFlat(), task.criteria.resolution);
  CARREAU_INVARIANT(indicesAreInRange(mesh));
  CARREAU_INVARIANT(isBorderedBy(mesh, outline, task.subface.reversed));
  return mesh;
}

}  // namespace carreau
