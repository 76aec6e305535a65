#include "geometry/io/iges/face_draft.hpp"

#include "geometry/brep/chart.hpp"
#include "geometry/brep/recognition.hpp"
#include "geometry/io/cad/part_finishing.hpp"
#include "geometry/io/iges/surfaces.hpp"
#include "geometry/model/extent.hpp"
#include "geometry/model/trim_region.hpp"
#include "geometry/spline/approximate.hpp"
#include "geometry/topology/border_curve.hpp"
#include "geometry/topology/sewing.hpp"

#include <carreau/edit.hpp>

#include <algorithm>

namespace carreau::iges {
namespace {

/// A face's loops in the file's parameters, and the surface that they lie on.
struct ParameterLoops {
  explicit ParameterLoops(const FileFace& face) : patch(read(face)) {}

  std::vector<Edge> paths;
  std::vector<brep::EdgeLoop> loops;
  Box box;
  FilePatch patch;

private:
  FilePatch read(const FileFace& face) {
    for (const FileLoop& loop : face.loops) loops.push_back(addLoop(loop.inParameters, Mat4(1), paths));
    std::erase_if(loops, [](const brep::EdgeLoop& loop) { return loop.empty(); });
    for (const Edge& path : paths) box = boxOf(path.curve.points(), box);
    return patchOf(face.surface, face.matrix, face.keepsBorder ? Box() : box);
  }
};

/// Closed, with several points in each span.
std::vector<Vec3> polygonAlong(const brep::EdgeLoop& loop, std::span<const Edge> edges) {
  constexpr std::size_t kPointsWanted = 100;
  const std::size_t each = std::max<std::size_t>(kPointsWanted / std::max<std::size_t>(loop.size(), 1), 2);
  std::vector<Vec3> points;
  for (const brep::DirectedEdge& use : loop)
    for (std::size_t i = 0; i <= each; ++i) {
      const Curve& curve = edges[use.edge].curve;
      points.push_back(curve.pointAt(
          curve.domain().at(static_cast<double>(use.reversed ? each - i : i) / static_cast<double>(each))));
    }
  if (!points.empty()) points.push_back(points.front());
  return points;
}

/// The inner product of two polygons as currents (Vaillant and Glaunès, "Surface matching via currents",
/// 2005). It is positive where they run together, and a seam's two passages cancel.
double alignment(std::span<const Vec3> a, std::span<const Vec3> b, double width) {
  double sum = 0;
  for (std::size_t i = 1; i < a.size(); ++i)
    for (std::size_t k = 1; k < b.size(); ++k) {
      const Vec3 apart = (a[i] + a[i - 1] - b[k] - b[k - 1]) / 2.0;
      sum += glm::dot(a[i] - a[i - 1], b[k] - b[k - 1]) / (glm::dot(apart, apart) + width * width);
    }
  return sum;
}

double areaInside(std::span<const Vec3> polygon) {
  double twice = 0;
  for (std::size_t i = 2; i < polygon.size(); ++i)
    twice += glm::cross(polygon[i - 1] - polygon[0], polygon[i] - polygon[0]).z;
  return twice / 2;
}

/// By the way in which the outer loop runs in the file's parameters. That is the largest one there, since
/// exporters also list a hole first.
bool liesOnLeftInParameters(const FaceDraft& draft) {
  // Of the loop's size: the scale on which the two forms of it are compared.
  constexpr double kWidth = 0.1;
  // The comparison takes quadratic time, and the standard wants both forms to run the same way.
  constexpr std::size_t kMostToCompare = 2000;
  // Of the loops' box. A rim that is only a line in the parameters encloses nothing there.
  constexpr double kNoArea = 1e-9;
  const ParameterLoops given(*draft.enclosed);
  if (given.loops.size() != draft.loops.size()) return true;
  std::vector<double> areas;
  areas.reserve(given.loops.size());
  for (const brep::EdgeLoop& loop : given.loops) areas.push_back(areaInside(polygonAlong(loop, given.paths)));
  const std::size_t outer =
      std::ranges::max_element(areas, {}, [](double area) { return std::abs(area); }) - areas.begin();
  if (!(std::abs(areas[outer]) > kNoArea * given.box.diagonal() * given.box.diagonal())) return true;
  std::vector<Vec3> image = polygonAlong(given.loops[outer], given.paths);
  const std::vector<Vec3> inSpace = polygonAlong(draft.loops[outer], draft.borders);
  if (image.size() + inSpace.size() > kMostToCompare) return areas[outer] > 0;
  const Vec2 shift = given.patch.shiftFor(given.box);
  for (Vec3& point : image)
    point = clampedPointAt(given.patch.surface, given.patch.toSpline(Vec2(point) + shift));
  const double width = kWidth * boxOf(inSpace).diagonal();
  const bool opposed = 2 * alignment(image, inSpace, width) < -alignment(inSpace, inSpace, width);
  return (areas[outer] > 0) != opposed;
}

/// The four sides of the domain, counter-clockwise.
Loop domainLoop(const Surface& surface) {
  const auto [u0, u1] = surface.u().domain();
  const auto [v0, v1] = surface.v().domain();
  const KnotVector alongU(1, {u0, u0, u1, u1});
  const KnotVector alongV(1, {v0, v0, v1, v1});
  return {{{alongU, {{u0, v0, 0}, {u1, v0, 0}}}},
          {{alongV, {{u1, v0, 0}, {u1, v1, 0}}}},
          {.path = {alongU, {{u0, v1, 0}, {u1, v1, 0}}}, .reversed = true},
          {.path = {alongV, {{u0, v0, 0}, {u0, v1, 0}}}, .reversed = true}};
}

/// None if it collapses to a point.
std::optional<std::size_t> addBorder(Curve curve, const Surface& surface, std::vector<Edge>& borders) {
  if (boxOf(curve.points()).diagonal() <= joiningDistance(boxOf(surface.points()).diagonal(), surface))
    return std::nullopt;
  const CurveShape shape = brep::recognisedShape(curve);
  borders.push_back({std::move(curve), shape});
  return borders.size() - 1;
}

Trim addDomainBorder(const Surface& surface, std::size_t side, std::vector<Edge>& borders) {
  Trim trim = domainLoop(surface)[side];
  trim.edge = addBorder(isoCurve(surface, side % 2 == 0 ? Direction::U : Direction::V,
                                 trim.path.points()[0][side % 2 == 0 ? 1 : 0]),
                        surface, borders);
  return trim;
}

Loop addDomainBorders(const Surface& surface, std::vector<Edge>& borders) {
  return {addDomainBorder(surface, 0, borders), addDomainBorder(surface, 1, borders),
          addDomainBorder(surface, 2, borders), addDomainBorder(surface, 3, borders)};
}

/// Seams are left to the face builder, since a hole may lie across one. Returns whether there is any other
/// border.
bool addRims(const Surface& surface, FaceDraft& draft) {
  const Vec2 periods = brep::makeSplineChart(surface)->periods;
  std::vector<brep::EdgeLoop> rims;
  for (std::size_t side = 0; side < 4; ++side) {
    if (periods[side % 2 == 0 ? 1 : 0] > 0) continue;
    const Trim trim = addDomainBorder(surface, side, draft.borders);
    if (!trim.edge) continue;
    if (rims.empty() || periods != Vec2(0)) rims.emplace_back();
    rims.back().push_back({static_cast<std::uint32_t>(*trim.edge), trim.reversed});
  }
  draft.loops.insert(draft.loops.begin(), rims.begin(), rims.end());
  return !rims.empty();
}

Curve inSplineParameters(const Curve& path, const FilePatch& patch, Vec2 shift) {
  // Of the domain: as fine as files give it.
  constexpr double kAccuracy = 1e-9;
  constexpr int kHalvingsPerSpan = 60;
  if (!patch.axes[0].toSpline && !patch.axes[1].toSpline)
    return transformed(path, Mat4(glm::dmat3(1, 0, 0, 0, 1, 0, 0, 0, 0)));
  const Interval domain = path.domain();
  const auto exact = [&](double t) { return Vec3(patch.toSpline(Vec2(path.pointAt(t)) + shift), 0); };
  const Vec2 tolerance =
      kAccuracy * Vec2(patch.surface.u().domain().length(), patch.surface.v().domain().length());
  const Vec2 run = glm::abs(Vec2(exact(domain.max) - exact(domain.min)));
  if (path.points().size() == 2 && (run.x <= tolerance.x || run.y <= tolerance.y))
    return {KnotVector(1, {domain.min, domain.min, domain.max, domain.max}),
            {exact(domain.min), exact(domain.max)}};
  return approximatePath(exact, path.knots().breakpoints(), tolerance, kHalvingsPerSpan);
}

/// A line closes each wide gap, where the file has left out a pole or a seam.
Loop trimsOf(const brep::EdgeLoop& loop, const ParameterLoops& given) {
  // Of the domain. Exporters leave smaller gaps by inaccuracy.
  constexpr double kLeftOut = 1e-3;
  const Surface& surface = given.patch.surface;
  const Vec2 size(surface.u().domain().length(), surface.v().domain().length());
  Loop trims;
  for (const brep::DirectedEdge& use : loop)
    trims.push_back({.path = inSplineParameters(given.paths[use.edge].curve, given.patch,
                                                given.patch.shiftFor(given.box)),
                     .reversed = use.reversed});
  Loop closed;
  for (std::size_t i = 0; i < trims.size(); ++i) {
    closed.push_back(trims[i]);
    const Vec2 from = carreau::endOf(trims[i]);
    const Vec2 to = carreau::startOf(trims[(i + 1) % trims.size()]);
    if (glm::length((to - from) / size) > kLeftOut) closed.push_back({Curve::bezier({{from, 0}, {to, 0}})});
  }
  return closed;
}

bool leavesSurface(const ParameterLoops& given) {
  // Of the loops' size in each parameter. Exporters' loops stray by far less.
  constexpr double kFar = 0.02;
  const Vec2 shift = given.patch.shiftFor(given.box);
  const Vec2 step = kFar * Vec2(given.box.max - given.box.min);
  const auto inDomain = [&](Vec2 uv) {
    return clampToDomain(given.patch.surface, given.patch.toSpline(uv + shift));
  };
  // Beyond the range, a step toward the middle has no effect.
  for (const brep::EdgeLoop& loop : given.loops)
    for (const Vec3& point : polygonAlong(loop, given.paths)) {
      const Vec2 inward = glm::mix(step, -step, glm::greaterThan(Vec2(point), Vec2(given.box.center())));
      if (glm::any(glm::equal(inDomain(point), inDomain(Vec2(point) + inward)))) return true;
    }
  return false;
}

FaceDraft draftInParameters(const FileFace& file) {
  const ParameterLoops given(file);
  if (given.loops.empty() && !file.keepsBorder) throw brep::NoArea();
  FaceDraft draft{
      .trimmed = Face{.surface = given.patch.surface, .approximationError = given.patch.approximationError},
      .isWhole = given.loops.empty()};
  Face& face = *draft.trimmed;
  if (const std::optional<brep::FaceSurface> analytic = brep::recognisedSurface(face.surface)) {
    face.shape = brep::shapeOf(*analytic);
    face.approximationError += analytic->approximationError;
  }
  if (file.keepsBorder) face.loops.push_back(addDomainBorders(face.surface, draft.borders));
  for (const brep::EdgeLoop& loop : given.loops)
    for (Trim& trim : face.loops.emplace_back(trimsOf(loop, given)))
      trim.edge =
          addBorder(borderCurve(face.surface, {.path = &trim.path, .range = trim.path.domain()}).curve,
                    face.surface, draft.borders);
  if (draft.borders.empty()) throw brep::NoArea();
  if (leavesSurface(given))
    file.surface.remark("a loop leaves its range of parameters, and is cut off there");
  return draft;
}

/// None if a loop does not close, since the file may have left its seams to the curves in parameters.
std::optional<FaceDraft> draftInSpace(const FileFace& file, bool hasParameters) {
  // Of the loop's size.
  constexpr double kOpen = 1e-2;
  FaceDraft draft;
  for (const FileLoop& loop : file.loops) {
    const std::size_t first = draft.borders.size();
    brep::EdgeLoop uses = addLoop(loop.inSpace, loop.matrix, draft.borders);
    Box box;
    for (Edge& border : std::span(draft.borders).subspan(first)) {
      box = boxOf(border.curve.points(), box);
      if (border.shape.kind == CurveKind::Spline) border.shape = brep::recognisedShape(border.curve);
    }
    if (hasParameters && (uses.empty() || widestGapIn(uses, draft.borders) > kOpen * box.diagonal()))
      return std::nullopt;
    if (!uses.empty()) draft.loops.push_back(std::move(uses));
  }
  if (draft.loops.empty() && !file.keepsBorder) throw brep::NoArea();
  draft.surface =
      faceSurfaceOf(file.surface, file.matrix, [&] { return cad::pointsAlong(draft.loops, draft.borders); });
  // Without curves in parameters, only the surface's own range tells which half of a sphere is meant.
  if (const SurfaceShape shape = brep::shapeOf(*draft.surface);
      !isAnalytic(file.surface) &&
      (file.keepsBorder || (!hasParameters && shape.kind > SurfaceKind::Cylinder))) {
    FilePatch patch = patchOf(file.surface, file.matrix);
    if (file.keepsBorder && addRims(patch.surface, draft)) draft.enclosed = file;
    draft.surface = {std::move(patch.surface), false, draft.surface->approximationError};
    draft.shape = shape;
  } else if (file.keepsBorder && shape.kind < SurfaceKind::Sphere) {
    throw InvalidArgument("its surface has no end, and it has no outer loop");
  }
  if (!file.keepsBorder) draft.enclosed = file;
  return draft;
}

}  // namespace

brep::FaceSurface faceSurfaceOf(const Entity& surface, const Mat4& matrix,
                                const std::function<std::vector<Vec3>()>& reach) {
  if (isAnalytic(surface)) {
    const bool hasSheets = surface.type() == Type::ConicalSurface || surface.type() == Type::ToroidalSurface;
    return analyticSurfaceOf(surface, matrix, hasSheets ? reach() : std::vector<Vec3>());
  }
  if (surface.type() == Type::OffsetSurface)
    if (std::optional<brep::FaceSurface> offset = analyticOffsetOf(surface, matrix, reach()))
      return std::move(*offset);
  FilePatch patch = patchOf(surface, matrix);
  std::optional<brep::FaceSurface> analytic = brep::recognisedSurface(patch.surface);
  if (!analytic) return {std::move(patch.surface), false, patch.approximationError};
  analytic->approximationError += patch.approximationError;
  return std::move(*analytic);
}

bool liesOnLeft(const FaceDraft& draft) try {
  return draft.enclosed->keepsBorder || liesOnLeftInParameters(draft);
} catch (const InvalidArgument&) {
  // The curves in space are enough for a file that keeps to the standard.
  return true;
}

FaceDraft draftOf(const FileFace& face) {
  const auto has = [&](auto form) {
    return std::ranges::none_of(face.loops, [&](const FileLoop& loop) { return (loop.*form).empty(); });
  };
  const bool hasParameters = has(&FileLoop::inParameters);
  // A polyline in space only stands in for a loop that is meant in the parameters.
  const auto isRough = [](const FileLoop& loop) {
    return loop.prefersParameters && loop.inSpace[0].curve.type() == Type::CopiousData;
  };
  if (!face.loops.empty() && has(&FileLoop::inSpace) &&
      !(hasParameters && (face.keepsBorder || std::ranges::any_of(face.loops, isRough))))
    try {
      if (std::optional<FaceDraft> draft = draftInSpace(face, hasParameters)) return std::move(*draft);
    } catch (const InvalidArgument&) {
      if (!hasParameters) throw;
      FaceDraft draft = draftInParameters(face);
      face.loops[0].inSpace[0].curve.remark(
          "a face's curves in space are damaged, so those in its parameters are taken");
      return draft;
    }
  if (!hasParameters)
    throw cad::UnknownEntity("some of its loops are given only in space, and others only in its parameters");
  return draftInParameters(face);
}

}  // namespace carreau::iges
