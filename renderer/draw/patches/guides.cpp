#include "renderer/draw/patches/guides.hpp"

#include "geometry/measure/comb.hpp"
#include "geometry/model/extent.hpp"

namespace carreau::draw {
namespace {

constexpr Color kNetLineColor{0.93F, 0.52F, 0.36F};
constexpr Color kNetDotColor{1.0F, 0.62F, 0.4F};
constexpr Color kToothColor{0.3F, 0.62F, 0.72F};
constexpr Color kCombRimColor{0.5F, 0.87F, 0.95F};

Patch linePatch(const PatchSet& set, std::size_t object, const Vec3& from, const Vec3& to, Color color) {
  return {.kind = PatchKind::NetLine,
          .object = object,
          .net = {{1, 0}, {Vec4(from - set.origin, 1), Vec4(to - set.origin, 1)}},
          .color = color};
}

/// Calls `visit` with the place and the patch of a point's dot, and of the lines to its left and below it.
template <class Visit>
void visitNetPatches(const PatchSet& set, const ControlNet& net, ControlPointId point, const Visit& visit) {
  const auto [object, i] = point;
  const std::size_t columns = net.rowLength;
  const std::size_t linesBefore = i - (i + columns - 1) / columns + (i > columns ? i - columns : 0);
  std::size_t place = set.netStarts[object] + i + linesBefore;
  visit(place++, Patch{.kind = PatchKind::NetDot,
                       .object = object,
                       .net = {{0, 0}, {Vec4(net.points[i] - set.origin, 1)}},
                       .color = kNetDotColor});
  if (i % columns > 0)
    visit(place++, linePatch(set, object, net.points[i - 1], net.points[i], kNetLineColor));
  if (i >= columns)
    visit(place++, linePatch(set, object, net.points[i - columns], net.points[i], kNetLineColor));
}

}  // namespace

PatchSet controlNetPatches(const Part& part) {
  PatchSet set = emptySetAround(part);
  for (std::size_t object = 0; object < objectCount(part); ++object) {
    set.netStarts.push_back(set.patches.size());
    const ControlNet net = controlNetOf(part, object);
    for (std::size_t i = 0; i < net.points.size(); ++i)
      visitNetPatches(set, net, {object, i},
                      [&](std::size_t, Patch patch) { addLoose(set, std::move(patch)); });
  }
  measurePatches(set);
  return set;
}

std::vector<std::size_t> updateControlNet(PatchSet& set, const Part& part,
                                          std::span<const ControlPointId> moved) {
  std::vector<std::size_t> changed;
  for (const auto& [object, index] : moved) {
    const ControlNet net = controlNetOf(part, object);
    for (const std::size_t i : {index, index + 1, index + net.rowLength}) {
      if (i >= net.points.size()) continue;
      visitNetPatches(set, net, {object, i}, [&](std::size_t place, Patch patch) {
        set.patches[place].net = std::move(patch.net);
        measurePatch(set.patches[place]);
        changed.push_back(place);
      });
    }
  }
  return changed;
}

PatchSet combPatches(const Part& part) {
  PatchSet set = emptySetAround(part);
  std::vector<std::vector<CombTooth>> combs;
  Box box;
  for (const Wire& wire : part.wires) {
    combs.push_back(curvatureComb(wire.curve));
    box = boxOf(wire.curve.points(), box);
  }
  const CombScale scale = combScale(combs, box.diagonal());
  for (std::size_t wire = 0; wire < combs.size(); ++wire)
    for (std::size_t i = 0; i < combs[wire].size(); ++i) {
      const CombTooth& tooth = combs[wire][i];
      addLoose(set, linePatch(set, part.faces.size() + wire, tooth.foot, tooth.tip(scale), kToothColor));
      if (i > 0)
        addLoose(set, linePatch(set, part.faces.size() + wire, combs[wire][i - 1].tip(scale),
                                tooth.tip(scale), kCombRimColor));
    }
  measurePatches(set);
  return set;
}

}  // namespace carreau::draw
