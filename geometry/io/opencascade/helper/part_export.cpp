#include "geometry/io/opencascade/helper/part_export.hpp"

#include "geometry/io/opencascade/helper/spline_export.hpp"
#include "geometry/model/loop_roles.hpp"
#include "geometry/model/trim_region.hpp"
#include "geometry/numeric/disjoint_sets.hpp"
#include "geometry/numeric/sort_unique.hpp"
#include "geometry/spline/approximate.hpp"
#include "geometry/spline/change_basis.hpp"
#include "geometry/spline/curve_on_surface.hpp"
#include "geometry/topology/topology.hpp"

#include <BRepBndLib.hxx>
#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepClass3d_SolidClassifier.hxx>
#include <BRep_Builder.hxx>
#include <Bnd_Box.hxx>
#include <Precision.hxx>
#include <TopoDS_Compound.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>
#include <TopoDS_Shell.hxx>
#include <TopoDS_Solid.hxx>
#include <TopoDS_Vertex.hxx>
#include <TopoDS_Wire.hxx>

#include <algorithm>
#include <map>

namespace carreau::cad {
namespace {

class PartExporter {
public:
  explicit PartExporter(const Part& part) : part_(part), topology_(part) {}

  ExportedPart run() {
    for (const Vec3& point : topology_.vertices)
      builder_.MakeVertex(vertices_.emplace_back(), {point.x, point.y, point.z}, Precision::Confusion());
    DisjointSets joined(topology_.subfaces.size());
    for (const SharedEdge& edge : topology_.edges) {
      edges_.push_back(edge.uses.empty() ? TopoDS_Edge() : makeEdge(edge));
      for (const EdgeUse& use : edge.uses) joined.join(use.subface, edge.uses.front().subface);
    }
    std::map<std::uint32_t, TopoDS_Shell> shells;
    for (std::uint32_t subface = 0; subface < topology_.subfaces.size(); ++subface) {
      TopoDS_Shell& shell = shells[joined.find(subface)];
      if (shell.IsNull()) {
        builder_.MakeShell(shell);
        shell.Closed(true);
      }
      addFaces(topology_.subfaces[subface], shell);
    }
    for (const SharedEdge& edge : topology_.edges)
      if (!edge.uses.empty() && edge.uses.size() != 2)
        shells[joined.find(edge.uses.front().subface)].Closed(false);

    TopoDS_Compound compound;
    builder_.MakeCompound(compound);
    addBodies(shells, compound);
    for (const Wire& wire : part_.wires)
      builder_.Add(
          compound,
          result_.wires.emplace_back(BRepBuilderAPI_MakeEdge(exportCurve(wire.curve)).Edge(), &wire).first);
    result_.shape = compound;
    return std::move(result_);
  }

private:
  /// Bounds the distance between the edge and its faces.
  double gapOf(const SharedEdge& edge) const {
    double gap = Precision::Confusion();
    for (const EdgeUse& use : edge.uses) {
      const Subface& subface = topology_.subfaces[use.subface];
      gap =
          std::max(gap, topology_.hasModelEdge(*use.border)
                            ? CurveOnSurface{*subface.surface, *use.border->path}
                                  .distanceTo(*edge.curve, edge.range, Precision::Confusion())
                                  .bound()
                            : subface.sewingError.approximation + subface.sewingError.gap + use.border->gap);
    }
    return gap;
  }

  TopoDS_Edge makeEdge(const SharedEdge& shared) {
    const double tolerance = 2 * gapOf(shared);
    TopoDS_Edge edge;
    builder_.MakeEdge(edge, exportCurve(*shared.curve), tolerance);
    builder_.Range(edge, shared.range.min, shared.range.max);
    for (const int end : {0, 1}) {
      const TopoDS_Vertex& vertex = vertices_[shared.vertices[end]];
      builder_.UpdateVertex(vertex, tolerance + glm::distance(topology_.vertices[shared.vertices[end]],
                                                              shared.curve->pointAt(shared.range.at(end))));
      builder_.Add(edge, vertex.Oriented(end == 0 ? TopAbs_FORWARD : TopAbs_REVERSED));
    }
    return edge;
  }

  /// The parameters of the edge, over `range`, between which the border's path is smooth.
  static std::vector<double> smoothBreaks(const Border& border, Interval range) {
    if (border.fromEdge != nullptr) return border.fromEdge->breaks;
    std::vector<double> breaks{range.min, range.max};
    if (border.path != nullptr)
      for (const double knot : knotsInside(border.path->knots(), border.range)) {
        const double fraction = (knot - border.range.min) / border.range.length();
        breaks.push_back(range.at(border.opposed ? 1 - fraction : fraction));
      }
    sortUnique(breaks);
    return breaks;
  }

  /// The border's path, with its edge's parameter if it has one.
  Handle(Geom2d_Curve) pathOf(const Border& border, const Surface& surface) const {
    constexpr double kAccuracy = 1e-10;
    const bool hasEdge = border.edge != kNoIndex;
    const Interval range = hasEdge ? topology_.edges[border.edge].range : border.range;
    if (border.path != nullptr && range == border.range && !border.opposed && border.fromEdge == nullptr)
      return exportPath(*border.path);
    const auto uvAt = [&](double t) { return Vec3(hasEdge ? topology_.uvAt(border, t) : border.uvAt(t), 0); };
    return exportPath(
        approximateCurve(uvAt, smoothBreaks(border, range),
                         kAccuracy * Vec3(surface.u().domain().length(), surface.v().domain().length(), 0)));
  }

