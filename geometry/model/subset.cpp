#include "geometry/model/subset.hpp"

#include "geometry/model/control_points.hpp"

#include <algorithm>
#include <map>

namespace carreau {
namespace {

void takeUsedEdges(const Part& source, Part& kept) {
  std::map<std::size_t, std::size_t> newEdges;
  for (Face& face : kept.faces)
    for (Loop& loop : face.loops)
      for (Trim& trim : loop) {
        if (!trim.edge) continue;
        const auto [entry, isNew] = newEdges.try_emplace(*trim.edge, kept.edges.size());
        if (isNew) kept.edges.push_back(source.edges[*trim.edge]);
        trim.edge = entry->second;
      }
}

/// Those that place a part, and their ancestors.
std::vector<Instance> neededInstances(std::vector<Instance> instances) {
  std::vector<bool> needed(instances.size());
  for (std::size_t i = instances.size(); i-- > 0;) {
    if (instances[i].part) needed[i] = true;
    if (needed[i] && instances[i].parent) needed[*instances[i].parent] = true;
  }
  std::vector<Instance> kept;
  std::vector<std::size_t> newIndex(instances.size());
  for (std::size_t i = 0; i < instances.size(); ++i) {
    if (!needed[i]) continue;
    newIndex[i] = kept.size();
    if (std::optional<std::size_t>& parent = kept.emplace_back(std::move(instances[i])).parent)
      parent = newIndex[*parent];
  }
  return kept;
}

}  // namespace

Part subsetOf(const Part& part, const std::vector<bool>& keeps) {
  if (std::ranges::count(keeps, false) == 0) return part;
  Part kept{.name = part.name, .color = part.color};
  std::vector<std::size_t> newIndex(part.faces.size());
  for (std::size_t face = 0; face < part.faces.size(); ++face) {
    newIndex[face] = kept.faces.size();
    if (keeps[face]) kept.faces.push_back(part.faces[face]);
  }
  for (std::size_t wire = 0; wire < part.wires.size(); ++wire)
    if (keeps[part.faces.size() + wire]) kept.wires.push_back(part.wires[wire]);
  for (const Body& body : part.bodies) {
    Body rest{body.name};
    for (const std::size_t face : body.faces)
      if (keeps[face]) rest.faces.push_back(newIndex[face]);
    rest.solid = body.solid && rest.faces.size() == body.faces.size();
    if (!rest.faces.empty()) kept.bodies.push_back(std::move(rest));
  }
  takeUsedEdges(part, kept);
  return kept;
}

Part partOfBody(const Part& part, const Body& body) {
  std::vector<bool> keeps(objectCount(part));
  for (const std::size_t face : body.faces) keeps[face] = true;
  return subsetOf(part, keeps);
}

Model subsetOf(const Model& model, const std::function<bool(std::size_t, std::size_t)>& keeps) {
  std::vector<Instance> instances(model.instances().begin(), model.instances().end());
  std::vector<Part> parts;
  std::map<std::pair<std::size_t, std::vector<bool>>, std::size_t> newParts;
  for (std::size_t i = 0; i < model.placements().size(); ++i) {
    const Placement& placement = model.placements()[i];
    const Part& part = model.parts()[placement.part];
    std::vector<bool> kept(objectCount(part));
    for (std::size_t object = 0; object < kept.size(); ++object) kept[object] = keeps(i, object);
    instances[placement.instance].part.reset();
    if (std::ranges::count(kept, true) == 0) continue;
    const auto [known, isNew] = newParts.try_emplace({placement.part, kept}, parts.size());
    if (isNew) parts.push_back(subsetOf(part, kept));
    instances[placement.instance].part = known->second;
  }
  return Model(std::move(parts), neededInstances(std::move(instances)), model.unit());
}

}  // namespace carreau
