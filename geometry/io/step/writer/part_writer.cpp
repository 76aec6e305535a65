#include "geometry/io/step/writer/part_writer.hpp"

#include "geometry/io/step/writer/geometry_writer.hpp"

namespace carreau::step {
namespace {

class PartWriter {
public:
  PartWriter(RecordWriter& records, StyleWriter& styles, const cad::ExportedPart& part)
      : records_(records),
        styles_(styles),
        part_(part),
        vertices_(part.vertices.size()),
        edges_(part.edges.size()),
        paths_(part.edges.size()) {}

  PartItems run() {
    PartItems items;
    for (const cad::ExportedBody& body : part_.bodies)
      for (const std::vector<cad::ExportedFace>& faces : body.shells)
        for (const cad::ExportedFace& member : faces) addSurface(member);
    for (const cad::ExportedBody& body : part_.bodies) {
      const Reference item = body.solid
                                 ? solid(body)
                                 : records_.add("SHELL_BASED_SURFACE_MODEL", Quoted{body.name},
                                                std::array{shell("OPEN_SHELL", body.shells[0], false)});
      (body.solid ? items.solids : items.sheets).push_back(item);
      items.painted.push_back(styles_.paint(item, ObjectKind::Face, part_.source->color));
    }
    std::vector<Reference> curves;
    for (const cad::ExportedWire& wire : part_.wires)
      styles_.paint(curves.emplace_back(writeBoundedCurve(records_, wire.curve, wire.source->name)),
                    ObjectKind::Wire, wire.source->color);
    if (curves.empty()) return items;
    items.curveSets.push_back(records_.add("GEOMETRIC_CURVE_SET", "''", curves));
    items.painted.push_back(styles_.paint(items.curveSets[0], ObjectKind::Wire, part_.source->color));
    return items;
  }

private:
  struct PathOnSurface {
    Reference surface;
    const Curve* path = nullptr;
  };

  void addSurface(const cad::ExportedFace& face) {
    const Reference surface = surfaces_[&face] = writeSurface(records_, face.surface);
    for (std::size_t loop = 0; loop < face.paths.size(); ++loop)
      for (std::size_t i = 0; i < face.paths[loop].size(); ++i)
        paths_[face.loops[loop][i].edge].push_back({surface, &face.paths[loop][i]});
  }

  /// The standard allows two paths.
  Reference withPaths(Reference curve, std::span<const PathOnSurface> paths) {
    if (paths.empty() || paths.size() > 2) return curve;
    if (!pathContext_)
      pathContext_ = records_.addComplex([&] {
        records_.part("GEOMETRIC_REPRESENTATION_CONTEXT", 2);
        records_.part("PARAMETRIC_REPRESENTATION_CONTEXT");
        records_.part("REPRESENTATION_CONTEXT", "''", "'2D'");
      });
    std::vector<Reference> pcurves;
    for (const auto& [surface, path] : paths)
      pcurves.push_back(records_.add("PCURVE", "''", surface,
                                     records_.add("DEFINITIONAL_REPRESENTATION", "''",
                                                  std::array{writePath(records_, *path)}, *pathContext_)));
    const bool isSeam = paths.size() == 2 && paths[0].surface.id == paths[1].surface.id;
    return records_.add(isSeam ? "SEAM_CURVE" : "SURFACE_CURVE", "''", curve, pcurves, ".CURVE_3D.");
  }

  Reference vertex(std::uint32_t index) {
    if (!vertices_[index])
      vertices_[index] = records_.add("VERTEX_POINT", "''", writePoint(records_, part_.vertices[index]));
    return *vertices_[index];
  }

  Reference edge(std::uint32_t index) {
    if (edges_[index]) return *edges_[index];
    const cad::ExportedEdge& own = *part_.edges[index];
    const std::array ends{vertex(own.vertices[0]), vertex(own.vertices[1])};
    return edges_[index].emplace(records_.add("EDGE_CURVE", "''", ends[0], ends[1],
                                              withPaths(writeCurve(records_, own.curve), paths_[index]),
                                              true));
  }

  /// The file's loops have the face on their left as seen from its outer side.
  Reference face(const cad::ExportedFace& face, bool turned) {
    const bool sameSense = face.reversed == turned;
    std::vector<Reference> bounds;
    for (const brep::EdgeLoop& loop : face.loops) {
      std::vector<Reference> uses;
      uses.reserve(loop.size());
      for (const brep::DirectedEdge& use : loop)
        uses.push_back(records_.add("ORIENTED_EDGE", "''", "*", "*", edge(use.edge), !use.reversed));
      bounds.push_back(records_.add(bounds.empty() ? "FACE_OUTER_BOUND" : "FACE_BOUND", "''",
                                    records_.add("EDGE_LOOP", "''", uses), sameSense));
    }
    const Reference result =
        records_.add("ADVANCED_FACE", Quoted{face.source->name}, bounds, surfaces_.at(&face), sameSense);
    return styles_.paint(result, ObjectKind::Face, face.source->color).item;
  }

  Reference shell(std::string_view type, std::span<const cad::ExportedFace> faces, bool turned) {
    std::vector<Reference> members;
    members.reserve(faces.size());
    for (const cad::ExportedFace& member : faces) members.push_back(face(member, turned));
    return records_.add(type, "''", members);
  }

  /// A void is a shell that faces outward, used the other way round.
  Reference solid(const cad::ExportedBody& body) {
    const Reference outer = shell("CLOSED_SHELL", body.shells[0], false);
    std::vector<Reference> voids;
    for (const std::vector<cad::ExportedFace>& inner : std::span(body.shells).subspan(1))
      voids.push_back(
          records_.add("ORIENTED_CLOSED_SHELL", "''", "*", shell("CLOSED_SHELL", inner, true), false));
    return voids.empty() ? records_.add("MANIFOLD_SOLID_BREP", Quoted{body.name}, outer)
                         : records_.add("BREP_WITH_VOIDS", Quoted{body.name}, outer, voids);
  }

  RecordWriter& records_;
  StyleWriter& styles_;
  const cad::ExportedPart& part_;
  std::vector<std::optional<Reference>> vertices_;
  std::vector<std::optional<Reference>> edges_;
  /// For each edge.
  std::vector<std::vector<PathOnSurface>> paths_;
  std::map<const cad::ExportedFace*, Reference> surfaces_;
  std::optional<Reference> pathContext_;
};

}  // namespace

PartItems writePart(RecordWriter& records, StyleWriter& styles, const cad::ExportedPart& part) {
  return PartWriter(records, styles, part).run();
}

}  // namespace carreau::step
