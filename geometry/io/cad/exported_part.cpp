#include "geometry/io/cad/exported_part.hpp"

#include "geometry/brep/chart.hpp"
#include "geometry/brep/recognition.hpp"
#include "geometry/brep/swept_surfaces.hpp"
#include "geometry/io/cad/plain_splines.hpp"
#include "geometry/model/extent.hpp"
#include "geometry/spline/joints.hpp"
#include "geometry/support/text.hpp"
#include "geometry/support/threads.hpp"
#include "geometry/topology/solids.hpp"

#include <carreau/edit.hpp>

#include <fmt/core.h>

#include <algorithm>

namespace carreau::cad {
namespace {

/// An end that misses its vertex by less than the resolution is put on it. Readers size a vertex to fit such
/// a gap so tightly that their own checks then refuse it.
Curve withEndsAt(const Curve& curve, const std::array<Vec3, 2>& ends) {
  std::vector points(curve.points().begin(), curve.points().end());
  const double reach = std::min(kResolution, kMostMoved * boxOf(points).diagonal());
  if (glm::distance(points.front(), ends[0]) <= reach) points.front() = ends[0];
  if (glm::distance(points.back(), ends[1]) <= reach) points.back() = ends[1];
  return {curve.knots(), std::move(points), {curve.weights().begin(), curve.weights().end()}};
}

/// Whether the surface passes its start again before it ends.
bool overlapsItself(const brep::Chart& chart, int axis, double size) {
  constexpr double kOfSize = 1e-7;
  // Of the domain: ends that are nearer than this only meet.
  constexpr double kLeastOverlap = 1e-6;
  if (chart.periods[axis] > 0) return false;
  const auto at = [&](double fraction) {
    Vec2 uv(chart.domain[1 - axis].at(0.5));
    uv[axis] = chart.domain[axis].at(fraction);
    return uv;
  };
  return std::ranges::any_of(std::array{1.0, 0.8, 0.6, 0.45}, [&](double start) {
    const brep::Projection again = chart.projectFrom(chart.pointAt(at(0)), at(start));
    return again.distance <= kOfSize * size &&
           Interval{at(0.3)[axis], at(1 - kLeastOverlap)[axis]}.contains(again.uv[axis]);
  });
}

/// The face builder repeats a closed spline under a face that crosses its seam. Where the ends then overlap,
/// an edge would lie on the surface twice, so it is cut down to the face.
Surface withoutOverlap(const Subface& subface) {
  constexpr int kSteps = 16;
  Surface surface = *subface.surface;
  if (subface.loops[0][0].path == nullptr) return surface;
  const std::unique_ptr<brep::Chart> chart = brep::makeSplineChart(*subface.surface);
  for (const int axis : {0, 1}) {
    const Interval domain = chart->domain[axis];
    if (!overlapsItself(*chart, axis, boxOf(surface.points()).diagonal())) continue;
    Box box;
    for (const std::vector<Border>& loop : subface.loops)
      for (const Border& border : loop)
        for (int i = 0; i < kSteps; ++i)
          box = united(box, border.boxBetween(border.range.at(static_cast<double>(i) / kSteps),
                                              border.range.at((i + 1.0) / kSteps)));
    if (const Interval used{std::max(box.min[axis], domain.min), std::min(box.max[axis], domain.max)};
        used.length() > 0)
      surface = restrictTo(surface, axis == 0 ? Direction::U : Direction::V, used);
  }
  return surface;
}

class PartExporter {
public:
  PartExporter(const Part& part, const ExportOptions& options)
      : part_(part),
        options_(options),
        topology_(part),
        sorted_(sortIntoBodies(part, topology_, Sides::Meant)) {}

