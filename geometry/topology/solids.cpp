#include "geometry/topology/solids.hpp"

#include "geometry/model/box_pairs.hpp"
#include "geometry/model/extent.hpp"
#include "geometry/numeric/disjoint_sets.hpp"
#include "geometry/support/threads.hpp"
#include "geometry/topology/ray_casting.hpp"

#include <algorithm>
#include <map>

namespace carreau {
namespace {

class BodySorter {
public:
  BodySorter(const Part& part, Topology& topology, Sides sides)
      : part_(part),
        topology_(topology),
        sides_(sides),
        caster_(part, topology),
        shellOf_(topology.subfaces.size(), kNoIndex),
        roles_(shellOf_.size()) {}

  SortedBodies run() && {
    constexpr std::size_t kFacesPerTask = 8;
    forRuns(roles_.size(), kFacesPerTask, [&](std::size_t first, std::size_t end) {
      for (std::size_t i = first; i < end; ++i) {
        const Face& face = part_.faces[topology_.subfaces[i].face];
        roles_[i] = face.loops.empty() ? std::vector<LoopRole>(1) : loopRoles(face);
      }
    });
    for (std::uint32_t seed = 0; seed < shellOf_.size(); ++seed)
      if (shellOf_[seed] == kNoIndex) growShell(seed);
    findVoids();
    for (const ConnectedFaces& shell : shells_) {
      // Fewer faces may well be the wall of a hole that could not be sewn to the rest.
      constexpr std::size_t kFewestToEnclose = 4;
      if (!shell.closed && (sides_ == Sides::Meant || shell.subfaces.size() < kFewestToEnclose)) continue;
      if (const std::optional<bool> outward = facesOutward(shell);
          outward && *outward == shell.voidOf.has_value())
        turn(shell.subfaces);
    }
    return {bodies(), std::move(roles_)};
  }

private:
  struct ConnectedFaces {
    std::vector<std::uint32_t> subfaces;
    bool closed = true;
    Box box;
    /// Points on it, once they are needed.
    std::vector<Ray> samples;
    std::optional<std::uint32_t> voidOf;
  };

  std::uint32_t declaredBody(std::uint32_t subface) const { return topology_.subfaces[subface].body; }

  void turn(std::span<const std::uint32_t> subfaces) {
    for (const std::uint32_t subface : subfaces)
      topology_.subfaces[subface].reversed = !topology_.subfaces[subface].reversed;
  }

  bool runsAlong(const EdgeUse& use) const {
    const Subface& subface = topology_.subfaces[use.subface];
    std::size_t loop = 0;
    while (subface.loops[loop].empty() || subface.loops[loop].back().index < use.border->index) ++loop;
    return runsAlongEdge(*use.border, roles_[use.subface][loop], subface);
  }

  /// Turns as few faces as it can. Crowded edges are crossed last, since their pairs may be a guess.
  void growShell(std::uint32_t seed) {
    const auto index = static_cast<std::uint32_t>(shells_.size());
    ConnectedFaces& shell = shells_.emplace_back();
    std::deque<const SharedEdge*> frontier;
    const auto add = [&](std::uint32_t subface) {
      shellOf_[subface] = index;
      shell.subfaces.push_back(subface);
      shell.box = united(shell.box, caster_.box(subface));
      for (const std::vector<Border>& loop : topology_.subfaces[subface].loops)
        for (const Border& border : loop) {
          if (border.edge == kNoIndex) continue;
          const SharedEdge& edge = topology_.edges[border.edge];
          if (edge.uses.size() != 2 ||
              declaredBody(edge.uses[0].subface) != declaredBody(edge.uses[1].subface))
            shell.closed = false;
          else
            frontier.insert(edge.crowded ? frontier.begin() : frontier.end(), &edge);
        }
    };
    std::size_t turned = 0;
    for (add(seed); !frontier.empty();) {
      const SharedEdge& edge = *frontier.back();
      frontier.pop_back();
      const std::uint32_t other = edge.uses[shellOf_[edge.uses[0].subface] == kNoIndex ? 0 : 1].subface;
      if (shellOf_[other] != kNoIndex) continue;
      // Where the model names its edges, it also vouches for its sides.
      if ((sides_ == Sides::Arbitrary || !edge.inModel) &&
          runsAlong(edge.uses[0]) == runsAlong(edge.uses[1])) {
        turn(std::array{other});
        ++turned;
      }
      add(other);
    }
    std::ranges::sort(shell.subfaces);
    if (2 * turned > shell.subfaces.size()) turn(shell.subfaces);
  }

  /// Spread over the shell's faces.
  std::optional<Ray> sampleOf(const ConnectedFaces& shell, std::size_t i, std::size_t count) {
    return caster_.rayFrom(shell.subfaces[i * shell.subfaces.size() / count], i);
  }

  /// A line that passes through a shell enters at its first hit and leaves at its last. None if lines
  /// disagree.
  std::optional<bool> facesOutward(const ConnectedFaces& shell) {
    constexpr std::size_t kLines = 9;
    // One line is nearly always right about a closed shell, and an open one must be clearly a container.
    const int lead = shell.closed ? 2 : 4;
    const double thinnest = 1e-9 * shell.box.diagonal();
    int votes = 0;
    for (std::size_t i = 0; i < kLines && std::abs(votes) < lead; ++i) {
      const std::optional<Ray> ray = sampleOf(shell, i, kLines);
      const std::vector<RayHit> hits = ray ? caster_.hits(*ray, shell.subfaces) : std::vector<RayHit>();
      if (hits.empty()) continue;
      const auto [first, last] = std::ranges::minmax(hits, {}, &RayHit::distance);
      if (first.leaves != last.leaves && last.distance - first.distance > thinnest)
        votes += last.leaves ? 1 : -1;
    }
    return std::abs(votes) >= (shell.closed ? 1 : lead) ? std::optional(votes > 0) : std::nullopt;
  }

