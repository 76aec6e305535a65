#include "geometry/model/placement.hpp"

#include "geometry/model/shape_transform.hpp"
#include "geometry/spline/curve_family.hpp"

#include <carreau/edit.hpp>
namespace carreau {
namespace {

Face transposed(const Face& face) {
  Face result = face;
  result.surface = carreau::transposed(face.surface);
  result.reversed = !face.reversed;
  if (face.shape.kind == SurfaceKind::Plane) result.shape.axis = -face.shape.axis;
  const Mat4 swap(glm::dmat3(0, 1, 0, 1, 0, 0, 0, 0, 1));
  for (Loop& loop : result.loops)
    for (Trim& trim : loop) trim.path = transformed(trim.path, swap);
  return result;
}

}  // namespace

const std::string& placedName(const Model& model, const Placement& placement, const std::string& ownName) {
  if (!ownName.empty()) return ownName;
  const std::string& instanceName = model.instances()[placement.instance].name;
  return instanceName.empty() ? model.parts()[placement.part].name : instanceName;
}

Part placedPart(const Part& part, const Mat4& worldFromPart) {
  Part placed = part;
  for (Face& face : placed.faces) transformInPlace(face, worldFromPart);
  for (Edge& edge : placed.edges) transformInPlace(edge, worldFromPart);
  for (Wire& wire : placed.wires) transformInPlace(wire, worldFromPart);
  return placed;
}

Model transformed(const Model& model, const Mat4& matrix) {
  std::vector<Instance> instances(model.instances().begin(), model.instances().end());
  for (Instance& instance : instances)
    if (!instance.parent) instance.parentFromLocal = matrix * instance.parentFromLocal;
  return Model({model.parts().begin(), model.parts().end()}, std::move(instances), model.unit());
}

Model flattened(const Model& model) {
  std::vector<Part> parts(1);
  Part& flat = parts.front();
  for (const Placement& placement : model.placements()) {
    const Part part = placedPart(model.parts()[placement.part], placement.worldFromPart);
    for (const Body& body : part.bodies)
      for (std::size_t& face : flat.bodies.emplace_back(body).faces) face += flat.faces.size();
    for (const Face& face : part.faces) {
      Face& copy = flat.faces.emplace_back(face.reversed ? transposed(face) : face);
      copy.name = placedName(model, placement, face.name);
      for (Loop& loop : copy.loops)
        for (Trim& trim : loop)
          if (trim.edge) *trim.edge += flat.edges.size();
    }
    flat.edges.insert(flat.edges.end(), part.edges.begin(), part.edges.end());
    for (const Wire& wire : part.wires)
      flat.wires.push_back(
          {.curve = wire.curve, .name = placedName(model, placement, wire.name), .shape = wire.shape});
    flat.order.insert(flat.order.end(), part.order.begin(), part.order.end());
    if (!part.order.empty()) continue;
    flat.order.insert(flat.order.end(), part.faces.size(), ObjectKind::Face);
    flat.order.insert(flat.order.end(), part.wires.size(), ObjectKind::Wire);
  }
  return Model(std::move(parts), {}, model.unit());
}

}  // namespace carreau
