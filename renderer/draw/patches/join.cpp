#include "renderer/draw/patches/join.hpp"

#include "geometry/topology/sewing.hpp"

#include <glm/gtc/type_precision.hpp>

#include <algorithm>
#include <cmath>
#include <unordered_map>
#include <utility>

namespace carreau::draw {
namespace {

/// Disjoint sets whose members each have a direction relative to their set's root.
class DirectedSets {
public:
  explicit DirectedSets(std::size_t count) : parents_(count), twisted_(count) {
    for (std::uint32_t i = 0; i < count; ++i) parents_[i].index = i;
  }

  Directed find(std::uint32_t member) {
    Directed at{member};
    while (parents_[at.index].index != at.index) {
      Directed& link = parents_[at.index];
      link = {parents_[link.index].index, link.flipped != parents_[link.index].flipped};
      at = {link.index, at.flipped != link.flipped};
    }
    return at;
  }

  /// The lower root stays a root.
  void unite(std::uint32_t a, std::uint32_t b, bool opposed = false) {
    const Directed rootA = find(a);
    const Directed rootB = find(b);
    const bool flipped = (rootA.flipped != rootB.flipped) != opposed;
    const auto [low, high] = std::minmax(rootA.index, rootB.index);
    if (low != high) parents_[high] = {low, flipped};
    if (low == high ? flipped : twisted_[high]) twisted_[low] = true;
  }

  /// Whether a root's set was joined to itself in opposite directions.
  bool isTwisted(std::uint32_t root) const { return twisted_[root]; }

private:
  std::vector<Directed> parents_;
  std::vector<bool> twisted_;
};

std::size_t cornerOffset(const Net& net, int corner) {
  return corner % 2 * net.degree[0] + corner / 2 * net.degree[1] * net.stride(1);
}

/// The corners at the start and at the end of a side.
std::array<int, 2> cornersOfSide(int side) {
  constexpr std::array<std::array<int, 2>, 4> kCorners{{{0, 1}, {1, 3}, {2, 3}, {0, 2}}};
  return kCorners[side];
}

void moveTo(Vec4& point, const Vec3& place) {
  point = {place * point.w, point.w};
}

/// Whether two curves have the same point at each parameter. Their degrees and weights may differ.
bool coincide(const Net& curve, const Net& other, bool flipped, double reach) {
  const int samples = std::max(curve.degree[0], other.degree[0]) + 1;
  for (int i = 0; i < samples; ++i) {
    const double t = (i + 0.5) / samples;
    if (glm::distance(curvePoint(curve, t), curvePoint(other, flipped ? 1 - t : t)) > reach) return false;
  }
  return true;
}

/// Also moves the net's own points there, or a deep zoom would show the gap that joining closed.
void adoptSide(const PatchSet& set, Patch& patch, int side, Directed shared) {
  patch.sides[side] = shared;
  const Net& curve = set.sideCurves[shared.index];
  const int degree = patch.net.degree[side % 2];
  if (curve.degree[0] != degree) return;
  Vec4* row = &patch.net.points[cornerOffset(patch.net, cornersOfSide(side)[0])];
  for (int i = 1; i < degree; ++i) {
    Vec4& point = row[i * patch.net.stride(side % 2)];
    const Vec3 place = euclidean(curve.points[shared.flipped ? degree - i : i]);
    if (glm::distance(place, euclidean(point)) <= 4 * joiningDistance(set, 2 * set.radius))
      moveTo(point, place);
  }
}

class Joiner {
public:
  explicit Joiner(PatchSet& set)
      : set_(set), corners_(4 * set.patches.size()), strips_(2 * set.patches.size()) {
    for (const Patch& patch : set.patches) reach_.push_back(joiningDistance(set, patch));
  }

