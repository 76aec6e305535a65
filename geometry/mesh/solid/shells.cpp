#include "geometry/mesh/solid/shells.hpp"

#include "geometry/mesh/face/face_survey.hpp"
#include "geometry/mesh/solid/ray_parity.hpp"
#include "geometry/model/box_pairs.hpp"
#include "geometry/numeric/disjoint_sets.hpp"

#include <algorithm>
#include <set>

namespace carreau {

ShellSorter::ShellSorter(const Part& part, Topology& topology, std::span<FaceMesh> meshes,
                         const Criteria& criteria)
    : part_(part),
      topology_(topology),
      meshes_(meshes),
      criteria_(criteria),
      shellOf_(meshes.size(), kNoIndex) {
  for (std::uint32_t seed = 0; seed < meshes.size(); ++seed)
    if (shellOf_[seed] == kNoIndex) growShell(seed);
  for (Shell& shell : shells_) measure(shell);
  findNesting();
  std::vector<std::array<std::uint32_t, 2>> joins;
  for (std::uint32_t inner = 0; inner < shells_.size(); ++inner)
    for (const std::uint32_t outer : shells_[inner].around)
      if (shells_[outer].closed) joins.push_back({inner, outer});
  formGroups(joins);
}

void ShellSorter::turn(std::uint32_t subface) {
  topology_.subfaces[subface].reversed = !topology_.subfaces[subface].reversed;
  turnOver(meshes_[subface]);
}

bool ShellSorter::runsAlongEdge(const EdgeUse& use) const {
  const Subface& subface = topology_.subfaces[use.subface];
  bool along = (use.border->reversed == use.border->opposed) != subface.reversed;
  for (const std::uint32_t loop : meshes_[use.subface].backwardLoops)
    if (use.border->index - subface.loops[loop].front().index < subface.loops[loop].size()) along = !along;
  return along;
}

void ShellSorter::growShell(std::uint32_t seed) {
  const auto index = static_cast<std::uint32_t>(shells_.size());
  Shell& shell = shells_.emplace_back(Shell{{seed}});
  shellOf_[seed] = index;
  std::size_t turned = 0;
  for (std::size_t next = 0; next < shell.subfaces.size(); ++next) {
    const std::uint32_t subface = shell.subfaces[next];
    for (const std::vector<Border>& loop : topology_.subfaces[subface].loops)
      for (const Border& border : loop) {
        if (border.edge == kNoIndex) continue;
        const SharedEdge& edge = topology_.edges[border.edge];
        if (edge.uses.size() != 2) {
          shell.closed = false;
          continue;
        }
        const std::uint32_t other = edge.uses[edge.uses[0].border == &border ? 1 : 0].subface;
        const bool disagree = runsAlongEdge(edge.uses[0]) == runsAlongEdge(edge.uses[1]);
        // Where the model names its edges, it also vouches for its sides.
        const bool turns = disagree && shellOf_[other] == kNoIndex && !edge.inModel;
        if (turns) turn(other);
        turned += turns ? 1 : 0;
        shell.closed = shell.closed && (turns || !disagree);
        if (std::exchange(shellOf_[other], index) == kNoIndex) shell.subfaces.push_back(other);
      }
  }
  if (2 * turned > shell.subfaces.size())
    for (const std::uint32_t subface : shell.subfaces) turn(subface);
}

void ShellSorter::measure(Shell& shell) const {
  shell.box = {};
  for (const std::uint32_t subface : shell.subfaces) {
    shell.box = united(shell.box, meshes_[subface].survey.box);
    shell.closed = shell.closed && !meshes_[subface].triangles.empty();
  }
  shell.volume = 0;
  for (const std::uint32_t subface : shell.subfaces)
    if (const FaceMesh& mesh = meshes_[subface]; shell.closed)
      shell.volume += (mesh.survey.coneVolume +
                       glm::dot(mesh.positions.front() - shell.box.min, mesh.survey.areaVector)) /
                      6;
}

void ShellSorter::findNesting() {
  if (shells_.size() == 1 || std::ranges::none_of(shells_, &Shell::closed)) return;
  // Each mesh may fall short of its shell by the tolerance.
  const double margin = criteria_.grid ? 0 : criteria_.tolerance;
  std::vector<NumberedBox> boxes;
  for (std::uint32_t i = 0; i < shells_.size(); ++i)
    if (!shells_[i].box.empty()) boxes.push_back({shells_[i].box, i});
  const auto noteIfNested = [&](std::uint32_t inner, std::uint32_t outer) {
    const Vec3 room = glm::min(shells_[inner].box.min - shells_[outer].box.min,
                               shells_[outer].box.max - shells_[inner].box.max);
    if (shells_[inner].closed && std::min({room.x, room.y, room.z}) >= -margin)
      shells_[inner].around.push_back(outer);
  };
  forEachOverlap(boxes, 0, [&](std::uint32_t a, std::uint32_t b) {
    if (declaredBody(shells_[a]) != declaredBody(shells_[b])) return;
    noteIfNested(a, b);
    noteIfNested(b, a);
  });
}

/// The two do not cross, so one point would do if they never touched.
bool ShellSorter::encloses(const Shell& outer, const Shell& inner) const {
  constexpr std::size_t kVoters = 5;
  // A copy of a shell is not inside it.
  constexpr double kClearlyLess = 1 - 1e-9;
  if (!(std::abs(inner.volume) < kClearlyLess * std::abs(outer.volume))) return false;
  std::array<int, 2> votes{};
  for (std::size_t i = 0; i < kVoters; ++i) {
    const FaceMesh& mesh = meshes_[inner.subfaces[i * inner.subfaces.size() / kVoters]];
    const auto [a, b, c] = cornersOf(mesh, static_cast<std::uint32_t>(i * mesh.triangles.size() / kVoters));
    if (const auto inside = isInside((a + b + c) / 3.0, outer.subfaces, meshes_, criteria_.resolution))
      ++votes[*inside ? 1 : 0];
  }
  // A shell that faces inward already gets the benefit of the doubt.
  return votes[1] > votes[0] && (votes[0] == 0 || inner.volume < 0);
}

void ShellSorter::settle(std::vector<Crossing>& crossings) {
  std::set<std::pair<std::uint32_t, std::uint32_t>> crossed;
  for (const Crossing& crossing : crossings)
    crossed.insert(std::minmax(shellOf_[crossing.subfaces[0]], shellOf_[crossing.subfaces[1]]));
  for (Shell& shell : shells_) measure(shell);
  std::vector<std::array<std::uint32_t, 2>> voids;
  for (std::uint32_t index = 0; index < shells_.size(); ++index) {
    Shell& shell = shells_[index];
    if (!shell.closed) continue;
    const bool declared = declaredBody(shell) != kNoIndex;
    // Its sides stay as they are if what is around it is flawed, or the sign of its volume may be.
    bool doubtful = declared && crossed.contains({index, index});
    std::optional<std::uint32_t> nearest;
    bool isVoid = false;
    for (const std::uint32_t outer : shell.around) {
      const bool crosses = crossed.contains(std::minmax(index, outer));
      doubtful = doubtful || !shells_[outer].closed || (declared && crosses);
      if (!shells_[outer].closed || crosses || !encloses(shells_[outer], shell)) continue;
      isVoid = !isVoid;
      if (!nearest || std::abs(shells_[outer].volume) < std::abs(shells_[*nearest].volume)) nearest = outer;
    }
    if (isVoid) voids.push_back({index, *nearest});
    // Two faces that lie on each other enclose only rounding.
    const double noise = criteria_.resolution * shell.box.diagonal() * shell.box.diagonal();
    if (!doubtful && (isVoid ? shell.volume : -shell.volume) > noise) {
      for (const std::uint32_t subface : shell.subfaces) turn(subface);
      shell.volume = -shell.volume;
    }
  }
  formGroups(voids);

  bodies_ = part_.bodies;
  for (std::uint32_t subface = 0; subface < groups_.size(); ++subface) {
    if (groups_[subface] < part_.bodies.size()) continue;
    if (groups_[subface] == bodies_.size()) bodies_.push_back({.solid = true});
    Body& body = bodies_[groups_[subface]];
    body.solid = body.solid && shells_[shellOf_[subface]].closed;
    if (const std::size_t face = topology_.subfaces[subface].face;
        body.faces.empty() || body.faces.back() != face)
      body.faces.push_back(face);
  }
  std::erase_if(crossings, [&](const Crossing& crossing) {
    return groups_[crossing.subfaces[0]] != groups_[crossing.subfaces[1]];
  });
}

void ShellSorter::formGroups(std::span<const std::array<std::uint32_t, 2>> joins) {
  const std::vector<Subface>& subfaces = topology_.subfaces;
  groups_.resize(subfaces.size());
  std::ranges::transform(subfaces, groups_.begin(), &Subface::body);
  if (std::ranges::count(groups_, kNoIndex) == 0) return;
  DisjointSets sets(subfaces.size());
  const auto join = [&](std::uint32_t a, std::uint32_t b) {
    if (subfaces[a].body == kNoIndex && subfaces[b].body == kNoIndex) sets.join(a, b);
  };
  for (const SharedEdge& edge : topology_.edges)
    for (const EdgeUse& use : edge.uses) join(edge.uses.front().subface, use.subface);
  for (const auto& [a, b] : joins) join(shells_[a].subfaces.front(), shells_[b].subfaces.front());
  for (std::uint32_t i = 1; i < subfaces.size(); ++i)
    if (subfaces[i - 1].face == subfaces[i].face) join(i - 1, i);
  auto next = static_cast<std::uint32_t>(part_.bodies.size());
  for (std::uint32_t i = 0; i < subfaces.size(); ++i)
    if (groups_[i] == kNoIndex) groups_[i] = sets.find(i) == i ? next++ : groups_[sets.find(i)];
}

MeshedVolume ShellSorter::volume() const {
  MeshedVolume sum;
  for (const Shell& shell : shells_) {
    if (!shell.closed) continue;
    sum.enclosed += shell.volume;
    for (const std::uint32_t subface : shell.subfaces) sum.lost += meshes_[subface].survey.lostVolume;
  }
  return sum;
}

std::size_t ShellSorter::turnedFaces() const {
  std::size_t count = 0;
  std::optional<std::size_t> last;
  for (const Subface& subface : topology_.subfaces)
    if (subface.reversed != part_.faces[subface.face].reversed &&
        std::exchange(last, subface.face) != subface.face)
      ++count;
  return count;
}

}  // namespace carreau
