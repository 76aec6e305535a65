#include "renderer/draw/patches/patch_set.hpp"

#include "geometry/model/extent.hpp"
#include "geometry/numeric/sort_unique.hpp"
#include "geometry/spline/bezier_form.hpp"
#include "renderer/draw/patches/edge_ribbons.hpp"
#include "renderer/draw/patches/join.hpp"
#include "renderer/draw/patches/trim_table.hpp"

#include <tbb/parallel_for_each.h>

#include <algorithm>

namespace carreau::draw {
namespace {

Net emptyNet(int degreeU, int degreeV) {
  return {{degreeU, degreeV}, std::vector<Vec4>((degreeU + 1) * (degreeV + 1))};
}

bool isTrimmedAway(const Patch& patch) {
  constexpr double kMargin = 0.02;
  const auto widened = [](Interval range) {
    return Interval{range.min - kMargin * range.length(), range.max + kMargin * range.length()};
  };
  return patch.outline &&
         !makeTrimTable(
              patch.outline->clipTo({widened(patch.domain[0]), widened(patch.domain[1])}, Vec2(kMargin / 4)))
              .keepsAny;
}

void addFace(PatchSet& set, const Face& face, std::size_t index, const Breaks& breaks) {
  const Surface& surface = face.surface;
  const auto outline = face.loops.empty() ? nullptr : std::make_shared<const TrimOutline>(face);
  const std::size_t firstSpan = set.spanCount;
  set.spanCount += surface.points().size();
  PatchGrid& grid = set.grids.emplace_back(PatchGrid{breaks});
  const auto isKnot = [&](int axis, std::size_t i) {
    return i == 0 || i + 1 == breaks[axis].size() ||
           surface.knots(static_cast<Direction>(axis)).multiplicity(breaks[axis][i]) > 0;
  };
  for (std::size_t j = 0; j + 1 < breaks[1].size(); ++j)
    for (std::size_t i = 0; i + 1 < breaks[0].size(); ++i) {
      Patch patch{.object = index,
                  .domain = {{{breaks[0][i], breaks[0][i + 1]}, {breaks[1][j], breaks[1][j + 1]}}},
                  .net = emptyNet(surface.u().degree(), surface.v().degree()),
                  .rational = surface.isRational(),
                  .reversed = face.reversed,
                  .knotSides = static_cast<std::uint8_t>(isKnot(1, j) + 2 * isKnot(0, i + 1) +
                                                         4 * isKnot(1, j + 1) + 8 * isKnot(0, i)),
                  .color = face.color,
                  .span = firstSpan + surface.v().span(breaks[1][j]) * surface.u().basisCount() +
                          surface.u().span(breaks[0][i]),
                  .outline = outline};
      const bool kept = !isTrimmedAway(patch);
      grid.patches.push_back(kept ? set.patches.size() : PatchGrid::kTrimmedAway);
      if (!kept) continue;
      bezierNet(surface, patch.domain[0], patch.domain[1], set.origin, patch.net.points.data());
      set.patches.push_back(std::move(patch));
    }
}

void addWire(PatchSet& set, const Wire& wire, std::size_t index) {
  const std::vector<double> breaks = wire.curve.knots().breakpoints();
  PatchGrid& grid = set.grids.emplace_back(PatchGrid{{breaks, {0, 1}}});
  for (std::size_t i = 0; i + 1 < breaks.size(); ++i) {
    grid.patches.push_back(set.patches.size());
    Patch patch{.kind = PatchKind::Curve,
                .object = index,
                .domain = {{{breaks[i], breaks[i + 1]}, {}}},
                .net = emptyNet(wire.curve.knots().degree(), 0),
                .rational = wire.curve.isRational(),
                .color = wire.color};
    bezierNet(wire.curve, patch.domain[0], set.origin, patch.net.points.data());
    addLoose(set, std::move(patch));
  }
}

/// A grid is as dense as its most curved place needs, so halves of a span often need fewer triangles than it.
void halveSpans(const KnotVector& knots, std::vector<double>& breaks) {
  if (knots.degree() != 2 && knots.degree() != 3) return;
  for (std::size_t i = breaks.size() - 1; i > 0; --i)
    if (const double middle = Interval{breaks[i - 1], breaks[i]}.at(0.5);
        breaks[i - 1] < middle && middle < breaks[i])
      breaks.insert(breaks.begin() + static_cast<std::ptrdiff_t>(i), middle);
}

/// Appends the patches that overlap a window of parameters.
void addInfluenced(const PatchGrid& grid, const Cell& window, std::vector<std::size_t>& patches) {
  std::array<std::pair<std::size_t, std::size_t>, 2> range;
  for (const int axis : {0, 1}) {
    const std::span<const double> breaks = grid.breaks[axis];
    range[axis] = {
        std::ranges::upper_bound(breaks.subspan(1), window[axis].min) - breaks.begin() - 1,
        std::ranges::lower_bound(breaks.first(breaks.size() - 1), window[axis].max) - breaks.begin()};
  }
  for (std::size_t j = range[1].first; j < range[1].second; ++j)
    for (std::size_t i = range[0].first; i < range[0].second; ++i)
      if (const std::uint32_t patch = grid.patches[j * (grid.breaks[0].size() - 1) + i];
          patch != PatchGrid::kTrimmedAway)
        patches.push_back(patch);
}

bool sharesAllSides(const PatchSet& set) {
  for (std::size_t i = 0; i < set.sideCurves.size(); ++i)
    if (set.sideUses[i] == 1 && set.sideCurves[i].bounds().diagonal() > 0) return false;
  return true;
}

}  // namespace

PatchSet emptySetAround(const Part& part) {
  const Box box = controlBox(part);
  return {.origin = box.center(),
          .radius = box.diagonal() > 0 ? box.diagonal() / 2 : 1,
          .bounds = {box.min - box.center(), box.max - box.center()}};
}

void addLoose(PatchSet& set, Patch patch) {
  for (Directed& strip : patch.strips) {
    strip.index = static_cast<std::uint32_t>(set.twistedStrips.size());
    set.twistedStrips.push_back(false);
  }
  set.patches.push_back(std::move(patch));
}

void measurePatch(const PatchSet& set, Patch& patch) {
  patch.bounds = patch.net.bounds();
  patch.flatness = Flatness(patch.net);
  if (set.thinned && patch.kind == PatchKind::Surface) patch.sag = SagittaSamples::of(patch.net);
}

void measurePatches(PatchSet& set) {
  tbb::parallel_for_each(set.patches, [&](Patch& patch) { measurePatch(set, patch); });
}

PatchSet shapePatches(const Part& part, bool mayThin) {
  // Only a part with few patches has large ones, on which thinning pays.
  constexpr std::size_t kMostSpansToThin = 256;
  std::vector<Breaks> breaks;
  std::size_t spans = 0;
  for (const Face& face : part.faces) {
    breaks.push_back({face.surface.u().breakpoints(), face.surface.v().breakpoints()});
    spans += (breaks.back()[0].size() - 1) * (breaks.back()[1].size() - 1);
  }
  const bool trimmed = !std::ranges::all_of(part.faces, [](const Face& face) { return face.loops.empty(); });
  const bool thinned = mayThin && !trimmed && spans <= kMostSpansToThin;
  for (std::size_t i = 0; thinned && i < breaks.size(); ++i) {
    halveSpans(part.faces[i].surface.u(), breaks[i][0]);
    halveSpans(part.faces[i].surface.v(), breaks[i][1]);
  }

  // A cut crosses its face, and may call for one in the next. A spiral of faces would never finish.
  constexpr int kMostRounds = 8;
  PatchSet set;
  for (int round = 1;; ++round) {
    set = emptySetAround(part);
    set.trimmed = trimmed;
    set.thinned = thinned;
    for (std::size_t i = 0; i < part.faces.size(); ++i) addFace(set, part.faces[i], i, breaks[i]);
    joinPatches(set);
    if (trimmed || round == kMostRounds || !cutAtJunctions(set, breaks)) break;
  }
  set.closed = !trimmed && sharesAllSides(set);
  if (trimmed)
    for (Patch& patch : edgePatches(part, set)) addLoose(set, std::move(patch));
  for (std::size_t i = 0; i < part.wires.size(); ++i) addWire(set, part.wires[i], part.faces.size() + i);
  measurePatches(set);
  return set;
}

std::optional<std::vector<std::size_t>> updateShape(PatchSet& set, const Part& part,
                                                    std::span<const ControlPointId> moved) {
  std::vector<std::size_t> changed;
  for (const ControlPointId& point : moved)
    addInfluenced(set.grids[point.object], influenceOf(part, point), changed);
  sortUnique(changed);
  for (const std::size_t index : changed) {
    Patch& patch = set.patches[index];
    if (patch.kind == PatchKind::Surface)
      bezierNet(part.faces[patch.object].surface, patch.domain[0], patch.domain[1], set.origin,
                patch.net.points.data());
    else
      bezierNet(part.wires[patch.object - part.faces.size()].curve, patch.domain[0], set.origin,
                patch.net.points.data());
  }
  const auto firstCurve =
      std::ranges::find(changed, PatchKind::Curve, [&](std::size_t i) { return set.patches[i].kind; });
  if (!rejoinPatches(set, {changed.begin(), firstCurve})) return std::nullopt;
  for (const std::size_t index : changed) measurePatch(set, set.patches[index]);
  return changed;
}

}  // namespace carreau::draw