  void run() {
    const auto count = static_cast<std::uint32_t>(set_.patches.size());
    for (std::uint32_t corner = 0; corner < 4 * count; ++corner) matchCorner(corner);
    for (std::uint32_t corner = 0; corner < 4 * count; ++corner) numberCorner(corner);
    for (std::uint32_t patch = 0; patch < count; ++patch)
      for (int side = 0; side < 4; ++side) joinSide(patch, side);
    for (std::uint32_t axis = 0; axis < 2 * count; ++axis) numberStrip(axis);
    set_.vertexUses.resize(set_.vertices.size());
    set_.sideUses.resize(set_.sideCurves.size());
    for (const Patch& patch : set_.patches)
      for (int i = 0; i < 4; ++i) {
        ++set_.vertexUses[patch.corners[i]];
        ++set_.sideUses[patch.sides[i].index];
      }
  }

private:
  Vec3 cornerPoint(std::uint32_t corner) const {
    const Net& net = set_.patches[corner / 4].net;
    return euclidean(net.points[cornerOffset(net, static_cast<int>(corner % 4))]);
  }

  /// Unites a corner with the earlier ones in reach, which a hashed grid holds.
  void matchCorner(std::uint32_t corner) {
    const double spacing = 16 * joiningDistance(set_, 2 * set_.radius);
    const auto cellOf = [spacing](const Vec3& point) { return glm::i64vec3(glm::round(point / spacing)); };
    const auto keyOf = [](const glm::i64vec3& at) { return at.x + 1'000'003 * (at.y + 1'000'003 * at.z); };
    const Vec3 point = cornerPoint(corner);
    const double reach = reach_[corner / 4];
    const glm::i64vec3 low = cellOf(point - reach);
    const glm::i64vec3 high = cellOf(point + reach);
    bool repeated = false;  // A pole may have thousands of corners, and one in the grid stands for them all.
    for (glm::i64vec3 at = low; at.z <= high.z; ++at.z)
      for (at.y = low.y; at.y <= high.y; ++at.y)
        for (at.x = low.x; at.x <= high.x; ++at.x)
          for (auto [entry, end] = grid_.equal_range(keyOf(at)); entry != end; ++entry) {
            // Where there are trims, ribbons do the joining of faces.
            if (set_.trimmed && set_.patches[corner / 4].object != set_.patches[entry->second / 4].object)
              continue;
            const double distance = glm::distance(point, cornerPoint(entry->second));
            if (distance <= std::min(reach, reach_[entry->second / 4])) corners_.unite(corner, entry->second);
            repeated |= distance <= joiningDistance(set_, 0) && reach <= reach_[entry->second / 4];
          }
    if (!repeated) grid_.emplace(keyOf(cellOf(point)), corner);
  }

  void numberCorner(std::uint32_t corner) {
    const std::uint32_t root = corners_.find(corner).index;
    Patch& patch = set_.patches[corner / 4];
    std::uint32_t& vertex = patch.corners[corner % 4];
    if (root == corner) {
      vertex = static_cast<std::uint32_t>(set_.vertices.size());
      set_.vertices.push_back(cornerPoint(corner));
    } else {
      vertex = set_.patches[root / 4].corners[root % 4];
      moveTo(patch.net.points[cornerOffset(patch.net, static_cast<int>(corner % 4))], set_.vertices[vertex]);
    }
  }

  void joinSide(std::uint32_t index, int side) {
    Patch& patch = set_.patches[index];
    const int axis = side % 2;
    const auto [first, last] = cornersOfSide(side);
    const std::uint32_t from = patch.corners[first];
    const std::uint32_t to = patch.corners[last];
    Net curve = isoNet(patch.net, axis, sidePlace(side));
    const bool collapsed = from == to && curve.bounds().diagonal() <= 2 * reach_[index];
    const std::uint64_t key = std::uint64_t{std::min(from, to)} << 32 | std::max(from, to);

    if (!collapsed)
      for (auto [entry, end] = openers_.equal_range(key); entry != end; ++entry) {
        const auto [otherIndex, otherSide] = entry->second;
        const Patch& other = set_.patches[otherIndex];
        const std::uint32_t shared = other.sides[otherSide].index;
        for (const bool flipped : {false, true}) {
          if (other.corners[cornersOfSide(otherSide)[flipped ? 1 : 0]] != from ||
              !coincide(curve, set_.sideCurves[shared], flipped, std::min(reach_[index], reach_[otherIndex])))
            continue;
          strips_.unite(2 * index + axis, 2 * otherIndex + otherSide % 2, flipped);
          adoptSide(set_, patch, side, {shared, flipped});
          return;
        }
      }

    if (collapsed)
      curve.points.assign(curve.points.size(), Vec4(set_.vertices[from], 1));
    else
      openers_.emplace(key, std::pair(index, side));
    set_.sideCurves.push_back(std::move(curve));
    adoptSide(set_, patch, side, {static_cast<std::uint32_t>(set_.sideCurves.size() - 1)});
  }