  ExportedPart run() && {
    result_.source = &part_;
    result_.vertices = topology_.vertices;
    for (const SharedEdge& edge : topology_.edges)
      result_.edges.push_back(edge.uses.empty() ? std::nullopt : std::optional(exportedEdge(edge)));
    for (const SortedBody& sorted : sorted_.bodies) {
      const Body* declared = sorted.declared != kNoIndex ? &part_.bodies[sorted.declared] : nullptr;
      // A solid with a flaw stays a solid, so that the next reader reports the flaw too.
      ExportedBody body{declared != nullptr ? declared->name : "",
                        sorted.solid || (declared != nullptr && declared->solid)};
      for (const std::vector<std::uint32_t>& shell : sorted.shells) {
        std::vector<ExportedFace>& faces = body.shells.emplace_back();
        for (const std::uint32_t subface : shell) addFaces(subface, faces);
      }
      result_.bodies.push_back(std::move(body));
    }
    for (const Wire& wire : part_.wires) addWire(wire);
    return std::move(result_);
  }

private:
  ExportedEdge exportedEdge(const SharedEdge& edge) {
    Curve curve = plainCurve(*edge.curve, edge.range);
    CurveShape shape;
    // A copy of a crowded edge has another index, but the same curve.
    if (edge.inModel)
      shape = std::ranges::lower_bound(part_.edges, edge.curve, std::less(), [](const Edge& own) {
                return &own.curve;
              })->shape;
    if (shape.kind == CurveKind::Spline) shape = brep::recognisedShape(curve);
    result_.highestDegree = std::max(result_.highestDegree, curve.knots().degree());
    const auto [start, end] = edge.vertices;
    if (shape.kind != CurveKind::Circle)
      curve = withEndsAt(curve, {topology_.vertices[start], topology_.vertices[end]});
    return {exportedCurve(std::move(curve), shape, {topology_.vertices[start], topology_.vertices[end]},
                          start == end),
            edge.vertices};
  }

  /// A torn curve becomes its pieces.
  void addWire(const Wire& wire) {
    // Of the size.
    constexpr double kClosed = 1e-9;
    std::vector<double> cuts{wire.curve.domain().min};
    for (const Joint& tear : tearsOf(wire.curve)) cuts.push_back(tear.at);
    cuts.push_back(wire.curve.domain().max);
    for (std::size_t i = 1; i < cuts.size(); ++i) {
      Curve curve = plainCurve(wire.curve, {cuts[i - 1], cuts[i]});
      const std::array ends{curve.points().front(), curve.points().back()};
      const bool closed = glm::distance(ends[0], ends[1]) <= kClosed * boxOf(curve.points()).diagonal();
      result_.highestDegree = std::max(result_.highestDegree, curve.knots().degree());
      result_.wires.push_back({&wire, exportedCurve(std::move(curve), wire.shape, ends, closed)});
    }
  }

  /// Where the angle about the axis starts: at the face's seam, or else opposite to its middle.
  Vec3 startOfAngle(const Subface& subface, const SurfaceShape& shape) const {
    constexpr double kSameAngle = 1e-6;
    const auto outward = [&](const Vec3& point) {
      return brep::axesAlong(shape.origin, shape.axis, point - shape.origin).x;
    };
    for (const std::vector<Border>& loop : subface.loops)
      for (const Border& border : loop) {
        if (border.edge == kNoIndex) continue;
        const SharedEdge& edge = topology_.edges[border.edge];
        if (edge.uses.size() != 2 || edge.uses[0].subface != edge.uses[1].subface) continue;
        const Vec3 direction = outward(edge.curve->pointAt(edge.range.at(0.4)));
        if (glm::distance(direction, outward(edge.curve->pointAt(edge.range.at(0.6)))) < kSameAngle)
          return direction;
      }
    return -outward(subface.surface->pointAt(subface.surface->u().domain().at(0.5),
                                             subface.surface->v().domain().at(0.5)));
  }

  brep::FaceSurface surfaceOf(const Subface& subface) {
    const SurfaceShape& shape = part_.faces[subface.face].shape;
    const bool isHeld =
        shape.kind != SurfaceKind::Torus || shape.radius > shape.minorRadius || options_.holelessTori;
    if (shape.kind != SurfaceKind::Spline && isHeld && std::isnormal(glm::length(shape.axis))) {
      brep::AnalyticSurface candidate{shape.kind,
                                      brep::axesAlong(shape.origin, shape.axis, startOfAngle(subface, shape)),
                                      shape.radius, shape.minorRadius, shape.halfAngle};
      // Files want a cone's radius where it is not negative.
      if (shape.kind == SurfaceKind::Cone && shape.radius < 0) {
        candidate.axes.origin -= candidate.axes.z * (shape.radius / std::tan(shape.halfAngle));
        candidate.radius = 0;
      }
      if (std::optional<brep::FaceSurface> analytic = brep::confirmedSurface(*subface.surface, candidate))
        return std::move(*analytic);
    }
    result_.highestDegree =
        std::max({result_.highestDegree, subface.surface->u().degree(), subface.surface->v().degree()});
    return {withoutOverlap(subface)};
  }