  TopoDS_Edge poleEdge(const Border& border, const Subface& subface, const TopoDS_Face& face) {
    TopoDS_Edge edge;
    builder_.MakeEdge(edge);
    builder_.UpdateEdge(edge, pathOf(border, *subface.surface), face, Precision::Confusion());
    builder_.Range(edge, border.range.min, border.range.max);
    builder_.Degenerated(edge, true);
    for (const TopAbs_Orientation end : {TopAbs_FORWARD, TopAbs_REVERSED})
      builder_.Add(edge, vertices_[border.vertex].Oriented(end));
    return edge;
  }

  TopoDS_Wire makeWire(std::vector<Border> loop, bool backward, const Subface& subface,
                       const TopoDS_Face& face) {
    if (backward) std::ranges::reverse(loop);
    TopoDS_Wire wire;
    builder_.MakeWire(wire);
    std::map<std::uint32_t, Handle(Geom2d_Curve)> firstPaths;
    for (const Border& border : loop) {
      const bool forward = (border.reversed != border.opposed) == backward;
      const TopoDS_Edge edge =
          border.edge == kNoIndex ? poleEdge(border, subface, face) : edges_[border.edge];
      builder_.Add(wire, edge.Oriented(forward ? TopAbs_FORWARD : TopAbs_REVERSED));
      if (border.edge == kNoIndex) continue;
      const Handle(Geom2d_Curve) path = pathOf(border, *subface.surface);
      const auto [first, isNew] = firstPaths.try_emplace(border.edge, path);
      if (isNew)
        builder_.UpdateEdge(edge, path, face, 0);
      else
        builder_.UpdateEdge(edge, forward ? path : first->second, forward ? first->second : path, face, 0);
    }
    wire.Closed(true);
    return wire;
  }

  void addFaces(const Subface& subface, TopoDS_Shell& shell) {
    const Face& source = part_.faces[subface.face];
    const Handle(Geom_Surface) surface = exportSurface(*subface.surface);
    const std::vector<LoopRole> roles = source.loops.empty() ? std::vector<LoopRole>(1) : loopRoles(source);
    for (std::size_t outer = 0; outer < roles.size(); ++outer) {
      if (roles[outer].holeIn) continue;
      if (isPoint(subface.loops[outer]))
        throw InvalidArgument("face " + std::to_string(subface.face) + " has no area");
      TopoDS_Face face;
      builder_.MakeFace(face, surface, Precision::Confusion());
      builder_.Add(face, makeWire(subface.loops[outer], roles[outer].backward, subface, face));
      for (std::size_t hole = 0; hole < roles.size(); ++hole)
        if (roles[hole].holeIn == outer && !isPoint(subface.loops[hole]))
          builder_.Add(face, makeWire(subface.loops[hole], roles[hole].backward, subface, face));
      if (subface.reversed) face.Reverse();
      builder_.Add(shell, result_.faces.emplace_back(face, &source).first);
    }
  }

  /// A closed shell that faces inward is a void of the smallest solid around it.
  void addBodies(const std::map<std::uint32_t, TopoDS_Shell>& shells, TopoDS_Compound& compound) {
    std::vector<std::pair<TopoDS_Solid, Bnd_Box>> solids;
    std::vector<std::pair<TopoDS_Shell, Bnd_Box>> others;
    for (const auto& [first, shell] : shells) {
      TopoDS_Solid solid;
      builder_.MakeSolid(solid);
      builder_.Add(solid, shell);
      Bnd_Box box;
      BRepBndLib::Add(shell, box, false);
      if (shell.Closed() && facesOutward(solid))
        solids.emplace_back(solid, box);
      else
        others.emplace_back(shell, box);
    }
    std::ranges::stable_sort(solids, {}, [](const auto& solid) { return solid.second.SquareExtent(); });
    for (const auto& other : others) {
      const auto around = std::ranges::find_if(solids, [&](const auto& solid) {
        return other.first.Closed() && !solid.second.IsOut(other.second.CornerMin()) &&
               !solid.second.IsOut(other.second.CornerMax());
      });
      result_.hasVoids = result_.hasVoids || around != solids.end();
      builder_.Add(around != solids.end() ? static_cast<TopoDS_Shape&>(around->first) : compound,
                   other.first);
    }
    for (const auto& [solid, box] : solids) builder_.Add(compound, solid);
  }

  static bool facesOutward(const TopoDS_Solid& solid) {
    BRepClass3d_SolidClassifier classifier(solid);
    classifier.PerformInfinitePoint(Precision::Confusion());
    return classifier.State() != TopAbs_IN;
  }

  const Part& part_;
  Topology topology_;
  BRep_Builder builder_;
  std::vector<TopoDS_Vertex> vertices_;
  std::vector<TopoDS_Edge> edges_;
  ExportedPart result_;
};

}  // namespace

ExportedPart exportPart(const Part& part) {
  return PartExporter(part).run();
}

}  // namespace carreau::cad
