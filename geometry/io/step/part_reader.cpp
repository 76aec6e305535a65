#include "geometry/io/step/part_reader.hpp"

#include "geometry/brep/edge_sewing.hpp"
#include "geometry/brep/edge_splitting.hpp"
#include "geometry/brep/shell_orientation.hpp"
#include "geometry/brep/swept_surfaces.hpp"
#include "geometry/io/cad/part_finishing.hpp"
#include "geometry/io/step/face_topology.hpp"
#include "geometry/io/step/geometry_reader.hpp"
#include "geometry/io/step/triangles.hpp"
#include "geometry/model/extent.hpp"
#include "geometry/support/text.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace carreau::step {
namespace {

/// By Newell's sum, around which the polygon runs counter-clockwise.
brep::FaceSurface planeThrough(std::span<const Vec3> points) {
  Vec3 normal(0);
  for (std::size_t i = 2; i < points.size(); ++i)
    normal += glm::cross(points[i - 1] - points[0], points[i] - points[0]);
  if (!std::isnormal(glm::length(normal))) throw brep::NoArea();
  return {
      brep::AnalyticSurface{SurfaceKind::Plane, brep::axesAlong(points[0], normal, points[1] - points[0])}};
}

brep::BuiltFace buildListed(const ListedObject& listed, const FaceTopology& face, std::span<const Edge> edges,
                            double partSize) {
  const Reach reach = [&] { return cad::pointsAlong(face.loops, edges); };
  GeometryReader reader(listed.units);
  brep::BuiltFace built =
      face.surface && face.loops.empty()
          ? brep::BuiltFace{reader.wholeFace(*face.surface)}
          : brep::buildFace(face.surface ? reader.surface(*face.surface, reach) : planeThrough(reach()),
                            face.loops, face.surface && face.reversed, edges, partSize);
  if (face.loops.empty() && face.reversed) built.face.reversed = !built.face.reversed;
  cad::checkLimits(built.face, edges);
  built.face.name = itemName(listed.entity);
  built.face.color = listed.color;
  return built;
}

bool sew(PartTopology& topology) {
  std::vector<std::vector<brep::EdgeLoop>*> loops;
  loops.reserve(topology.faces.size());
  for (FaceTopology& face : topology.faces) loops.push_back(&face.loops);
  return brep::sewFreeEdges(topology.edges, loops);
}

/// A face that fails gets its fault. One without area is marked as collapsed.
std::vector<std::optional<brep::BuiltFace>> buildAll(std::span<const ListedObject> listed,
                                                     PartTopology& topology, ParallelProgress& progress,
                                                     std::size_t stepsEach) {
  Box box;
  for (const Edge& edge : topology.edges) box = boxOf(edge.curve.points(), box);
  std::vector<std::optional<brep::BuiltFace>> results(listed.size());
  progress.forEach(results.size(), stepsEach, [&](std::size_t i) {
    FaceTopology& face = topology.faces[i];
    if (face.fault || face.isCollapsed) return;
    face.fault = faultOf(listed[i].entity, [&] {
      try {
        results[i] = buildListed(listed[i], face, topology.edges, box.diagonal());
      } catch (const brep::NoArea&) {
        face = {.isCollapsed = true};
      }
    });
  });
  return results;
}

void addFaces(const PartContents& contents, Part& part, ParallelProgress& progress, Findings& findings) {
  PartTopology topology = readTopology(contents.faces, progress);
  const bool sewn = sew(topology);
  std::vector<std::optional<brep::BuiltFace>> results = buildAll(contents.faces, topology, progress, 1);
  // The neighbours of a face without area meet each other.
  if (std::ranges::any_of(topology.faces, &FaceTopology::isCollapsed) && sew(topology))
    results = buildAll(contents.faces, topology, progress, 0);
  if (const auto first = std::ranges::find_if(topology.faces, &FaceTopology::isCollapsed);
      first != topology.faces.end())
    findings.warnings.push_back(
        fmt::format("{}: the face has no area, and is left out ({} in all)",
                    contents.faces[first - topology.faces.begin()].entity.place(),
                    counted(std::ranges::count_if(topology.faces, &FaceTopology::isCollapsed), "such face")));

  std::vector<brep::BuiltFace> built;
  built.reserve(results.size());
  for (std::size_t i = 0; i < results.size(); ++i) {
    const ListedObject& listed = contents.faces[i];
    if (!results[i]) {
      if (topology.faces[i].fault) findings.lose("face", listed.entity, *topology.faces[i].fault);
      continue;
    }
    if (listed.body) part.bodies[*listed.body].faces.push_back(built.size());
    built.push_back(std::move(*results[i]));
  }
  brep::addFaces(std::move(built), std::move(topology.edges), part);
  if (const std::size_t turned = brep::orientShells(part, sewn); turned > 0)
    findings.warnings.push_back(
        fmt::format("turned {} of {} over to agree with the others about the outer side",
                    counted(turned, "face"), excerpt(part.name)));
}

void addTriangles(const ListedObject& set, Part& part) {
  std::vector<Face> faces = facesOfTriangles(set);
  for (const Face& face : faces) cad::checkLimits(face, {});
  for (Face& face : faces) {
    part.bodies[*set.body].faces.push_back(part.faces.size());
    part.faces.push_back(std::move(face));
  }
}

void addWires(const ListedObject& listed, Part& part) {
  std::vector<Edge> edges;
  if (listed.entity.type() != "EDGE_CURVE")
    edges = GeometryReader(listed.units).segmentsOf(listed.entity);
  else if (std::optional<brep::BoundedEdge> edge = readEdgeCurve(listed.entity, listed.units, false))
    edges.push_back(std::move(edge->edge));
  for (const Edge& edge : edges) cad::checkLimits(edge.curve.points());
  for (Edge& edge : edges)
    part.wires.push_back({std::move(edge.curve), itemName(listed.entity), listed.color, edge.shape});
}

/// A colour that all faces have, or else one that all their bodies have, is the part's, so that an instance's
/// can replace it.
void hoistColor(const PartContents& contents, Part& part) {
  part.color = cad::commonColor(part.faces, &Face::color);
  if (!part.color && contents.triangleSets.empty())
    part.color = cad::commonColor(contents.faces, &ListedObject::inheritedColor);
  cad::dropRepeatedColor(part);
}

}  // namespace

Part readPart(const PartContents& contents, std::string name, ParallelProgress& progress,
              Findings& findings) {
  Part part{.name = std::move(name), .bodies = contents.bodies};
  addFaces(contents, part, progress, findings);
  for (const ListedObject& set : contents.triangleSets)
    attempt("face", set.entity, findings, [&] { addTriangles(set, part); });
  for (const ListedObject& curve : contents.curves)
    attempt("curve", curve.entity, findings, [&] { addWires(curve, part); });
  std::erase_if(part.bodies, [](const Body& body) { return body.faces.empty(); });
  hoistColor(contents, part);
  return part;
}

}  // namespace carreau::step