  /// None if the point lies on the shell, or the two halves of the line disagree.
  std::optional<bool> isInside(const Ray& ray, const ConnectedFaces& shell) {
    // Of the shell's size. A thinner wall is two solids that touch.
    constexpr double kTouching = 2e-6;
    const std::vector<RayHit> hits = caster_.hits(ray, shell.subfaces);
    if (hits.size() % 2 == 1 || std::ranges::any_of(hits, [&](const RayHit& hit) {
          return std::abs(hit.distance) <= kTouching * shell.box.diagonal();
        }))
      return std::nullopt;
    return std::ranges::count_if(hits, [](const RayHit& hit) { return hit.distance > 0; }) % 2 == 1;
  }

  /// Solids that overlap have points on both sides, and neither encloses the other.
  bool encloses(const ConnectedFaces& outer, ConnectedFaces& inner) {
    constexpr std::size_t kSamples = 24;
    if (inner.samples.empty())
      for (std::size_t i = 0; i < kSamples; ++i)
        if (const std::optional<Ray> ray = sampleOf(inner, i, kSamples)) inner.samples.push_back(*ray);
    const auto isInBox = [&](const Ray& ray) {
      return glm::clamp(ray.origin, outer.box.min, outer.box.max) == ray.origin;
    };
    if (!std::ranges::all_of(inner.samples, isInBox)) return false;
    std::size_t inside = 0;
    for (const Ray& ray : inner.samples) {
      const std::optional<bool> verdict = isInside(ray, outer);
      if (verdict == false) return false;
      inside += verdict ? 1 : 0;
    }
    return 2 * inside > inner.samples.size();
  }

  void findVoids() {
    std::vector<std::uint32_t> closed;
    for (std::uint32_t i = 0; i < shells_.size(); ++i)
      if (shells_[i].closed) closed.push_back(i);
    if (closed.size() < 2) return;
    std::vector<NumberedBox> boxes;
    boxes.reserve(closed.size());
    for (const std::uint32_t i : closed) boxes.push_back({shells_[i].box, i});
    std::vector<std::vector<std::uint32_t>> around(shells_.size());
    forEachOverlap(boxes, 0, [&](std::uint32_t a, std::uint32_t b) {
      if (declaredBody(shells_[a].subfaces[0]) != declaredBody(shells_[b].subfaces[0])) return;
      if (encloses(shells_[a], shells_[b]))
        around[b].push_back(a);
      else if (encloses(shells_[b], shells_[a]))
        around[a].push_back(b);
    });
    for (const std::uint32_t i : closed) {
      if (around[i].size() % 2 == 0) continue;
      const std::uint32_t nearest =
          std::ranges::max(around[i], {}, [&](std::uint32_t outer) { return around[outer].size(); });
      if (around[nearest].size() % 2 == 0) shells_[i].voidOf = nearest;
    }
  }

  /// Open shells form one sheet if they share an edge or a declared body.
  std::vector<SortedBody> bodies() const {
    DisjointSets sets(shells_.size());
    const auto joinSheets = [&](std::uint32_t a, std::uint32_t b) {
      if (!shells_[shellOf_[a]].closed && !shells_[shellOf_[b]].closed && declaredBody(a) == declaredBody(b))
        sets.join(shellOf_[a], shellOf_[b]);
    };
    for (const SharedEdge& edge : topology_.edges)
      for (const EdgeUse& use : edge.uses) joinSheets(edge.uses.front().subface, use.subface);
    std::map<std::uint32_t, std::uint32_t> firstOfDeclared;
    for (const ConnectedFaces& shell : shells_)
      if (const std::uint32_t first = shell.subfaces[0]; !shell.closed && declaredBody(first) != kNoIndex)
        joinSheets(firstOfDeclared.try_emplace(declaredBody(first), first).first->second, first);

    std::vector<SortedBody> result;
    std::vector<std::size_t> bodyOf(shells_.size());
    for (std::uint32_t i = 0; i < shells_.size(); ++i) {
      const ConnectedFaces& shell = shells_[i];
      if (shell.voidOf) continue;
      if (sets.find(i) == i) {
        bodyOf[i] = result.size();
        result.push_back({{shell.subfaces}, shell.closed, declaredBody(shell.subfaces[0])});
      } else {
        std::ranges::copy(shell.subfaces, std::back_inserter(result[bodyOf[sets.find(i)]].shells[0]));
      }
    }
    for (SortedBody& body : result) std::ranges::sort(body.shells[0]);
    for (const ConnectedFaces& shell : shells_)
      if (shell.voidOf) result[bodyOf[*shell.voidOf]].shells.push_back(shell.subfaces);
    return result;
  }

  const Part& part_;
  Topology& topology_;
  Sides sides_;
  RayCaster caster_;
  std::vector<ConnectedFaces> shells_;
  std::vector<std::uint32_t> shellOf_;
  std::vector<std::vector<LoopRole>> roles_;
};

}  // namespace

SortedBodies sortIntoBodies(const Part& part, Topology& topology, Sides sides) {
  return BodySorter(part, topology, sides).run();
}

}  // namespace carreau
