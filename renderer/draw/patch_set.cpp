#include "renderer/draw/patch_set.hpp"

#include "geometry/model/extent.hpp"
#include "geometry/spline/bezier_form.hpp"
#include "renderer/draw/join.hpp"
#include "renderer/draw/seams.hpp"
#include "renderer/draw/trim_table.hpp"

#include <tbb/parallel_for_each.h>

#include <algorithm>

namespace carreau::draw {
namespace {

constexpr Color kNetLineColor{0.93F, 0.52F, 0.36F};
constexpr Color kNetDotColor{1.0F, 0.62F, 0.4F};

PatchSet emptySetAround(const Part& part) {
  const Box box = controlBox(part);
  return {.origin = box.center(),
          .radius = box.diagonal() > 0 ? box.diagonal() / 2 : 1,
          .bounds = {box.min - box.center(), box.max - box.center()}};
}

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
  for (std::size_t j = 0; j + 1 < breaks[1].size(); ++j)
    for (std::size_t i = 0; i + 1 < breaks[0].size(); ++i) {
      Patch patch{.object = index,
                  .domain = {{{breaks[0][i], breaks[0][i + 1]}, {breaks[1][j], breaks[1][j + 1]}}},
                  .net = emptyNet(surface.u().degree(), surface.v().degree()),
                  .rational = surface.isRational(),
                  .reversed = face.reversed,
                  .color = face.color,
                  .span = firstSpan + surface.v().span(breaks[1][j]) * surface.u().basisCount() +
                          surface.u().span(breaks[0][i]),
                  .outline = outline};
      if (isTrimmedAway(patch)) continue;
      bezierNet(surface, patch.domain[0], patch.domain[1], set.origin, patch.net.points.data());
      set.patches.push_back(std::move(patch));
    }
}

/// Adds a patch that joins no other, and so has strips of its own.
void addLoose(PatchSet& set, Patch patch) {
  for (Directed& strip : patch.strips) {
    strip.index = static_cast<std::uint32_t>(set.twistedStrips.size());
    set.twistedStrips.push_back(false);
  }
  set.patches.push_back(std::move(patch));
}

void addWire(PatchSet& set, const Wire& wire, std::size_t index) {
  const std::vector<double> breaks = wire.curve.knots().breakpoints();
  for (std::size_t i = 0; i + 1 < breaks.size(); ++i) {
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

void addControlNet(PatchSet& set, std::span<const Vec3> points, std::size_t columns) {
  const auto point = [&](std::size_t i) { return Vec4(points[i] - set.origin, 1); };
  const auto addLine = [&](std::size_t from, std::size_t to) {
    addLoose(set,
             {.kind = PatchKind::NetLine, .net = {{1, 0}, {point(from), point(to)}}, .color = kNetLineColor});
  };
  for (std::size_t i = 0; i < points.size(); ++i) {
    addLoose(set, {.kind = PatchKind::NetDot, .net = {{0, 0}, {point(i)}}, .color = kNetDotColor});
    if (i % columns > 0) addLine(i - 1, i);
    if (i >= columns) addLine(i - columns, i);
  }
}

void measurePatches(PatchSet& set) {
  tbb::parallel_for_each(set.patches, [&](Patch& patch) {
    patch.bounds = patch.net.bounds();
    patch.flatness = Flatness(patch.net);
    if (set.thinned && patch.kind == PatchKind::Surface) patch.sag = Sag::of(patch.net);
  });
}

/// A grid is as dense as its most curved place needs, so halves of a span often need fewer triangles than it.
void halveSpans(const KnotVector& knots, std::vector<double>& breaks) {
  if (knots.degree() != 2 && knots.degree() != 3) return;
  for (std::size_t i = breaks.size() - 1; i > 0; --i)
    if (const double middle = Interval{breaks[i - 1], breaks[i]}.at(0.5);
        breaks[i - 1] < middle && middle < breaks[i])
      breaks.insert(breaks.begin() + static_cast<std::ptrdiff_t>(i), middle);
}

}  // namespace

PatchSet shapePatches(const Part& part) {
  // Only a part with few patches has large ones, on which thinning pays.
  constexpr std::size_t kMostSpansToThin = 256;
  std::vector<Breaks> breaks;
  std::size_t spans = 0;
  for (const Face& face : part.faces) {
    breaks.push_back({face.surface.u().breakpoints(), face.surface.v().breakpoints()});
    spans += (breaks.back()[0].size() - 1) * (breaks.back()[1].size() - 1);
  }
  const bool seamed = !std::ranges::all_of(part.faces, [](const Face& face) { return face.loops.empty(); });
  const bool thinned = !seamed && spans <= kMostSpansToThin;
  for (std::size_t i = 0; thinned && i < breaks.size(); ++i) {
    halveSpans(part.faces[i].surface.u(), breaks[i][0]);
    halveSpans(part.faces[i].surface.v(), breaks[i][1]);
  }

  // A cut crosses its face, and may call for one in the next. A spiral of faces would never finish.
  constexpr int kMostRounds = 8;
  PatchSet set;
  for (int round = 1;; ++round) {
    set = emptySetAround(part);
    set.seamed = seamed;
    set.thinned = thinned;
    for (std::size_t i = 0; i < part.faces.size(); ++i) addFace(set, part.faces[i], i, breaks[i]);
    joinPatches(set);
    if (seamed || round == kMostRounds || !cutAtJunctions(set, breaks)) break;
  }
  if (seamed)
    for (Patch& patch : seamPatches(part, set)) addLoose(set, std::move(patch));
  for (std::size_t i = 0; i < part.wires.size(); ++i) addWire(set, part.wires[i], i);
  measurePatches(set);
  return set;
}

PatchSet controlNetPatches(const Part& part) {
  PatchSet set = emptySetAround(part);
  for (const Face& face : part.faces)
    addControlNet(set, face.surface.points(), face.surface.u().basisCount());
  for (const Wire& wire : part.wires) addControlNet(set, wire.curve.points(), wire.curve.points().size());
  measurePatches(set);
  return set;
}

}  // namespace carreau::draw
