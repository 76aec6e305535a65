// Edits of whole models: merging them, and replacing or moving selected objects.
#include "geometry/edit/shape_check.hpp"
#include "geometry/model/extent.hpp"
#include "geometry/model/shape_transform.hpp"

#include <carreau/edit.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

namespace carreau {
namespace {

/// For each of `count` objects, whether the selection names it.
std::vector<bool> selectionMask(std::span<const std::size_t> selection, std::size_t count) {
  std::vector<bool> isSelected(count);
  for (const std::size_t number : selection) {
    if (number >= count)
      throw InvalidArgument(
          fmt::format("there is no object {}: the model has {}, counted from 0", number, count));
    isSelected[number] = true;
  }
  return isSelected;
}

void appendObject(Part& part, FaceOrWire object) {
  if (Face* face = std::get_if<Face>(&object)) {
    part.order.push_back(ObjectKind::Face);
    part.faces.push_back(std::move(*face));
  } else {
    part.order.push_back(ObjectKind::Wire);
    part.wires.push_back(std::get<Wire>(std::move(object)));
  }
}

/// An edit may change a spline and leave its shape behind, so no shape is taken on trust.
FaceOrWire withConfirmedShape(FaceOrWire object) {
  std::visit([](auto& faceOrWire) { faceOrWire.shape = confirmedShape(faceOrWire); }, object);
  return object;
}

/// The bodies after an edit, where old face i has become the new faces `successors[i]`.
std::vector<Body> editedBodies(std::span<const Body> bodies,
                               std::span<const std::vector<std::size_t>> successors) {
  std::vector<Body> result;
  for (const Body& body : bodies) {
    Body edited{.name = body.name, .solid = body.solid};
    for (const std::size_t face : body.faces) {
      edited.faces.insert(edited.faces.end(), successors[face].begin(), successors[face].end());
      if (successors[face].empty()) edited.solid = false;
    }
    if (!edited.faces.empty()) result.push_back(std::move(edited));
  }
  return result;
}

/// `model` with `parts` in the place of its own, less those that have no objects.
Model withParts(const Model& model, std::vector<Part> parts) {
  std::vector<Part> kept;
  std::vector<std::optional<std::size_t>> newIndex(parts.size());
  for (std::size_t i = 0; i < parts.size(); ++i) {
    if (parts[i].faces.empty() && parts[i].wires.empty()) continue;
    newIndex[i] = kept.size();
    kept.push_back(std::move(parts[i]));
  }
  std::vector<Instance> instances(model.instances().begin(), model.instances().end());
  for (Instance& instance : instances)
    if (instance.part) instance.part = newIndex[*instance.part];
  return Model(std::move(kept), std::move(instances), model.unit());
}

void transformFace(Face& face, const Mat4& matrix, bool keepsEdges) {
  transformInPlace(face, matrix);
  face.approximationError *= largestStretch(matrix);
  if (keepsEdges) return;
  for (Loop& loop : face.loops)
    for (Trim& trim : loop) trim.edge.reset();
}

void transformFaces(Part& part, const std::vector<bool>& faceMoves, const Mat4& matrix) {
  const bool allMove = std::ranges::count(faceMoves, false) == 0;
  for (std::size_t face = 0; face < part.faces.size(); ++face)
    if (faceMoves[face]) transformFace(part.faces[face], matrix, allMove);
  if (allMove)
    for (Edge& edge : part.edges) transformInPlace(edge, matrix);
  for (Body& body : part.bodies)
    for (const std::size_t face : body.faces)
      if (faceMoves[face] != faceMoves[body.faces.front()]) body.solid = false;
}

}  // namespace

Model merged(std::span<const Model> models) {
  std::vector<Part> parts;
  std::vector<Instance> instances;
  Unit unit = Unit::Unspecified;
  for (const Model& model : models) {
    const std::size_t firstInstance = instances.size();
    for (Instance instance : model.instances()) {
      if (instance.part) *instance.part += parts.size();
      if (instance.parent) *instance.parent += firstInstance;
      instances.push_back(std::move(instance));
    }
    parts.insert(parts.end(), model.parts().begin(), model.parts().end());
    unit = std::max(unit, model.unit());
  }
  return Model(std::move(parts), std::move(instances), unit);
}

Model editObjects(const Model& model, std::span<const std::size_t> selection,
                  const std::function<std::vector<FaceOrWire>(FaceOrWire)>& edit) {
  const std::vector<ObjectRef> objects = model.objects();
  const std::vector<bool> isSelected = selectionMask(selection, objects.size());
  std::vector<Part> parts;
  for (const Part& part : model.parts())
    parts.push_back({.name = part.name, .edges = part.edges, .color = part.color});
  std::vector<std::vector<std::vector<std::size_t>>> successors(parts.size());  // By part and by old face.
  for (std::size_t number = 0; number < objects.size(); ++number) {
    const auto [part, kind, index] = objects[number];
    FaceOrWire object = kind == ObjectKind::Face ? FaceOrWire(model.parts()[part].faces[index])
                                                 : FaceOrWire(model.parts()[part].wires[index]);
    const std::size_t facesBefore = parts[part].faces.size();
    try {
      if (!isSelected[number])
        appendObject(parts[part], std::move(object));
      else
        for (FaceOrWire& replacement : edit(std::move(object)))
          appendObject(parts[part], withConfirmedShape(std::move(replacement)));
    } catch (const InvalidArgument& error) {
      throw InvalidArgument(fmt::format("object {}: {}", number, error.what()));
    }
    if (kind != ObjectKind::Face) continue;
    std::vector<std::size_t>& added = successors[part].emplace_back(parts[part].faces.size() - facesBefore);
    std::iota(added.begin(), added.end(), facesBefore);
  }
  for (std::size_t part = 0; part < parts.size(); ++part)
    parts[part].bodies = editedBodies(model.parts()[part].bodies, successors[part]);
  return withParts(model, std::move(parts));
}

Model transformObjects(const Model& model, std::span<const std::size_t> selection, const Mat4& matrix) {
  if (!std::isnormal(glm::determinant(matrix))) throw InvalidArgument("the transform is not invertible");
  const std::vector<ObjectRef> objects = model.objects();
  const std::vector<bool> isSelected = selectionMask(selection, objects.size());
  std::vector<Part> parts(model.parts().begin(), model.parts().end());
  std::vector<std::vector<bool>> faceMoves(parts.size());
  for (std::size_t number = 0; number < objects.size(); ++number) {
    const auto [part, kind, index] = objects[number];
    if (kind == ObjectKind::Face)
      faceMoves[part].push_back(isSelected[number]);
    else if (isSelected[number])
      transformInPlace(parts[part].wires[index], matrix);
  }
  for (std::size_t part = 0; part < parts.size(); ++part)
    transformFaces(parts[part], faceMoves[part], matrix);
  return Model(std::move(parts), {model.instances().begin(), model.instances().end()}, model.unit());
}

}  // namespace carreau
