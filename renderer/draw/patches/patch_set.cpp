#include "renderer/draw/patches/patch_set.hpp"

#include "geometry/model/extent.hpp"
#include "geometry/model/loop_roles.hpp"
#include "geometry/model/trim_region.hpp"
#include "geometry/numeric/sort_unique.hpp"
#include "geometry/spline/bezier_form.hpp"
#include "geometry/topology/sewing.hpp"
#include "renderer/draw/patches/edge_ribbons.hpp"
#include "renderer/draw/patches/join.hpp"
#include "renderer/draw/patches/shells.hpp"
#include "renderer/draw/patches/step_estimate.hpp"
#include "renderer/draw/patches/trim_table.hpp"

#include <tbb/parallel_for.h>
#include <tbb/parallel_for_each.h>

#include <algorithm>

namespace carreau::draw {
namespace {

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

void addFace(PatchSet& set, const Face& face, std::size_t index, const Breaks& breaks,
             const std::shared_ptr<const TrimOutline>& outline) {
  const Surface& surface = face.surface;
  const std::size_t firstSpan = set.spanCount;
  set.spanCount += surface.points().size();
  PatchGrid& grid = set.grids.emplace_back(PatchGrid{breaks});
  const auto isKnot = [&](int axis, std::size_t i) {
    const KnotVector& knots = surface.knots(static_cast<Direction>(axis));
    return knots.multiplicity(breaks[axis][i]) > 0;
  };
  for (std::size_t j = 0; j + 1 < breaks[1].size(); ++j)
    for (std::size_t i = 0; i + 1 < breaks[0].size(); ++i) {
      Patch patch{.object = index,
                  .domain = {{{breaks[0][i], breaks[0][i + 1]}, {breaks[1][j], breaks[1][j + 1]}}},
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
      patch.net = netOver(surface, patch.domain, set.origin);
      set.patches.push_back(std::move(patch));
    }
}

void addWire(PatchSet& set, const Wire& wire, std::size_t index) {
  const int degree = wire.curve.knots().degree();
  const std::vector<double> breaks = wire.curve.knots().breakpoints();
  PatchGrid& grid = set.grids.emplace_back(PatchGrid{{breaks, {0, 1}}});
  for (std::size_t i = 0; i + 1 < breaks.size(); ++i) {
    grid.patches.push_back(set.patches.size());
    Patch patch{.kind = PatchKind::Curve,
                .object = index,
                .domain = {{{breaks[i], breaks[i + 1]}, {}}},
                .net = {{degree, 0}, std::vector<Vec4>(degree + 1)},
                .rational = wire.curve.isRational(),
                .color = wire.color};
    bezierNet(wire.curve, patch.domain[0], set.origin, patch.net.points.data());
    addLoose(set, std::move(patch));
  }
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

/// The shells of a set without trims, whose patches meet along their sides. Notes whether all are closed.
Shells shellsBySides(PatchSet& set, std::size_t faceCount) {
  Shells shells(faceCount, set.sideCurves.size());
  set.closed = true;
  for (const Patch& patch : set.patches)
    for (int side = 0; side < 4; ++side) {
      const auto [curve, flipped] = patch.sides[side];
      if (set.sideUses[curve] == 1) {
        if (set.sideCurves[curve].bounds().diagonal() == 0) continue;
        set.closed = false;
      }
      shells.addUse(patch.object, curve, ((side < 2) != flipped) != patch.reversed);
    }
  return shells;
}

/// The same for a set with trims, whose faces meet along edges.
Shells shellsByEdges(PatchSet& set, const Part& part, const Topology& topology) {
  // Of a face's domain. A role that this gets wrong only keeps the shell's back faces from being culled.
  constexpr double kLoopAccuracy = 1e-3;
  set.closed =
      std::ranges::all_of(topology.edges, [](const SharedEdge& edge) { return edge.uses.size() % 2 == 0; });
  Shells shells(part.faces.size(), topology.edges.size());
  for (const Subface& subface : topology.subfaces) {
    const Face& face = part.faces[subface.face];
    const std::vector<LoopRole> roles =
        face.loops.empty() ? std::vector<LoopRole>(1) : loopRoles(TrimRegion(face, kLoopAccuracy).polygons());
    for (std::size_t loop = 0; loop < subface.loops.size(); ++loop)
      for (const Border& border : subface.loops[loop])
        if (border.edge != kNoIndex)
          shells.addUse(subface.face, border.edge,
                        (border.reversed != border.opposed) == (roles[loop].backward != face.reversed));
  }
  return shells;
}

/// The faces' patches, joined. `halves` asks for four to a span.
PatchSet facePatches(const Part& part, bool trimmed, bool halves) {
  std::vector<std::shared_ptr<const TrimOutline>> outlines(part.faces.size());
  std::vector<Breaks> breaks(part.faces.size());
  tbb::parallel_for(std::size_t{0}, part.faces.size(), [&](std::size_t i) {
    const Face& face = part.faces[i];
    if (!face.loops.empty()) outlines[i] = std::make_shared<const TrimOutline>(face);
    breaks[i] = breaksOf(face.surface, outlines[i].get());
    if (halves) halveSpans(face.surface, breaks[i]);
  });
  std::vector<double> joiningDistances(part.faces.size());
  std::ranges::transform(part.faces, joiningDistances.begin(), [size = sizeOfFaces(part)](const Face& face) {
    return carreau::joiningDistance(size, face.surface);
  });
  // A cut crosses its face, and may call for one in the next. A spiral of faces would never finish.
  constexpr int kMostRounds = 8;
  for (int round = 1;; ++round) {
    PatchSet set = emptySetAround(part);
    set.trimmed = trimmed;
    set.joiningDistances = joiningDistances;
    for (std::size_t i = 0; i < part.faces.size(); ++i)
      addFace(set, part.faces[i], i, breaks[i], outlines[i]);
    joinPatches(set);
    set.surfaceStripCount = set.twistedStrips.size();
    if (trimmed || round == kMostRounds || !cutAtJunctions(set, breaks)) return set;
  }
}

/// Only a part with few patches has large ones, on which estimated steps pay.
bool hasFewSpans(const Part& part) {
  constexpr std::size_t kMostSpans = 256;
  std::size_t spans = 0;
  for (auto face = part.faces.begin(); face != part.faces.end() && spans <= kMostSpans; ++face)
    spans += (face->surface.u().breakpoints().size() - 1) * (face->surface.v().breakpoints().size() - 1);
  return spans <= kMostSpans;
}

}  // namespace

PatchSet emptySetAround(const Part& part) {
  const Box box = controlBox(part);
  return {.origin = box.center(), .radius = box.diagonal() > 0 ? box.diagonal() / 2 : 1};
}

void addLoose(PatchSet& set, Patch patch) {
  for (Directed& strip : patch.strips) {
    strip.index = static_cast<std::uint32_t>(set.twistedStrips.size());
    set.twistedStrips.push_back(false);
  }
  set.patches.push_back(std::move(patch));
}

void measurePatch(Patch& patch) {
  patch.bounds = patch.net.bounds();
  patch.extrusion = extrusionAxis(patch.net);
  patch.flatness = Flatness(patch.net, patch.extrusion);
}

void measurePatches(PatchSet& set) {
  tbb::parallel_for_each(set.patches, measurePatch);
}

PatchSet shapePatches(const Part& part, bool forEditing) {
  const bool trimmed = !std::ranges::all_of(part.faces, [](const Face& face) { return face.loops.empty(); });
  const bool estimates = !forEditing && !trimmed && hasFewSpans(part);
  PatchSet set = facePatches(part, trimmed, estimates);
  std::optional<Shells> shells;
  if (trimmed) {
    const Topology topology(part);
    shells = shellsByEdges(set, part, topology);
    for (Patch& patch : edgePatches(part, topology, set.origin)) addLoose(set, std::move(patch));
  } else {
    shells = shellsBySides(set, part.faces.size());
  }
  for (std::size_t i = 0; i < part.wires.size(); ++i) addWire(set, part.wires[i], part.faces.size() + i);
  measurePatches(set);
  if (estimates) estimateSteps(set);
  if (!forEditing) shells->markEnclosing(set);
  set.assumesFixedShape = estimates || std::ranges::any_of(set.patches, &Patch::enclosing);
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
      patch.net = netOver(part.faces[patch.object].surface, patch.domain, set.origin);
    else
      bezierNet(part.wires[patch.object - part.faces.size()].curve, patch.domain[0], set.origin,
                patch.net.points.data());
  }
  const auto firstCurve =
      std::ranges::find(changed, PatchKind::Curve, [&](std::size_t i) { return set.patches[i].kind; });
  if (!rejoinPatches(set, {changed.begin(), firstCurve})) return std::nullopt;
  for (const std::size_t index : changed) measurePatch(set.patches[index]);
  return changed;
}

}  // namespace carreau::draw