  void numberStrip(std::uint32_t axis) {
    const Directed root = strips_.find(axis);
    Directed& strip = set_.patches[axis / 2].strips[axis % 2];
    if (root.index == axis) {
      strip = {static_cast<std::uint32_t>(set_.twistedStrips.size())};
      set_.twistedStrips.push_back(strips_.isTwisted(axis));
    } else {
      strip = {set_.patches[root.index / 2].strips[root.index % 2].index, root.flipped};
    }
  }

  PatchSet& set_;
  std::vector<double> reach_;
  DirectedSets corners_;  ///< Four for each patch.
  DirectedSets strips_;   ///< Two for each patch.
  std::unordered_multimap<std::int64_t, std::uint32_t> grid_;
  /// By the pair of its vertices, the patch and the side that brought each curve.
  std::unordered_multimap<std::uint64_t, std::pair<std::uint32_t, int>> openers_;
};

/// Calls `visit(patch, i, isNew)` for corner or side i of each changed patch. A shared thing is new for the
/// first of its users, if all of them have changed.
template <class IndexOf, class Visit>
bool forEachUse(PatchSet& set, std::span<const std::size_t> changed, std::span<const std::uint32_t> uses,
                const IndexOf& indexOf, const Visit& visit) {
  std::unordered_map<std::uint32_t, std::uint32_t> changedUses;
  for (const std::size_t patch : changed)
    for (int i = 0; i < 4; ++i) ++changedUses[indexOf(set.patches[patch], i)];
  for (const std::size_t patch : changed)
    for (int i = 0; i < 4; ++i) {
      const std::uint32_t index = indexOf(set.patches[patch], i);
      if (!visit(set.patches[patch], i, std::exchange(changedUses[index], 0) == uses[index])) return false;
    }
  return true;
}

}  // namespace

double joiningDistance(const PatchSet& set, double diagonal) {
  return carreau::joiningDistance(2 * set.radius, diagonal, glm::length(set.origin) + set.radius);
}

double joiningDistance(const PatchSet& set, const Patch& patch) {
  // The corners of a tiny span must stay apart.
  constexpr double kOfPatch = 0.1;
  return std::max(joiningDistance(set, 0),
                  std::min(set.joiningDistances[patch.object], kOfPatch * patch.net.bounds().diagonal()));
}

bool rejoinPatches(PatchSet& set, std::span<const std::size_t> changed) {
  const double reach = 2 * joiningDistance(set, 2 * set.radius);
  const auto joinCorner = [&](Patch& patch, int corner, bool isNew) {
    Vec4& point = patch.net.points[cornerOffset(patch.net, corner)];
    Vec3& vertex = set.vertices[patch.corners[corner]];
    if (isNew) vertex = euclidean(point);
    if (glm::distance(vertex, euclidean(point)) > reach) return false;
    moveTo(point, vertex);
    return true;
  };
  const auto joinSide = [&](Patch& patch, int side, bool isNew) {
    const Directed shared = patch.sides[side];
    Net curve = isoNet(patch.net, side % 2, sidePlace(side));
    if (shared.flipped) std::ranges::reverse(curve.points);
    const auto [first, last] = cornersOfSide(side);
    if (patch.corners[first] == patch.corners[last] && curve.bounds().diagonal() <= reach)
      curve.points.assign(curve.points.size(), Vec4(set.vertices[patch.corners[first]], 1));
    if (isNew)
      set.sideCurves[shared.index] = std::move(curve);
    else if (!coincide(curve, set.sideCurves[shared.index], false, reach))
      return false;
    adoptSide(set, patch, side, shared);
    return true;
  };
  return forEachUse(
             set, changed, set.vertexUses, [](const Patch& patch, int i) { return patch.corners[i]; },
             joinCorner) &&
         forEachUse(
             set, changed, set.sideUses, [](const Patch& patch, int i) { return patch.sides[i].index; },
             joinSide);
}

void joinPatches(PatchSet& set) {
  Joiner(set).run();
}

}  // namespace carreau::draw
