#include "renderer/viewer/state/selection.hpp"

#include <fmt/core.h>

namespace carreau::viewer {
namespace {

const Part& partPlacedBy(const Model& model, std::size_t placement) {
  return model.parts()[model.placements()[placement].part];
}

}  // namespace

Selection Selection::ofBody(const Model& model, std::size_t placement, std::size_t body) {
  return {model.placements()[placement].instance, placement, body};
}

Selection Selection::of(const Model& model, const draw::PlacedObject& object) {
  const std::size_t instance = model.placements()[object.placement].instance;
  return object.object == draw::kWholePart ? Selection{instance}
                                           : Selection{instance, object.placement, {}, object.object};
}

Selection Selection::around(const Model& model, const draw::PlacedObject& face) {
  const Part& part = partPlacedBy(model, face.placement);
  for (std::size_t body = 0; body < part.bodies.size(); ++body)
    if (std::ranges::count(part.bodies[body].faces, face.object) > 0)
      return ofBody(model, face.placement, body);
  return of(model, {face.placement});
}

std::set<draw::PlacedObject> Selection::objects(const Model& model) const {
  if (object) return {{*placement, *object}};
  std::set<draw::PlacedObject> result;
  if (body) {
    for (const std::size_t face : partPlacedBy(model, *placement).bodies[*body].faces)
      result.insert({*placement, face});
    return result;
  }
  for (std::size_t i = 0; i < model.placements().size(); ++i) {
    std::optional<std::size_t> at = model.placements()[i].instance;
    while (at > instance) at = model.instances()[*at].parent;
    if (at == instance) result.insert({i});
  }
  return result;
}

std::vector<Selection> Selection::path(const Model& model) const {
  std::vector<Selection> steps;
  if (placement) steps.push_back(*this);
  if (object)
    if (const Selection whole = around(model, {*placement, *object}); whole.body) steps.push_back(whole);
  for (std::optional at = instance; at; at = model.instances()[*at].parent) steps.push_back({*at});
  std::ranges::reverse(steps);
  return steps;
}

std::string Selection::name(const Model& model) const {
  if (object) return objectName(partPlacedBy(model, *placement), *object);
  if (body) {
    const std::string& own = partPlacedBy(model, *placement).bodies[*body].name;
    return own.empty() ? fmt::format("Body {}", *body) : own;
  }
  const Instance& source = model.instances()[instance];
  const std::string ofPart = source.part ? model.parts()[*source.part].name : "";
  if (source.name.empty() || ofPart.empty()) return source.name + ofPart;
  return source.name.find(ofPart) != std::string::npos ? source.name
                                                       : fmt::format("{} ({})", ofPart, source.name);
}

std::string objectName(const Part& part, std::size_t object) {
  const bool isFace = object < part.faces.size();
  const std::size_t index = isFace ? object : object - part.faces.size();
  const std::string& name = isFace ? part.faces[index].name : part.wires[index].name;
  return fmt::format("{} {}{}{}", isFace ? "Face" : "Curve", index, name.empty() ? "" : ": ", name);
}

Feature featureOf(const Part& part, std::size_t object) {
  if (object < part.faces.size()) return part.faces[object];
  const Wire& wire = part.wires[object - part.faces.size()];
  return Edge{wire.curve, wire.shape};
}

}  // namespace carreau::viewer
