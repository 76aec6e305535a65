#include "geometry/brep/shell_orientation.hpp"

#include "geometry/measure/face_integrals.hpp"
#include "geometry/model/extent.hpp"
#include "geometry/model/loop_roles.hpp"

#include <algorithm>

namespace carreau::brep {
namespace {

/// A guess from the control polygons: the largest loop is the outer one, and the others are holes.
std::vector<LoopRole> roughRoles(const Face& face) {
  std::vector<double> areas;
  for (const Loop& loop : face.loops) {
    double area = 0;
    const Vec3 origin = loop.front().path.points().front();
    Vec3 before(0);
    for (const Trim& trim : loop)
      for (std::size_t i = 0, count = trim.path.points().size(); i < count; ++i) {
        const Vec3 point = trim.path.points()[trim.reversed ? count - 1 - i : i] - origin;
        area += before.x * point.y - before.y * point.x;
        before = point;
      }
    // The polygon is closed, so where it starts does not matter.
    const Trim& first = loop.front();
    const Vec3 start = (first.reversed ? first.path.points().back() : origin) - origin;
    areas.push_back(area + before.x * start.y - before.y * start.x);
  }
  const auto outer = std::ranges::max_element(areas, {}, [](double area) { return std::abs(area); });
  std::vector<LoopRole> roles;
  roles.reserve(areas.size());
  for (const double& area : areas) roles.push_back({.backward = (&area == &*outer) == (area < 0)});
  return roles;
}

/// The faces at an edge, as they will be meshed.
struct EdgeSides {
  /// Four bodies can meet along one line.
  static constexpr std::size_t kMost = 8;

  std::uint32_t uses = 0;
  std::array<std::uint32_t, kMost> faces{};
  /// Whether each runs against the edge.
  std::array<bool, kMost> against{};

