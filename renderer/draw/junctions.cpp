#include "renderer/draw/join.hpp"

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

/// Points in a k-d tree that is stored as an array, each range with its median in the middle.
class PointTree {
public:
  explicit PointTree(std::vector<Vec3> points) : points_(std::move(points)) { arrange(points_, 0); }

  std::vector<Vec3> inside(const Box& box) const {
    std::vector<Vec3> found;
    collect(points_, 0, box, found);
    return found;
  }

private:
  static void arrange(std::span<Vec3> range, int axis) {
    if (range.size() < 2) return;
    const std::size_t middle = range.size() / 2;
    std::ranges::nth_element(range, range.begin() + middle, {},
                             [axis](const Vec3& point) { return point[axis]; });
    arrange(range.first(middle), (axis + 1) % 3);
    arrange(range.subspan(middle + 1), (axis + 1) % 3);
  }

  static void collect(std::span<const Vec3> range, int axis, const Box& box, std::vector<Vec3>& found) {
    if (range.empty()) return;
    const std::size_t middle = range.size() / 2;
    const Vec3& point = range[middle];
    if (isNear(box, point, 0)) found.push_back(point);
    if (box.min[axis] <= point[axis]) collect(range.first(middle), (axis + 1) % 3, box, found);
    if (box.max[axis] >= point[axis]) collect(range.subspan(middle + 1), (axis + 1) % 3, box, found);
  }

  std::vector<Vec3> points_;
};

/// The sides whose curve no other side uses.
std::vector<std::pair<const Patch*, int>> unsharedSides(const PatchSet& set) {
  std::vector<int> users(set.sideCurves.size());
  for (const Patch& patch : set.patches)
    for (const Directed& side : patch.sides) ++users[side.index];
  std::vector<std::pair<const Patch*, int>> result;
  for (const Patch& patch : set.patches)
    for (int side = 0; side < 4; ++side)
      if (users[patch.sides[side].index] == 1) result.emplace_back(&patch, side);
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
  const PointTree tree(std::move(ends));

  bool added = false;
  for (const auto& [patch, side] : sides) {
    const Net& curve = set.sideCurves[patch->sides[side].index];
    const Box box = curve.bounds();
    const double reach = joiningDistance(set, box.diagonal());
    const Interval domain = patch->domain[side % 2];
    for (const Vec3& point : tree.inside({box.min - reach, box.max + reach})) {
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
