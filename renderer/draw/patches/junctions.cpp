// Cuts faces where a neighbour's corner lies inside one of their sides, so that no T-junction opens a crack.
#include "geometry/numeric/point_tree.hpp"
#include "renderer/draw/patches/join.hpp"

#include <algorithm>

namespace carreau::draw {
namespace {

bool isNear(const Box& box, const Vec3& point, double reach) {
  return glm::distance(point, glm::clamp(point, box.min, box.max)) <= reach;
}

/// The parameter at which `curve` passes within `reach` of `point`, if it does.
std::optional<double> parameterNear(const Net& curve, const Vec3& point, double reach) {
  constexpr double kShortest = 0x1p-44;
  std::optional<double> best;
  std::vector<Interval> pending{{}};
  while (!pending.empty()) {
    const Interval piece = pending.back();
    pending.pop_back();
    const Net part = restricted(curve, {piece, {}});
    const Box box = part.bounds();
    if (!isNear(box, point, reach)) continue;
    if (box.diagonal() > reach && piece.length() > kShortest) {
      pending.insert(pending.end(), {half(piece, false), half(piece, true)});
      continue;
    }
    const Vec3 start = euclidean(part.points.front());
    const Vec3 chord = euclidean(part.points.back()) - start;
    const double length = glm::dot(chord, chord);
    const double t = piece.at(length > 0 ? glm::dot(point - start, chord) / length : 0);
    if (const double distance = glm::distance(curvePoint(curve, t), point); distance <= reach) {
      best = t;
      reach = distance;
      if (t > piece.min && t < piece.max) break;
    }
  }
  return best;
}

/// The sides whose curve no other side uses.
std::vector<std::pair<const Patch*, int>> unsharedSides(const PatchSet& set) {
  std::vector<std::pair<const Patch*, int>> result;
  for (const Patch& patch : set.patches)
    for (int side = 0; side < 4; ++side)
      if (set.sideUses[patch.sides[side].index] == 1) result.emplace_back(&patch, side);
  return result;
}

/// False if the list has a break within `spacing` already.
bool addBreak(std::vector<double>& list, double value, double spacing) {
  const auto next = std::ranges::lower_bound(list, value - spacing);
  if (next == list.end() || *next <= value + spacing) return false;
  list.insert(next, value);
  return true;
}

}  // namespace

bool cutAtJunctions(const PatchSet& set, std::vector<Breaks>& breaks) {
  const auto sides = unsharedSides(set);
  std::vector<Vec3> ends;
  for (const auto& [patch, side] : sides) {
    const Net& curve = set.sideCurves[patch->sides[side].index];
    ends.insert(ends.end(), {curvePoint(curve, 0), curvePoint(curve, 1)});
  }
  const PointTree tree(ends);

  bool added = false;
  for (const auto& [patch, side] : sides) {
    const Net& curve = set.sideCurves[patch->sides[side].index];
    const Box box = curve.bounds();
    const double reach = joiningDistance(set, *patch);
    const Interval domain = patch->domain[side % 2];
    std::vector<Vec3> nearby;
    tree.forEachIn({box.min - reach, box.max + reach}, [&](std::uint32_t i) { nearby.push_back(ends[i]); });
    for (const Vec3& point : nearby) {
      if (std::min(glm::distance(point, curvePoint(curve, 0)), glm::distance(point, curvePoint(curve, 1))) <=
          2 * reach)
        continue;
      if (const auto t = parameterNear(curve, point, reach))
        added |= addBreak(breaks[patch->object][side % 2], domain.at(*t),
                          domain.length() * reach / box.diagonal());
    }
  }
  return added;
}

}  // namespace carreau::draw
