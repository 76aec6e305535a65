#include "geometry/brep/crowded_edges.hpp"

#include "geometry/numeric/disjoint_sets.hpp"

#include <algorithm>
#include <optional>

namespace carreau::brep {
namespace {

class CrowdPairing {
public:
  CrowdPairing(const std::vector<std::vector<std::uint32_t>>& facesAt, std::size_t faceCount)
      : facesAt_(facesAt), edgesOf_(faceCount), shells_(faceCount), pairs_(facesAt.size()) {
    for (std::uint32_t edge = 0; edge < facesAt.size(); ++edge) {
      for (const std::uint32_t face : facesAt[edge]) edgesOf_[face].push_back(edge);
      if (facesAt[edge].size() == 2) shells_.join(facesAt[edge][0], facesAt[edge][1]);
      if (facesAt[edge].size() > 2 && facesAt[edge].size() <= kLargestCrowd) crowded_.push_back(edge);
      pairs_[edge].resize(facesAt[edge].size());
    }
    // The fewer faces meet, the surer a choice is.
    std::ranges::stable_sort(crowded_, {}, [&](std::uint32_t edge) { return facesAt[edge].size(); });
  }

  std::vector<std::vector<std::uint32_t>> run() && {
    pairForced(crowded_);
    for (const std::uint32_t edge : crowded_)
      while (const auto choice = freeChoice(edge)) {
        std::vector<std::uint32_t> affected;
        pair(edge, *choice, affected);
        pairForced(std::move(affected));
      }
    keepClosedShellsOnly();
    return std::move(pairs_);
  }

private:
  /// Pairing takes cubic time, and more solids than this do not meet along one line.
  static constexpr std::size_t kLargestCrowd = 64;

  /// Two places among the faces at an edge.
  using Slots = std::pair<std::size_t, std::size_t>;

  std::vector<std::size_t> unpaired(std::uint32_t edge) const {
    std::vector<std::size_t> slots;
    for (std::size_t slot = 0; slot < pairs_[edge].size(); ++slot)
      if (pairs_[edge][slot] == 0) slots.push_back(slot);
    return slots;
  }

  std::uint32_t shellAt(std::uint32_t edge, std::size_t slot) { return shells_.find(facesAt_[edge][slot]); }

  void pair(std::uint32_t edge, Slots slots, std::vector<std::uint32_t>& affected) {
    pairs_[edge][slots.first] = pairs_[edge][slots.second] = static_cast<std::uint32_t>(slots.first + 1);
    shells_.join(facesAt_[edge][slots.first], facesAt_[edge][slots.second]);
    for (const std::size_t slot : {slots.first, slots.second})
      std::ranges::copy_if(edgesOf_[facesAt_[edge][slot]], std::back_inserter(affected),
                           [&](std::uint32_t other) {
                             return facesAt_[other].size() > 2 && facesAt_[other].size() <= kLargestCrowd;
                           });
  }

  /// The only two faces of one shell, or the last two of all.
  std::optional<Slots> forcedChoice(std::uint32_t edge) {
    const std::vector<std::size_t> slots = unpaired(edge);
    if (slots.size() == 2) return Slots(slots[0], slots[1]);
    for (const std::size_t slot : slots) {
      std::vector<std::size_t> same;
      std::ranges::copy_if(slots, std::back_inserter(same),
                           [&](std::size_t other) { return shellAt(edge, other) == shellAt(edge, slot); });
      if (same.size() == 2) return Slots(same[0], same[1]);
    }
    return std::nullopt;
  }

  void pairForced(std::vector<std::uint32_t> edges) {
    for (std::size_t next = 0; next < edges.size(); ++next)
      while (const auto choice = forcedChoice(edges[next])) pair(edges[next], *choice, edges);
  }

  /// Twins are faces with all their edges in common, which lie on each other and so belong to different
  /// solids. Apart from that, exporters write one solid after another, so the first faces belong together.
  std::optional<Slots> freeChoice(std::uint32_t edge) {
    if (const std::optional<Slots> forced = forcedChoice(edge)) return forced;
    const std::vector<std::size_t> slots = unpaired(edge);
    if (slots.empty() || slots.size() % 2 == 1) return std::nullopt;
    const auto areTwins = [&](std::size_t a, std::size_t b) {
      return edgesOf_[facesAt_[edge][a]] == edgesOf_[facesAt_[edge][b]];
    };
    const auto twin = std::ranges::find_if(slots, [&](std::size_t slot) {
      return std::ranges::count_if(slots, [&](std::size_t other) { return areTwins(slot, other); }) > 1;
    });
    const std::size_t first = twin != slots.end() ? *twin : slots.front();
    const auto partner = std::ranges::find_if(slots, [&](std::size_t slot) {
      return !areTwins(slot, first) && shellAt(edge, slot) != shellAt(edge, first);
    });
    return partner != slots.end() ? std::optional(Slots(first, *partner)) : std::nullopt;
  }

  /// Sheets that meet, such as the ribs and the skin of a wing, stay joined.
  void keepClosedShellsOnly() {
    std::vector<bool> open(edgesOf_.size());
    for (std::uint32_t edge = 0; edge < facesAt_.size(); ++edge)
      if (const std::vector<std::size_t> slots = unpaired(edge); slots.size() % 2 == 1)
        for (const std::size_t slot : slots) open[shellAt(edge, slot)] = true;
    for (const std::uint32_t edge : crowded_)
      for (std::size_t slot = 0; slot < pairs_[edge].size(); ++slot)
        if (open[shellAt(edge, slot)]) pairs_[edge][slot] = 0;
  }

  const std::vector<std::vector<std::uint32_t>>& facesAt_;
  std::vector<std::vector<std::uint32_t>> edgesOf_;
  std::vector<std::uint32_t> crowded_;
  DisjointSets shells_;
  std::vector<std::vector<std::uint32_t>> pairs_;
};

}  // namespace

std::vector<std::vector<std::uint32_t>> pairAtCrowdedEdges(
    const std::vector<std::vector<std::uint32_t>>& facesAt, std::size_t faceCount) {
  return CrowdPairing(facesAt, faceCount).run();
}

}  // namespace carreau::brep
