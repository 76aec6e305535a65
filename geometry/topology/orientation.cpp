#include "geometry/topology/orientation.hpp"

#include <algorithm>
#include <optional>

namespace carreau {
namespace {

/// Only the loop around a whole domain is known to run counter-clockwise.
bool isUntrimmed(const Subface& subface) {
  return subface.loops.front().front().path == nullptr;
}

/// Six times the volume of the cone from `apex` to the subface, roughly.
double coneVolume(const Subface& subface, const Vec3& apex) {
  const Surface& surface = *subface.surface;
  const auto columns = static_cast<double>(2 * surface.u().basisCount());
  const auto rows = static_cast<double>(2 * surface.v().basisCount());
  const auto at = [&](double i, double j) {
    return surface.pointAt(surface.u().domain().at(i / columns), surface.v().domain().at(j / rows)) - apex;
  };
  double volume = 0;
  for (int j = 0; j < rows; ++j)
    for (int i = 0; i < columns; ++i)
      volume += glm::dot(at(i, j), glm::cross(at(i + 1, j) - at(i, j + 1), at(i + 1, j + 1)));
  return subface.reversed ? -volume : volume;
}

struct Shell {
  std::vector<std::uint32_t> members;
  bool closed = true;
};

/// Finds the subfaces joined to `seed`, and for each whether it disagrees with `seed`.
Shell growShell(std::uint32_t seed, const std::vector<Subface>& subfaces,
                const std::vector<SharedEdge>& edges, std::vector<std::optional<bool>>& disagrees) {
  const auto runsBackward = [&](const EdgeUse& use) {
    return (use.border->reversed != use.border->opposed) != subfaces[use.subface].reversed;
  };
  Shell shell{{seed}};
  disagrees[seed] = false;
  for (std::size_t next = 0; next < shell.members.size(); ++next) {
    const std::uint32_t subface = shell.members[next];
    for (const Border& border : subfaces[subface].loops.front()) {
      if (border.edge == kNoIndex) continue;
      const std::vector<EdgeUse>& uses = edges[border.edge].uses;
      shell.closed = shell.closed && uses.size() == 2;
      if (uses.size() != 2) continue;
      const std::uint32_t other = uses[uses[0].border == &border ? 1 : 0].subface;
      if (disagrees[other] || !isUntrimmed(subfaces[other])) continue;
      disagrees[other] = *disagrees[subface] != (runsBackward(uses[0]) == runsBackward(uses[1]));
      shell.members.push_back(other);
    }
  }
  return shell;
}

}  // namespace

std::size_t orientSubfaces(std::vector<Subface>& subfaces, const std::vector<SharedEdge>& edges) {
  std::vector<std::optional<bool>> disagrees(subfaces.size());
  std::size_t turned = 0;
  for (std::uint32_t seed = 0; seed < subfaces.size(); ++seed) {
    if (disagrees[seed] || !isUntrimmed(subfaces[seed])) continue;
    const Shell shell = growShell(seed, subfaces, edges, disagrees);
    const auto dissenters =
        std::ranges::count_if(shell.members, [&](std::uint32_t i) { return *disagrees[i]; });
    if (dissenters == 0) continue;
    bool seedIsRight = 2 * dissenters <= std::ssize(shell.members);
    if (shell.closed) {
      double volume = 0;
      for (const std::uint32_t i : shell.members)
        volume +=
            (*disagrees[i] ? -1 : 1) * coneVolume(subfaces[i], subfaces[seed].surface->points().front());
      seedIsRight = volume > 0;
    }
    for (const std::uint32_t i : shell.members)
      if (*disagrees[i] == seedIsRight) {
        subfaces[i].reversed = !subfaces[i].reversed;
        ++turned;
      }
  }
  return turned;
}

}  // namespace carreau
