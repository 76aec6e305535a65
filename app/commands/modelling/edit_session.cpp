#include "app/commands/modelling/edit_session.hpp"

#include "geometry/model/placement.hpp"

#include <carreau/edit.hpp>

#include <fmt/core.h>

namespace carreau::app {

EditSession::EditSession(const Model& model, std::span<const std::size_t> selection)
    : instances_(model.instances().begin(), model.instances().end()), unit_(model.unit()) {
  for (const Part& part : model.parts())
    parts_.push_back({.name = part.name, .edges = part.edges, .color = part.color});
  for (const ObjectRef& object : model.objects()) {
    const Part& part = model.parts()[object.part];
    if (object.kind == ObjectKind::Face)
      objects.push_back({part.faces[object.index], object.part, selection.empty()});
    else
      objects.push_back({part.wires[object.index], object.part, selection.empty()});
  }
  for (const std::size_t index : selection) {
    objectAt(model, index);
    objects[index].selected = true;
  }
}

void EditSession::replaceSelected(const std::function<std::vector<Shape>(const Shape&)>& change) {
  std::vector<Object> result;
  for (std::size_t i = 0; i < objects.size(); ++i) try {
      if (!objects[i].selected)
        result.push_back(std::move(objects[i]));
      else
        for (Shape& shape : change(objects[i].shape)) result.push_back({std::move(shape), objects[i].part});
    } catch (const InvalidArgument& error) {
      throw InvalidArgument(fmt::format("object {}: {}", i, error.what()));
    }
  objects = std::move(result);
}

bool EditSession::isUnplaced() const {
  return std::ranges::all_of(instances_,
                             [](const Instance& instance) { return instance.parentFromLocal == Mat4(1); });
}

void EditSession::transform(const Mat4& matrix) {
  const bool all = std::ranges::all_of(objects, &Object::selected);
  if (all && !isUnplaced()) {
    for (Instance& instance : instances_)
      if (!instance.parent) instance.parentFromLocal = matrix * instance.parentFromLocal;
    return;
  }
  if (!isUnplaced())
    warnings.emplace_back("an object of an assembly moves in the coordinates of its part, in each instance");
  for (Part& part : all ? parts_ : std::span<Part>())
    for (Edge& edge : part.edges) edge.curve = transformed(edge.curve, matrix);
  replaceSelected([&](Shape shape) {
    if (Face* face = std::get_if<Face>(&shape)) {
      face->surface = transformed(face->surface, matrix);
      face->reversed = face->reversed != mirrors(matrix);
      // A face that moves alone leaves the edges that it shared behind.
      for (Loop& loop : all ? std::span<Loop>() : face->loops)
        for (Trim& trim : loop) trim.edge.reset();
    } else {
      std::get<Wire>(shape).curve = transformed(std::get<Wire>(shape).curve, matrix);
    }
    return std::vector{std::move(shape)};
  });
}

Model EditSession::toModel() const {
  std::vector<Part> filled = parts_;
  for (const Object& object : objects) {
    Part& part = filled[object.part];
    const Face* face = std::get_if<Face>(&object.shape);
    part.order.push_back(face != nullptr ? ObjectKind::Face : ObjectKind::Wire);
    if (face != nullptr)
      part.faces.push_back(*face);
    else
      part.wires.push_back(std::get<Wire>(object.shape));
  }
  std::vector<Part> kept;
  std::vector<std::optional<std::size_t>> newIndex(filled.size());
  for (std::size_t i = 0; i < filled.size(); ++i) {
    if (filled[i].order.empty()) continue;
    newIndex[i] = kept.size();
    kept.push_back(std::move(filled[i]));
  }
  std::vector<Instance> instances = instances_;
  for (Instance& instance : instances)
    if (instance.part) instance.part = newIndex[*instance.part];
  return Model(std::move(kept), std::move(instances), unit_);
}

}  // namespace carreau::app
