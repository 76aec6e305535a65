// Takes from a model what has certain names.
#include "geometry/support/file_names.hpp"
#include "geometry/support/text.hpp"

#include <carreau/edit.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <map>

namespace carreau {
namespace {

/// Remembers which patterns have matched, and the first names that it was asked about.
class NameMatcher {
public:
  explicit NameMatcher(std::span<const std::string> patterns) : patterns_(patterns), used_(patterns.size()) {}

  bool operator()(const std::string& name) {
    constexpr std::size_t kMostExamples = 12;
    if (name.empty()) return false;
    if (examples_.size() < kMostExamples && std::ranges::count(examples_, excerpt(name)) == 0)
      examples_.push_back(excerpt(name));
    bool matches = false;
    for (std::size_t i = 0; i < patterns_.size(); ++i)
      if (matchesPattern(name, patterns_[i])) used_[i] = matches = true;
    return matches;
  }

  void requireAllUsed() const {
    for (std::size_t i = 0; i < patterns_.size(); ++i)
      if (!used_[i])
        throw InvalidArgument(fmt::format(
            "no instance, part or body is called {}; {}", excerpt(patterns_[i]),
            examples_.empty() ? "the model has no names"
                              : fmt::format("among the names are {}", fmt::join(examples_, ", "))));
  }

private:
  std::span<const std::string> patterns_;
  std::vector<bool> used_;
  std::vector<std::string> examples_;
};

/// The part with only its matching bodies, faces and wires; none if there are none.
std::optional<Part> matchingContents(const Part& part, NameMatcher& matches) {
  std::vector<std::optional<bool>> byBody(part.faces.size());
  Part kept{.name = part.name, .color = part.color};
  for (const Body& body : part.bodies) {
    const bool wanted = matches(body.name);
    for (const std::size_t face : body.faces) byBody[face] = wanted;
    if (wanted) kept.bodies.push_back(body);
  }
  std::vector<std::size_t> newIndex(part.faces.size());
  for (std::size_t face = 0; face < part.faces.size(); ++face) {
    newIndex[face] = kept.faces.size();
    if (byBody[face] ? *byBody[face] : matches(part.faces[face].name)) kept.faces.push_back(part.faces[face]);
  }
  for (Body& body : kept.bodies)
    for (std::size_t& face : body.faces) face = newIndex[face];
  std::ranges::copy_if(part.wires, std::back_inserter(kept.wires),
                       [&](const Wire& wire) { return matches(wire.name); });
  if (kept.faces.empty() && kept.wires.empty()) return std::nullopt;
  kept.edges = part.edges;
  return kept;
}

}  // namespace

Model selected(const Model& model, std::span<const std::string> patterns) {
  if (patterns.empty()) throw InvalidArgument("a selection needs a pattern");
  NameMatcher matches(patterns);
  std::vector<bool> partMatches;
  for (const Part& part : model.parts()) partMatches.push_back(matches(part.name));
  std::vector<std::optional<Part>> contents;
  for (const Part& part : model.parts()) contents.push_back(matchingContents(part, matches));

  std::vector<Instance> instances(model.instances().begin(), model.instances().end());
  std::vector<Part> parts;
  std::map<std::pair<std::size_t, bool>, std::size_t>
      newParts;  // By the old part, and whether all of it is taken.
  std::vector<bool> inSelection(instances.size());
  std::vector<bool> needed(instances.size());
  for (std::size_t i = 0; i < instances.size(); ++i) {
    Instance& instance = instances[i];
    inSelection[i] = matches(instance.name) || (instance.parent && inSelection[*instance.parent]);
    const std::optional<std::size_t> old = std::exchange(instance.part, std::nullopt);
    const bool whole = old && (inSelection[i] || partMatches[*old]);
    if (!whole && !(old && contents[*old])) continue;
    const auto [known, isNew] = newParts.try_emplace({*old, whole}, parts.size());
    if (isNew) parts.push_back(whole ? model.parts()[*old] : *contents[*old]);
    instance.part = known->second;
    for (std::optional<std::size_t> at = i; at && !needed[*at]; at = instances[*at].parent)
      needed[*at] = true;
  }
  matches.requireAllUsed();
  if (parts.empty()) throw InvalidArgument("what is selected holds no shape");

  std::vector<Instance> kept;
  std::vector<std::size_t> newIndex(instances.size());
  for (std::size_t i = 0; i < instances.size(); ++i) {
    if (!needed[i]) continue;
    newIndex[i] = kept.size();
    if (std::optional<std::size_t>& parent = kept.emplace_back(std::move(instances[i])).parent)
      parent = newIndex[*parent];
  }
  return Model(std::move(parts), std::move(kept), model.unit());
}

}  // namespace carreau
