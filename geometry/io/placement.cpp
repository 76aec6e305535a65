#include "geometry/io/placement.hpp"

namespace carreau {
namespace {

std::vector<Vec3> placedPoints(std::span<const Vec3> points, const Mat4& matrix) {
  std::vector<Vec3> result(points.begin(), points.end());
  if (matrix != Mat4(1))
    for (Vec3& point : result) point = transformed(matrix, point);
  return result;
}

template <class T>
std::vector<T> transposedNet(std::span<const T> net, std::size_t rowLength) {
  std::vector<T> result;
  for (std::size_t i = 0; i < rowLength; ++i)
    for (std::size_t at = i; at < net.size(); at += rowLength) result.push_back(net[at]);
  return result;
}

Curve placedCurve(const Curve& curve, const Mat4& matrix) {
  return {
      curve.knots(), placedPoints(curve.points(), matrix), {curve.weights().begin(), curve.weights().end()}};
}

Face transposed(const Face& face) {
  const Surface& surface = face.surface;
  const std::size_t rowLength = surface.u().basisCount();
  Face result = face;
  result.surface = {surface.v(), surface.u(), transposedNet(surface.points(), rowLength),
                    transposedNet(surface.weights(), rowLength)};
  result.reversed = !face.reversed;
  const Mat4 swap(glm::dmat3(0, 1, 0, 1, 0, 0, 0, 0, 1));
  for (Loop& loop : result.loops)
    for (Trim& trim : loop) trim.path = placedCurve(trim.path, swap);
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
  for (Face& face : placed.faces) {
    const Surface& surface = face.surface;
    face.surface = Surface(surface.u(), surface.v(), placedPoints(surface.points(), worldFromPart),
                           {surface.weights().begin(), surface.weights().end()});
    face.reversed = face.reversed != mirrors(worldFromPart);
  }
  for (Edge& edge : placed.edges) edge.curve = placedCurve(edge.curve, worldFromPart);
  for (Wire& wire : placed.wires) wire.curve = placedCurve(wire.curve, worldFromPart);
  return placed;
}

Model flattened(const Model& model) {
  std::vector<Part> parts(1);
  Part& flat = parts.front();
  for (const Placement& placement : model.placements()) {
    const Part part = placedPart(model.parts()[placement.part], placement.worldFromPart);
    for (const Face& face : part.faces) {
      Face& copy = flat.faces.emplace_back(face.reversed ? transposed(face) : face);
      copy.name = placedName(model, placement, face.name);
      for (Loop& loop : copy.loops)
        for (Trim& trim : loop) trim.edge.reset();
    }
    for (const Wire& wire : part.wires)
      flat.wires.push_back({wire.curve, placedName(model, placement, wire.name)});
    flat.order.insert(flat.order.end(), part.order.begin(), part.order.end());
    if (!part.order.empty()) continue;
    flat.order.insert(flat.order.end(), part.faces.size(), ObjectKind::Face);
    flat.order.insert(flat.order.end(), part.wires.size(), ObjectKind::Wire);
  }
  return Model(std::move(parts), {}, model.unit());
}

}  // namespace carreau
