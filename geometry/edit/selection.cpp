// Takes from a model what has certain names.
#include "geometry/model/subset.hpp"
#include "geometry/support/file_names.hpp"
#include "geometry/support/text.hpp"

#include <carreau/edit.hpp>

#include <fmt/format.h>

#include <algorithm>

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

/// For each face and then each wire, whether it or its body matches.
std::vector<bool> matchingContents(const Part& part, NameMatcher& matches) {
  std::vector<std::optional<bool>> byBody(part.faces.size());
  for (const Body& body : part.bodies) {
    const bool wanted = matches(body.name);
    for (const std::size_t face : body.faces) byBody[face] = wanted;
  }
  std::vector<bool> kept;
  kept.reserve(part.faces.size() + part.wires.size());
  for (std::size_t face = 0; face < part.faces.size(); ++face)
    kept.push_back(byBody[face] ? *byBody[face] : matches(part.faces[face].name));
  for (const Wire& wire : part.wires) kept.push_back(matches(wire.name));
  return kept;
}

}  // namespace

Model selected(const Model& model, std::span<const std::string> patterns) {
  if (patterns.empty()) throw InvalidArgument("a selection needs a pattern");
  NameMatcher matches(patterns);
  std::vector<bool> partMatches;
  for (const Part& part : model.parts()) partMatches.push_back(matches(part.name));
  std::vector<std::vector<bool>> contents;
  for (const Part& part : model.parts()) contents.push_back(matchingContents(part, matches));
  std::vector<bool> inSelection;
  for (const Instance& instance : model.instances())
    inSelection.push_back(matches(instance.name) || (instance.parent && inSelection[*instance.parent]));
  matches.requireAllUsed();

  Model result = subsetOf(model, [&](std::size_t index, std::size_t object) {
    const Placement& placement = model.placements()[index];
    return inSelection[placement.instance] || partMatches[placement.part] || contents[placement.part][object];
  });
  if (result.parts().empty()) throw InvalidArgument("what is selected holds no shape");
  return result;
}

}  // namespace carreau
