// A part as Bézier patches, with all that drawing needs to know and no view changes.
#pragma once

#include "renderer/draw/flatness.hpp"

#include <carreau/model.hpp>

#include <cstdint>

namespace carreau::draw {

enum class PatchKind { Surface, Curve, NetLine, NetDot };

/// An index, and whether its user's parameter runs against the thing's own.
struct Directed {
  std::uint32_t index = 0;
  bool flipped = false;
};

/// Sides are v = 0, u = 1, v = 1 and u = 0. Each runs along the axis `side % 2`.
constexpr int sideAlong(int axis, bool atOne) {
  return axis == 0 ? (atOne ? 2 : 0) : (atOne ? 1 : 3);
}
/// The value of the other parameter on a side.
constexpr double sidePlace(int side) {
  return side == 1 || side == 2 ? 1 : 0;
}

struct Patch {
  PatchKind kind = PatchKind::Surface;
  /// The index of its face or wire in the part, and the parameters that it covers there.
  std::size_t object = 0;
  Cell domain;
  Net net;
  bool rational = false;
  bool reversed = false;
  std::optional<Color> color;

  Box bounds;
  Flatness flatness;
  /// The strip that divides each axis.
  std::array<Directed, 2> strips;
  /// For a surface, the vertex at (u, v) = (i % 2, i / 2), and the curve of each side.
  std::array<std::uint32_t, 4> corners{};
  std::array<Directed, 4> sides;
};

/// A strip is a run of patches, each joined to the next across opposite sides. They all divide that
/// direction in the same way, so their grids meet vertex to vertex.
struct PatchSet {
  /// All coordinates are measured from here.
  Vec3 origin{0};
  /// No control point is farther than this from the origin. Positive.
  double radius = 1;
  std::vector<Patch> patches;
  std::vector<Vec3> vertices;
  std::vector<Net> sideCurves;
  /// For each strip, whether it meets itself the other way round, so that its division must be symmetric.
  std::vector<bool> twistedStrips;
};

/// Throws InvalidArgument if the part has a trimmed face.
void refuseTrimmedFaces(const Part& part);
/// The faces and wires. Refuses trimmed faces.
PatchSet shapePatches(const Part& part);
/// The control points of the faces and wires, and the lines between them.
PatchSet controlNetPatches(const Part& part);

}  // namespace carreau::draw
