#include "geometry/io/cad/instances.hpp"

#include "geometry/support/memory.hpp"
#include "geometry/support/text.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace carreau::cad {
namespace {

bool hasObjects(const Part& part) {
  return !part.faces.empty() || !part.wires.empty();
}

struct UnfoldedAssembly {
  /// Empty if nothing is left.
  Model model;
  std::size_t hiddenCount = 0;
};

class Unfolder {
public:
  Unfolder(std::vector<AssemblyNode> nodes, bool takeHidden)
      : nodes_(std::move(nodes)), takeHidden_(takeHidden), partOf_(nodes_.size()) {
    for (const AssemblyNode& node : nodes_) {
      const double below = countBelow(node.children);
      counts_.push_back(below + (below > 0 || hasObjects(node.part) ? 1 : 0));
    }
  }

  UnfoldedAssembly run(std::span<const AssemblyLink> roots) && {
    // Of an instance, its placement and the work of checking them.
    constexpr std::size_t kBytesEach = 1000;
    // Asking the system for its memory costs more than this many instances do.
    constexpr double kAlwaysFit = 10'000;
    const double count = countBelow(roots);
    const std::size_t limit =
        count <= kAlwaysFit ? kMaxInstances : std::min(kMaxInstances, memoryInReach() / kBytesEach);
    if (count > static_cast<double>(limit))
      throw InvalidArgument(fmt::format("the assembly has {:.3g} instances, and the limit{} is {}", count,
                                        limit < kMaxInstances ? " that the memory sets" : "", limit));
    instances_.reserve(static_cast<std::size_t>(count));
    for (const AssemblyLink& root : roots) add(root, std::nullopt);
    if (parts_.empty()) return {{}, hiddenCount_};
    return {Model(std::move(parts_), std::move(instances_), Unit::Millimetre), hiddenCount_};
  }

private:
  double countBelow(std::span<const AssemblyLink> links) const {
    double count = 0;
    for (const AssemblyLink& link : links) count += counts_[link.node];
    return count;
  }

  void add(const AssemblyLink& link, std::optional<std::size_t> parent) {
    if (counts_[link.node] == 0) return;
    AssemblyNode& node = nodes_[link.node];
    path_.push_back(link.key);
    std::optional<Color> color = link.color;
    bool hidden = link.hidden;
    for (const AssemblyLink::Override& style : link.overrides)
      if (std::ranges::all_of(
              style.path, [&](const LinkKey& key) { return std::ranges::find(path_, key) != path_.end(); })) {
        if (style.color) color = style.color;
        hidden = hidden || style.hidden;
      }
    if (hidden && !takeHidden_) {
      ++hiddenCount_;
    } else {
      std::optional<std::size_t>& part = partOf_[link.node];
      if (!part && hasObjects(node.part)) {
        part = parts_.size();
        parts_.push_back(std::move(node.part));
      }
      const std::size_t index = instances_.size();
      instances_.push_back(
          {link.name.empty() ? node.name : link.name, part, parent, link.parentFromChild, color});
      for (const AssemblyLink& child : node.children) add(child, index);
    }
    path_.pop_back();
  }

  std::vector<AssemblyNode> nodes_;
  bool takeHidden_;
  std::vector<std::optional<std::size_t>> partOf_;
  /// For each node, its instances with all those below; 0 if there is no object among them.
  std::vector<double> counts_;
  std::vector<LinkKey> path_;
  std::vector<Part> parts_;
  std::vector<Instance> instances_;
  std::size_t hiddenCount_ = 0;
};

}  // namespace

Translation unfold(std::vector<AssemblyNode> nodes, std::span<const AssemblyLink> roots, bool takeHidden,
                   std::size_t hiddenCount, Findings findings) {
  UnfoldedAssembly assembly = Unfolder(std::move(nodes), takeHidden).run(roots);
  if (const std::size_t hidden = hiddenCount + assembly.hiddenCount; hidden > 0)
    findings.warnings.push_back(
        fmt::format("{} left out, which the file hides; --hidden takes them too", counted(hidden, "shape")));
  return {{std::move(assembly.model), std::move(findings.warnings), std::move(findings.lost)},
          std::move(findings.unknownEntity)};
}

}  // namespace carreau::cad
