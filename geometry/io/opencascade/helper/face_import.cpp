#include "geometry/io/opencascade/helper/face_import.hpp"

#include "geometry/io/opencascade/helper/trim_import.hpp"
#include "geometry/model/placement.hpp"

#include <BRepLib.hxx>
#include <BRep_Tool.hxx>
#include <Geom2d_Curve.hxx>
#include <GeomLib.hxx>
#include <Geom_Plane.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Iterator.hxx>
#include <TopoDS_Vertex.hxx>
#include <gp.hxx>

#include <algorithm>

namespace carreau::cad {

/// An edge as one face runs through it.
struct FaceImporter::FileUse {
  /// Where the loop enters it, and where it leaves.
  Vec2 uv(bool leaving) const {
    return Vec2(trim.path.at(leaving != reversed ? trim.range.max : trim.range.min));
  }

  FileTrim trim;
  std::optional<std::size_t> edge;
  bool reversed = false;
  TopoDS_Vertex entry;
  TopoDS_Vertex exit;
  /// The path is the edge's own spline, flattened onto a plane.
  bool projected = false;
};

namespace {

Curve projectedOnto(const Geom_Plane& plane, const Curve& curve) {
  const gp_Ax3& frame = plane.Position();
  std::vector<Vec3> points;
  for (const Vec3& point : curve.points()) {
    const Vec3 offset = point - toVec3(frame.Location());
    points.emplace_back(glm::dot(offset, toVec3(frame.XDirection())),
                        glm::dot(offset, toVec3(frame.YDirection())), 0);
  }
  return {curve.knots(), std::move(points), {curve.weights().begin(), curve.weights().end()}};
}

/// Puts a wire's edges in order, and returns where each loop ends. Of the edges that start at a vertex, as at
/// a seam, the nearest in the surface's parameters comes next.
template <class Use>
std::vector<std::size_t> chainLoops(std::vector<Use>& uses, Vec2 size) {
  constexpr double kTouching = 1e-3;
  std::vector<std::size_t> ends;
  for (std::size_t last = 0, first = 0; last < uses.size(); ++last) {
    const Vec2 here = uses[last].uv(true);
    const auto distanceTo = [&](const Use& use) {
      return glm::length((use.uv(false) - here) / size) + (use.entry.IsSame(uses[last].exit) ? 0 : 10);
    };
    const auto rest = uses.begin() + static_cast<std::ptrdiff_t>(last) + 1;
    if (rest != uses.end() && distanceTo(*rest) < kTouching) continue;
    const auto nearest = std::ranges::min_element(rest, uses.end(), {}, distanceTo);
    if (nearest != uses.end() && distanceTo(*nearest) <= distanceTo(uses[first]) + kTouching) {
      std::rotate(rest, nearest, nearest + 1);
    } else {
      first = last + 1;
      ends.push_back(first);
    }
  }
  return ends;
}

}  // namespace

ImportedEdge importEdge(const TopoDS_Edge& edge) {
  Interval range;
  Handle(Geom_Curve) curve = BRep_Tool::Curve(edge, range.min, range.max);
  if (!curve && BRepLib::BuildCurve3d(edge)) curve = BRep_Tool::Curve(edge, range.min, range.max);
  if (!curve) throw InvalidArgument("an edge has no curve");
  return {importCurve(curve, range), range};
}

std::size_t FaceImporter::edgeIndex(const TopoDS_Edge& edge) {
  if (!indices_.Contains(edge)) edges_.push_back(importEdge(edge));
  return static_cast<std::size_t>(indices_.Add(edge)) - 1;
}

FaceImporter::FileUse FaceImporter::readUse(const TopoDS_Edge& edge, const TopoDS_Face& face,
                                            const Handle(Geom_Surface) & surface) {
  const std::optional<std::size_t> index =
      BRep_Tool::Degenerated(edge) ? std::nullopt : std::optional(edgeIndex(edge));
  const auto useOf = [&](FileTrim trim, bool projected) {
    return FileUse{std::move(trim),
                   index,
                   edge.Orientation() == TopAbs_REVERSED,
                   TopExp::FirstVertex(edge, true),
                   TopExp::LastVertex(edge, true),
                   projected};
  };
  if (const auto plane = Handle(Geom_Plane)::DownCast(surface); plane && index) {
    const ImportedEdge& shared = edges_[*index];
    return useOf({{projectedOnto(*plane, shared.curve.curve), shared.curve.map}, shared.range}, true);
  }
  Interval range;
  const Handle(Geom2d_Curve) path = BRep_Tool::CurveOnSurface(edge, face, range.min, range.max);
  if (!path) throw InvalidArgument("one of its edges has no curve on its surface");
  return useOf({importCurve(GeomLib::To3d(gp::XOY(), path), range), range}, false);
}

Face FaceImporter::import(const TopoDS_Face& face) {
  TopLoc_Location location;
  Handle(Geom_Surface) surface = BRep_Tool::Surface(face, location);
  if (!surface) throw InvalidArgument("it has no surface");
  // Scaling would change the parameters that the trims are given in, so a scaled surface is moved as a
  // spline.
  const bool scaled = location.Transformation().ScaleFactor() != 1;
  if (!scaled) surface = BRep_Tool::Surface(face);

  const TopoDS_Face forward = TopoDS::Face(face.Oriented(TopAbs_FORWARD));
  std::vector<std::vector<FileUse>> wires;
  Box box;
  for (TopExp_Explorer wire(forward, TopAbs_WIRE); wire.More(); wire.Next()) {
    std::vector<FileUse>& uses = wires.emplace_back();
    for (TopoDS_Iterator edge(wire.Current()); edge.More(); edge.Next()) {
      if (edge.Value().Orientation() != TopAbs_FORWARD && edge.Value().Orientation() != TopAbs_REVERSED)
        continue;
      uses.push_back(readUse(TopoDS::Edge(edge.Value()), forward, scaled ? nullptr : surface));
      addToBox(uses.back().trim, box);
    }
    if (wire.Current().Orientation() == TopAbs_REVERSED) std::ranges::reverse(uses);
  }
  if (box.empty()) surface->Bounds(box.min.x, box.max.x, box.min.y, box.max.y);
  const ImportedSurface imported = importSurface(surface, {box.min.x, box.max.x}, {box.min.y, box.max.y});

  Face result{.surface = imported.surface,
              .reversed = face.Orientation() == TopAbs_REVERSED,
              .approximationError = imported.approximationError};
  if (scaled) result = placedPart({.faces = {result}}, toMat4(location.Transformation())).faces.front();
  for (std::vector<FileUse>& uses : wires) {
    std::size_t next = 0;
    for (const std::size_t end : chainLoops(uses, Vec2(box.max - box.min)))
      for (Loop& loop = result.loops.emplace_back(); next < end; ++next) {
        FileUse& use = uses[next];
        const ImportedCurve& edge = use.edge ? edges_[*use.edge].curve : use.trim.path;
        const Interval range = use.edge ? edges_[*use.edge].range : use.trim.range;
        Curve path =
            use.projected ? std::move(use.trim.path.curve) : importTrim(use.trim, edge, range, imported);
        if (use.edge && !use.projected) path = closeToEdge(std::move(path), edge.curve, result.surface);
        loop.push_back({std::move(path), use.edge, use.reversed, use.edge.has_value()});
      }
  }
  return result;
}

std::vector<Edge> FaceImporter::takeEdges() && {
  std::vector<Edge> edges;
  edges.reserve(edges_.size());
  for (ImportedEdge& edge : edges_) edges.push_back({std::move(edge.curve.curve)});
  return edges;
}

}  // namespace carreau::cad
