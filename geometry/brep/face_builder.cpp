#include "geometry/brep/face_builder.hpp"

#include "geometry/brep/seams.hpp"
#include "geometry/brep/swept_surfaces.hpp"
#include "geometry/brep/tracing.hpp"
#include "geometry/brep/trim_fit.hpp"
#include "geometry/model/extent.hpp"
#include "geometry/model/trim_region.hpp"

#include <carreau/edit.hpp>

#include <algorithm>
#include <map>

namespace carreau::brep {
namespace {

/// An affine map carries a spline's control points with it, so these trims are exact.
Face planarFace(const AnalyticSurface& plane, std::span<const EdgeLoop> loops, std::span<const Edge> edges) {
  if (loops.empty()) throw InvalidArgument("it is a plane without a border");
  std::vector<Loop> trimLoops;
  trimLoops.reserve(loops.size());
  Box box;
  for (const EdgeLoop& loop : loops) {
    Loop& trims = trimLoops.emplace_back();
    trims.reserve(loop.size());
    for (const DirectedEdge& use : loop) {
      const Curve& curve = edges[use.edge].curve;
      std::vector<Vec3> points(curve.points().size());
      std::ranges::transform(curve.points(), points.begin(),
                             [&](const Vec3& point) { return Vec3(Vec2(plane.axes.toLocal(point)), 0); });
      box = boxOf(points, box);
      trims.push_back({{curve.knots(), std::move(points), {curve.weights().begin(), curve.weights().end()}},
                       use.edge,
                       use.reversed,
                       true});
    }
  }
  const Vec3 low = box.min;
  const Vec3 high = box.max;
  if (!(low.x < high.x && low.y < high.y)) throw NoArea();
  return {planarPatch(plane.axes, {low.x, high.x}, {low.y, high.y}), std::move(trimLoops)};
}

/// Whether the loop only walks along seams and back, and so bounds nothing.
bool cancelsItself(const EdgeLoop& loop) {
  std::map<std::uint32_t, int> balances;
  for (const DirectedEdge& use : loop) balances[use.edge] += use.reversed ? -1 : 1;
  return std::ranges::all_of(balances, [](const auto& entry) { return entry.second == 0; });
}

struct FaceSide {
  /// As for traceLoops.
  double sign = 1;
  /// Set if the sign is in doubt. It is right if the answer is yes.
  SideQuestion confirm;
  /// In that doubt: no loop is an outer one.
  bool onlyHoles = false;
};

class CurvedFaceBuilder {
public:
  CurvedFaceBuilder(const Chart& chart, std::span<const Edge> edges) : chart_(chart), edges_(edges) {}

  BuiltFace run(std::span<const EdgeLoop> edgeLoops, const FaceSide& side, double partSize) {
    // How far a spline's seam may be from an edge along it: by the face's size, and by the edges' own gaps.
    constexpr double kSlackOfSize = 1e-6;
    constexpr double kSlackOfGap = 3;
    Box extent;
    for (const EdgeLoop& loop : edgeLoops)
      for (const DirectedEdge& use : loop) extent = boxOf(edges_[use.edge].curve.points(), extent);
    const double size = extent.diagonal();
    const std::vector<CoedgeLoop> loops = loopsInChart(edgeLoops, side, size);

    Box box;
    double gap = 0;
    for (const CoedgeLoop& loop : loops) {
      box = extentOf(loop, box);
      for (const Coedge& coedge : loop) gap = std::max(gap, coedge.gap);
    }
    ChartPatch patch = chart_.patch({Interval{box.min.x, box.max.x}, Interval{box.min.y, box.max.y}},
                                    kSlackOfSize * size + kSlackOfGap * gap);
    // A thousandth of a fine tolerance for the part, but one that still suits the face when it is seen alone.
    constexpr double kOfPart = 1e-7;
    constexpr double kOfFace = 1e-5;
    const double accuracy = std::min(kOfPart * std::max(size, partSize), kOfFace * size);
    std::vector<Loop> trimLoops;
    for (const CoedgeLoop& loop : loops) {
      Loop& trims = trimLoops.emplace_back();
      for (const Coedge& coedge : loop) {
        if (coedge.kind == Coedge::Kind::Seam) {
          addSeam(patch, coedge, accuracy, trims);
          continue;
        }
        const bool isEdge = coedge.kind == Coedge::Kind::Edge;
        trims.push_back({fitTrim(chart_, patch, coedge, accuracy),
                         isEdge ? std::optional<std::size_t>(coedge.index) : std::nullopt, coedge.reversed,
                         isEdge});
      }
    }
    return {{std::move(patch.surface), std::move(trimLoops)}, std::move(seams_)};
  }

private:
  std::vector<CoedgeLoop> loopsInChart(std::span<const EdgeLoop> edgeLoops, const FaceSide& side,
                                       double size) const {
    double sign = side.sign;
    std::vector<CoedgeLoop> loops = traceLoops(chart_, edgeLoops, edges_, sign, size);
    const bool hasOneInside =
        chart_.periods == Vec2(0) || (chart_.poles.empty() && chart_.periods.x * chart_.periods.y == 0);
    if (side.confirm && !hasOneInside) {
      const auto isPlain = [&](const CoedgeLoop& loop) {
        return windingOf(loop, chart_.periods) == Vec2(0) &&
               std::ranges::count(loop, Coedge::Kind::Pole, &Coedge::kind) == 0;
      };
      if (std::ranges::all_of(loops, isPlain)) {
        sign = (signedArea(largestOf(loops)) < 0) != side.onlyHoles ? -1 : 1;
      } else if (!side.confirm()) {
        sign = -sign;
        loops = traceLoops(chart_, edgeLoops, edges_, sign, size);
      }
    }
    cutOpen(chart_, loops, sign);
    return loops;
  }

