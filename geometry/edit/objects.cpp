// Edits of whole models: merging them, and replacing or moving selected objects.
#include "geometry/model/extent.hpp"
#include "geometry/model/placement.hpp"

#include <carreau/edit.hpp>

#include <fmt/core.h>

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
  face.surface = transformed(face.surface, matrix);
  face.reversed = face.reversed != mirrors(matrix);
  face.approximationError *= largestStretch(matrix);
  if (keepsEdges) return;
  for (Loop& loop : face.loops)
    for (Trim& trim : loop) trim.edge.reset();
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
  for (std::size_t number = 0; number < objects.size(); ++number) {
    const auto [part, kind, index] = objects[number];
    FaceOrWire object = kind == ObjectKind::Face ? FaceOrWire(model.parts()[part].faces[index])
                                                 : FaceOrWire(model.parts()[part].wires[index]);
    if (!isSelected[number]) {
      appendObject(parts[part], std::move(object));
      continue;
    }
    try {
      for (FaceOrWire& replacement : edit(std::move(object)))
        appendObject(parts[part], std::move(replacement));
    } catch (const InvalidArgument& error) {
      throw InvalidArgument(fmt::format("object {}: {}", number, error.what()));
    }
  }
  return withParts(model, std::move(parts));
}

Model transformObjects(const Model& model, std::span<const std::size_t> selection, const Mat4& matrix) {
  if (!std::isnormal(glm::determinant(matrix))) throw InvalidArgument("the transform is not invertible");
  const std::vector<ObjectRef> objects = model.objects();
  const std::vector<bool> isSelected = selectionMask(selection, objects.size());
  std::vector<Part> parts(model.parts().begin(), model.parts().end());
  std::vector<bool> allFacesMove(parts.size(), true);
  for (std::size_t number = 0; number < objects.size(); ++number)
    if (objects[number].kind == ObjectKind::Face && !isSelected[number])
      allFacesMove[objects[number].part] = false;

  for (std::size_t number = 0; number < objects.size(); ++number) {
    if (!isSelected[number]) continue;
    const auto [part, kind, index] = objects[number];
    if (kind == ObjectKind::Face)
      transformFace(parts[part].faces[index], matrix, allFacesMove[part]);
    else
      parts[part].wires[index].curve = transformed(parts[part].wires[index].curve, matrix);
  }
  for (std::size_t part = 0; part < parts.size(); ++part)
    if (allFacesMove[part])
      for (Edge& edge : parts[part].edges) edge.curve = transformed(edge.curve, matrix);
  return Model(std::move(parts), {model.instances().begin(), model.instances().end()}, model.unit());
}

}  // namespace carreau
