#include "geometry/io/placement.hpp"

#include <fmt/core.h>

namespace carreau {
namespace {

std::vector<Vec3> placedPoints(std::span<const Vec3> points, const Mat4& matrix) {
  std::vector<Vec3> result(points.begin(), points.end());
  if (matrix != Mat4(1))
    for (Vec3& point : result) point = transformed(matrix, point);
  return result;
}

template <class T>
std::vector<T> transposedNet(const std::vector<T>& net, std::size_t rowLength) {
  std::vector<T> result;
  for (std::size_t i = 0; i < rowLength; ++i)
    for (std::size_t at = i; at < net.size(); at += rowLength) result.push_back(net[at]);
  return result;
}

Surface placedSurface(const Face& face, const Mat4& matrix) {
  const Surface& surface = face.surface;
  std::vector<Vec3> points = placedPoints(surface.points(), matrix);
  std::vector<double> weights(surface.weights().begin(), surface.weights().end());
  if (face.reversed == mirrors(matrix))
    return {surface.u(), surface.v(), std::move(points), std::move(weights)};
  const std::size_t rowLength = surface.u().basisCount();
  return {surface.v(), surface.u(), transposedNet(points, rowLength), transposedNet(weights, rowLength)};
}

Curve placedCurve(const Curve& curve, const Mat4& matrix) {
  return {
      curve.knots(), placedPoints(curve.points(), matrix), {curve.weights().begin(), curve.weights().end()}};
}

}  // namespace

const std::string& placedName(const Model& model, const Placement& placement, const std::string& ownName) {
  if (!ownName.empty()) return ownName;
  const std::string& instanceName = model.instances()[placement.instance].name;
  return instanceName.empty() ? model.parts()[placement.part].name : instanceName;
}

Model flattened(const Model& model) {
  std::vector<Part> parts(1);
  Part& flat = parts.front();
  for (const Placement& placement : model.placements()) {
    const Part& part = model.parts()[placement.part];
    for (const Face& face : part.faces) {
      if (!face.loops.empty())
        throw InvalidArgument(
            fmt::format("face {} of part {} is trimmed, and only whole surfaces can be written",
                        &face - part.faces.data(), placement.part));
      flat.faces.push_back({.surface = placedSurface(face, placement.worldFromPart),
                            .name = placedName(model, placement, face.name)});
    }
    for (const Wire& wire : part.wires)
      flat.wires.push_back(
          {placedCurve(wire.curve, placement.worldFromPart), placedName(model, placement, wire.name)});
    flat.order.insert(flat.order.end(), part.order.begin(), part.order.end());
    if (!part.order.empty()) continue;
    flat.order.insert(flat.order.end(), part.faces.size(), ObjectKind::Face);
    flat.order.insert(flat.order.end(), part.wires.size(), ObjectKind::Wire);
  }
  return Model(std::move(parts), {}, model.unit());
}

}  // namespace carreau