  /// A seam's edge is the surface's own line of constant parameter, made when the first of its two uses is
  /// met.
  void addSeam(const ChartPatch& patch, Coedge coedge, double accuracy, Loop& trims) {
    std::array<Vec3, 2> ends;
    for (const int end : {0, 1}) {
      const Vec2 uv = coedge.points[end].uv;
      ends[end] = {clampToDomain(patch.surface, {patch.toSpline(0, uv.x), patch.toSpline(1, uv.y)}), 0};
    }
    const int running = coedge.points[0].uv.x == coedge.points[1].uv.x ? 1 : 0;
    const std::pair key(coedge.index, coedge.range().min);
    if (!seamIndices_.contains(key)) {
      const Interval range{ends[0][running], ends[1][running]};
      if (!(range.length() > 0)) return;
      const Curve line =
          isoCurve(patch.surface, running == 0 ? Direction::U : Direction::V, ends[0][1 - running]);
      seamIndices_[key] = seams_.size();
      seams_.push_back({restrictTo(line, range)});
    }
    const std::size_t index = seamIndices_[key];
    // The second use may lie a period further along the seam, where the spline runs at another pace.
    coedge.curve = &seams_[index].curve;
    coedge.points[0].t = coedge.curve->domain().min;
    coedge.points[1].t = coedge.curve->domain().max;
    trims.push_back({fitTrim(chart_, patch, coedge, accuracy), edges_.size() + index, coedge.reversed, true});
  }

  const Chart& chart_;
  std::span<const Edge> edges_;
  std::vector<Edge> seams_;
  /// By the seam's number and the start of the piece.
  std::map<std::pair<std::uint32_t, double>, std::size_t> seamIndices_;
};

BuiltFace faceOn(const AnalyticSurface& surface, std::span<const EdgeLoop> loops, const FaceSide& side,
                 std::span<const Edge> edges, double partSize) {
  if (surface.kind == SurfaceKind::Plane) return {planarFace(surface, loops, edges)};
  const std::unique_ptr<Chart> chart = makeRevolvedChart(surface);
  if (std::isinf(chart->domain[1].length())) {
    if (loops.empty()) throw InvalidArgument("its surface has no end, and it has no border");
    return CurvedFaceBuilder(*chart, edges).run(loops, side, partSize);
  }
  std::vector<EdgeLoop> bounding;
  std::ranges::remove_copy_if(loops, std::back_inserter(bounding), cancelsItself);
  if (bounding.empty()) return {{chart->patch(chart->domain, 0).surface}};
  return CurvedFaceBuilder(*chart, edges).run(bounding, side, partSize);
}

BuiltFace faceOn(const Surface& surface, std::span<const EdgeLoop> loops, const FaceSide& side,
                 std::span<const Edge> edges, double partSize) {
  if (loops.empty()) return {{surface}};
  return CurvedFaceBuilder(*makeSplineChart(surface), edges).run(loops, side, partSize);
}

BuiltFace labelledFace(const FaceSurface& surface, std::span<const EdgeLoop> loops, bool reversed,
                       FaceSide side, std::span<const Edge> edges, double partSize) {
  reversed = reversed != surface.reversed;
  side.sign = reversed ? -1 : 1;
  BuiltFace built = std::visit(
      [&](const auto& geometry) { return faceOn(geometry, loops, side, edges, partSize); }, surface.geometry);
  built.face.reversed = reversed;
  built.face.approximationError = surface.approximationError;
  built.face.shape = shapeOf(surface);
  return built;
}

}  // namespace

SurfaceShape shapeOf(const FaceSurface& surface) {
  const auto* analytic = std::get_if<AnalyticSurface>(&surface.geometry);
  if (analytic == nullptr) return {};
  return {analytic->kind,   analytic->axes.origin, analytic->axes.z,
          analytic->radius, analytic->minorRadius, analytic->halfAngle};
}

BuiltFace buildFace(const FaceSurface& surface, std::span<const EdgeLoop> loops, bool reversed,
                    std::span<const Edge> edges, double partSize) {
  return labelledFace(surface, loops, reversed, {}, edges, partSize);
}

BuiltFace buildEnclosedFace(const FaceSurface& surface, std::span<const EdgeLoop> loops,
                            const SideQuestion& isOnLeft, std::span<const Edge> edges, double partSize) {
  return labelledFace(surface, loops, false, {.confirm = isOnLeft}, edges, partSize);
}

BuiltFace buildPerforatedFace(const FaceSurface& surface, std::span<const EdgeLoop> holes,
                              std::span<const Edge> edges, double partSize) {
  return labelledFace(surface, holes, false, {.confirm = [] { return true; }, .onlyHoles = true}, edges,
                      partSize);
}

}  // namespace carreau::brep
