#include "renderer/draw/patch_set.hpp"

#include "geometry/spline/bezier_form.hpp"
#include "renderer/draw/join.hpp"

#include <fmt/core.h>
#include <tbb/parallel_for_each.h>

#include <algorithm>

namespace carreau::draw {
namespace {

constexpr Color kNetLineColor{0.93F, 0.52F, 0.36F};
constexpr Color kNetDotColor{1.0F, 0.62F, 0.4F};

PatchSet emptySetAround(const Part& part) {
  Box box;
  for (const Face& face : part.faces)
    for (const Vec3& point : face.surface.points()) box.add(point);
  for (const Wire& wire : part.wires)
    for (const Vec3& point : wire.curve.points()) box.add(point);
  return {.origin = box.center(), .radius = box.diagonal() > 0 ? box.diagonal() / 2 : 1};
}

Net emptyNet(int degreeU, int degreeV) {
  return {{degreeU, degreeV}, std::vector<Vec4>((degreeU + 1) * (degreeV + 1))};
}

void addFace(PatchSet& set, const Face& face, std::size_t index, const Breaks& breaks) {
  const Surface& surface = face.surface;
  for (std::size_t j = 0; j + 1 < breaks[1].size(); ++j)
    for (std::size_t i = 0; i + 1 < breaks[0].size(); ++i) {
      Patch patch{.object = index,
                  .domain = {{{breaks[0][i], breaks[0][i + 1]}, {breaks[1][j], breaks[1][j + 1]}}},
                  .net = emptyNet(surface.u().degree(), surface.v().degree()),
                  .rational = surface.isRational(),
                  .reversed = face.reversed,
                  .color = face.color};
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
  tbb::parallel_for_each(set.patches, [](Patch& patch) {
    patch.bounds = patch.net.bounds();
    patch.flatness = Flatness(patch.net);
  });
}

}  // namespace

void refuseTrimmedFaces(const Part& part) {
  for (std::size_t i = 0; i < part.faces.size(); ++i)
    if (const Face& face = part.faces[i]; !face.loops.empty())
      throw InvalidArgument(fmt::format("face {}{} is trimmed, and trimmed faces cannot be drawn", i,
                                        face.name.empty() ? "" : " (" + face.name + ")"));
}

PatchSet shapePatches(const Part& part) {
  refuseTrimmedFaces(part);
  std::vector<Breaks> breaks;
  for (const Face& face : part.faces)
    breaks.push_back({face.surface.u().breakpoints(), face.surface.v().breakpoints()});

  // A cut crosses its face, and may call for one in the next. A spiral of faces would never finish.
  constexpr int kMostRounds = 8;
  PatchSet set;
  for (int round = 1;; ++round) {
    set = emptySetAround(part);
    for (std::size_t i = 0; i < part.faces.size(); ++i) addFace(set, part.faces[i], i, breaks[i]);
    joinPatches(set);
    if (round == kMostRounds || !cutAtJunctions(set, breaks)) break;
  }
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
