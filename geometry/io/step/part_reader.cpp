#include "geometry/io/step/part_reader.hpp"

#include "geometry/brep/swept_surfaces.hpp"
#include "geometry/io/cad/face_assembly.hpp"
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
  built.face.name = itemName(listed.entity);
  built.face.color = listed.color;
  return built;
}

void addFaces(const PartContents& contents, Part& part, ParallelProgress& progress, Findings& findings) {
  PartTopology topology = readTopology(contents.faces, progress);
  const auto build = [&](std::size_t i, double partSize) {
    return buildListed(contents.faces[i], topology.faces[i], topology.edges, partSize);
  };
  cad::FaceAssembly(contents.faces, topology.faces, progress, findings)
      .addJoined(topology.edges, build, part);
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