  bool disagree() const { return uses == 2 && against[0] == against[1] && faces[0] != faces[1]; }
};

template <class Roles>
std::vector<EdgeSides> sidesOfEdges(const Part& part, const Roles& rolesOf) {
  std::vector<EdgeSides> sides(part.edges.size());
  for (std::uint32_t index = 0; index < part.faces.size(); ++index) {
    const Face& face = part.faces[index];
    const std::vector<LoopRole> roles = rolesOf(index);
    for (std::size_t loop = 0; loop < roles.size(); ++loop)
      for (const Trim& trim : face.loops[loop]) {
        if (!trim.edge) continue;
        EdgeSides& edge = sides[*trim.edge];
        const std::size_t slot = std::min<std::size_t>(edge.uses++, edge.faces.size() - 1);
        edge.faces[slot] = index;
        edge.against[slot] = (trim.reversed != roles[loop].backward) != face.reversed;
      }
  }
  return sides;
}

/// Twins are faces with all their edges in common, as where bodies touch or a file repeats a face. This puts
/// the faces of a crowded edge in pairs, twins first, and tells for each edge whether that left no choice.
std::vector<bool> pairTwins(const Part& part, std::span<EdgeSides> sides) {
  const auto isCrowded = [](const EdgeSides& edge) {
    return edge.uses > 2 && edge.uses <= EdgeSides::kMost && edge.uses % 2 == 0;
  };
  std::vector<std::vector<std::uint32_t>> edgesOf(part.faces.size());
  for (std::uint32_t edge = 0; edge < sides.size(); ++edge)
    for (std::size_t i = 0; i < sides[edge].uses && isCrowded(sides[edge]); ++i)
      edgesOf[sides[edge].faces[i]].push_back(edge);
  std::vector<bool> paired(sides.size());
  for (std::size_t index = 0; index < sides.size(); ++index) {
    EdgeSides& edge = sides[index];
    if (!isCrowded(edge)) continue;
    std::size_t placed = 0;
    const auto place = [&](std::size_t i) {
      std::swap(edge.faces[placed], edge.faces[i]);
      std::swap(edge.against[placed++], edge.against[i]);
    };
    for (std::size_t i = 0; i < edge.uses; i = std::max(i + 1, placed))
      for (std::size_t k = i + 1; k < edge.uses; ++k)
        if (edgesOf[edge.faces[i]].size() > 1 && edgesOf[edge.faces[i]] == edgesOf[edge.faces[k]]) {
          place(i);
          place(k);
          break;
        }
    paired[index] = placed + 2 >= edge.uses;
  }
  return paired;
}

struct ConnectedShell {
  std::vector<std::uint32_t> faces;
  bool closed = true;
};

/// The faces that are joined to `seed`, and for each whether it disagrees with that one.
ConnectedShell shellAround(std::uint32_t seed, const Part& part, std::span<const EdgeSides> sides,
                           const std::vector<bool>& paired, std::vector<std::optional<bool>>& disagrees) {
  ConnectedShell shell{{seed}};
  disagrees[seed] = false;
  for (std::size_t next = 0; next < shell.faces.size(); ++next) {
    const std::uint32_t face = shell.faces[next];
    for (const Loop& loop : part.faces[face].loops)
      for (const Trim& trim : loop) {
        if (!trim.edge) continue;
        const EdgeSides& edge = sides[*trim.edge];
        shell.closed = shell.closed && edge.uses == 2;
        if (edge.uses != 2 && !paired[*trim.edge]) continue;
        const std::size_t own = std::ranges::find(edge.faces, face) - edge.faces.begin();
        const std::uint32_t other = edge.faces[own ^ 1];
        if (disagrees[other]) continue;
        disagrees[other] = *disagrees[face] != (edge.against[own] == edge.against[own ^ 1]);
        shell.faces.push_back(other);
      }
  }
  return shell;
}

/// Of the shell, once its faces agree with the first.
double signedVolume(const Part& part, const ConnectedShell& shell,
                    std::span<const std::optional<bool>> disagrees) {
  // Only the sign is wanted.
  constexpr double kAccuracy = 1e-3;
  Box box;
  for (const std::uint32_t face : shell.faces) box = boxOf(part.faces[face].surface.points(), box);
  double volume = 0;
  for (const std::uint32_t face : shell.faces)
    volume += (part.faces[face].reversed != *disagrees[face] ? -1 : 1) *
              integrateFace(part.faces[face], box.center(), box.diagonal(), kAccuracy).value[kVolume];
  return volume;
}

/// Gives all the faces of a shell to the first sheet that holds one of them. Solids stay as they are.
void mergeSheets(Part& part, const ConnectedShell& shell,
                 std::span<const std::optional<std::size_t>> bodyOf) {
  std::optional<std::size_t> target;
  for (const std::uint32_t face : shell.faces) {
    if (!bodyOf[face] || part.bodies[*bodyOf[face]].solid) continue;
    target = target.value_or(*bodyOf[face]);
    if (target == bodyOf[face]) continue;
    std::erase(part.bodies[*bodyOf[face]].faces, face);
    part.bodies[*target].faces.push_back(face);
  }
  if (target) std::ranges::sort(part.bodies[*target].faces);
}

}  // namespace

std::size_t orientShells(Part& part, bool sewn) {
  std::vector<EdgeSides> sides =
      sidesOfEdges(part, [&](std::uint32_t face) { return roughRoles(part.faces[face]); });
  std::vector<bool> suspect(part.faces.size(), sewn);
  for (const EdgeSides& edge : sides)
    if (edge.disagree()) suspect[edge.faces[0]] = suspect[edge.faces[1]] = true;
  if (std::ranges::count(suspect, true) == 0) return 0;
  sides = sidesOfEdges(part, [&](std::uint32_t face) {
    return suspect[face] ? loopRoles(part.faces[face]) : roughRoles(part.faces[face]);
  });

  const std::vector<bool> paired = pairTwins(part, sides);
  std::vector<std::optional<std::size_t>> bodyOf(part.faces.size());
  for (std::size_t body = 0; body < part.bodies.size(); ++body)
    for (const std::size_t face : part.bodies[body].faces) bodyOf[face] = body;
  std::vector<std::optional<bool>> disagrees(part.faces.size());
  std::size_t turned = 0;
  for (std::uint32_t seed = 0; seed < part.faces.size(); ++seed) {
    if (disagrees[seed] || part.faces[seed].loops.empty()) continue;
    const ConnectedShell shell = shellAround(seed, part, sides, paired, disagrees);
    const auto dissenters =
        std::ranges::count_if(shell.faces, [&](std::uint32_t face) { return *disagrees[face]; });
    // A solid's shell may be a void, which rightly faces inward.
    const bool isLoose = sewn && !(bodyOf[seed] && part.bodies[*bodyOf[seed]].solid);
    const bool seedIsRight = isLoose && shell.closed ? signedVolume(part, shell, disagrees) > 0
                                                     : 2 * dissenters <= std::ssize(shell.faces);
    for (const std::uint32_t face : shell.faces)
      if (*disagrees[face] == seedIsRight) {
        part.faces[face].reversed = !part.faces[face].reversed;
        ++turned;
      }
    if (sewn) mergeSheets(part, shell, bodyOf);
  }
  std::erase_if(part.bodies, [](const Body& body) { return body.faces.empty(); });
  return turned;
}

}  // namespace carreau::brep