  void addLoop(const std::vector<Border>& borders, bool backward, const Surface* spline,
               ExportedFace& face) const {
    brep::EdgeLoop loop;
    std::vector<Curve> paths;
    for (std::size_t i = 0; i < borders.size(); ++i) {
      const Border& border = borders[backward ? borders.size() - 1 - i : i];
      if (border.edge == kNoIndex) continue;
      loop.push_back({border.edge, (border.reversed != border.opposed) != backward});
      if (spline != nullptr && options_.paths)
        paths.push_back(exportedPath(topology_, border, result_.edges[border.edge]->curve, *spline,
                                     std::get<Surface>(face.surface)));
    }
    if (loop.empty()) return;
    face.loops.push_back(std::move(loop));
    if (!paths.empty()) face.paths.push_back(std::move(paths));
  }

  /// One for each outer loop.
  void addFaces(std::uint32_t index, std::vector<ExportedFace>& faces) try {
    const Subface& subface = topology_.subfaces[index];
    const Face& source = part_.faces[subface.face];
    const std::vector<LoopRole>& roles = sorted_.roles[index];
    const brep::FaceSurface surface = surfaceOf(subface);
    const Surface* spline = std::get_if<Surface>(&surface.geometry);
    const auto geometry = spline != nullptr ? plainSurface(*spline) : surface.geometry;
    result_.turnedFaces += subface.reversed != source.reversed ? 1 : 0;
    for (std::size_t outer = 0; outer < roles.size(); ++outer) {
      if (roles[outer].holeIn) continue;
      ExportedFace face{&source, geometry, subface.reversed != surface.reversed};
      addLoop(subface.loops[outer], roles[outer].backward != surface.reversed, spline, face);
      if (face.loops.empty()) throw InvalidArgument("it has no area");
      for (std::size_t hole = 0; hole < roles.size(); ++hole)
        if (roles[hole].holeIn == outer)
          addLoop(subface.loops[hole], roles[hole].backward != surface.reversed, spline, face);
      faces.push_back(std::move(face));
    }
  } catch (const InvalidArgument& fault) {
    throw InvalidArgument(fmt::format("face {} of the part {}: {}", topology_.subfaces[index].face,
                                      excerpt(printable(part_.name)), fault.what()));
  }

  const Part& part_;
  ExportOptions options_;
  Topology topology_;
  SortedBodies sorted_;
  ExportedPart result_;
};

}  // namespace

std::vector<ExportedPart> exportParts(std::span<const Part* const> parts, const ExportOptions& options,
                                      Warnings& warnings) {
  constexpr int kUsualHighestDegree = 25;
  std::vector<ExportedPart> exported(parts.size());
  // The first part's fault is the one reported, whichever thread is quicker.
  std::vector<std::string> faults(parts.size());
  forRuns(parts.size(), 1, [&](std::size_t first, std::size_t end) {
    for (std::size_t i = first; i < end; ++i) try {
        exported[i] = PartExporter(*parts[i], options).run();
      } catch (const InvalidArgument& fault) {
        faults[i] = fault.what();
      }
  });
  std::size_t turned = 0;
  int degree = 0;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    if (!faults[i].empty()) throw InvalidArgument(faults[i]);
    turned += exported[i].turnedFaces;
    degree = std::max(degree, exported[i].highestDegree);
  }
  if (turned > 0)
    warnings.push_back(fmt::format("turned {} over, so that neighbours agree and solids face outward",
                                   counted(turned, "face")));
  if (degree > kUsualHighestDegree)
    warnings.push_back(fmt::format("it has a spline of degree {}, and many programs read none above {}",
                                   degree, kUsualHighestDegree));
  return exported;
}

}  // namespace carreau::cad
