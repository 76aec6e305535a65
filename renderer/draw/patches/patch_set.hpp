// A part as Bézier patches, with all that drawing needs to know and no view changes.
#pragma once

#include "geometry/model/control_points.hpp"
#include "renderer/draw/patches/breaks.hpp"
#include "renderer/draw/patches/flatness.hpp"
#include "shaders/draw/interface.h"

#include <carreau/model.hpp>

#include <cstdint>
#include <memory>

namespace carreau::draw {

enum class PatchKind { Surface, Curve, NetLine, NetDot, Edge };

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

/// What a patch of the kind EdgeRibbon needs beside its curve; see edge_ribbons.hpp.
struct EdgeRibbon {
  /// How far its faces' rims are from it.
  double gap = 0;
  /// The face on the other side from the patch's own.
  std::size_t otherFace = 0;
  /// It has a face on both sides.
  bool shared = false;
  /// It is more than the place where one face closes on itself.
  bool drawnAsEdge = false;
  std::array<std::array<Vec3, 2>, gpu::kRibbonNormals> normals;
};

struct Patch {
  /// The parameters of its face or wire that a cell of the patch's unit square stands for.
  Cell parametersOf(const Cell& cell) const {
    return {{{domain[0].at(cell[0].min), domain[0].at(cell[0].max)},
             {domain[1].at(cell[1].min), domain[1].at(cell[1].max)}}};
  }

  PatchKind kind = PatchKind::Surface;
  /// The number of its face or wire in the part, faces first, and the parameters that it covers there.
  std::size_t object = 0;
  Cell domain;
  Net net;
  bool rational = false;
  bool reversed = false;
  /// It belongs to a closed shell that faces outward; see shells.hpp.
  bool enclosing = false;
  /// A bit for each side that lies on a knot or on the end of the domain.
  std::uint8_t knotSides = 0;
  std::optional<Color> color;

  /// For a surface, the knot span that it is, or is cut from, counted through the set.
  std::size_t span = 0;
  /// Its face's loops, if it has any.
  std::shared_ptr<const TrimOutline> outline;
  std::shared_ptr<const EdgeRibbon> ribbon;

  Box bounds;
  /// As extrusionAxis() gives it.
  std::optional<int> extrusion;
  Flatness flatness;
  /// For a tolerance of 1, before rounding up; see step_estimate.hpp. Zero if only the flatness counts.
  Vec2 estimatedSteps{0};
  /// The strip that divides each axis.
  std::array<Directed, 2> strips;
  /// For a surface, the vertex at (u, v) = (i % 2, i / 2), and the curve of each side.
  std::array<std::uint32_t, 4> corners{};
  std::array<Directed, 4> sides;
};

/// Finds the patches of one face or wire.
struct PatchGrid {
  static constexpr std::uint32_t kTrimmedAway = UINT32_MAX;

  Breaks breaks;
  /// u runs fastest.
  std::vector<std::uint32_t> patches;
};

/// A strip is a run of patches, each joined to the next across opposite sides. They all divide that
/// direction in the same way, so their grids meet vertex to vertex.
struct PatchSet {
  /// All coordinates are measured from here.
  Vec3 origin{0};
  /// No control point is farther than this from the origin. Positive.
  double radius = 1;
  /// Holds the patches, once a Scene has the set.
  Box bounds;
  std::size_t spanCount = 0;
  /// The strips of surfaces, which come before all others.
  std::size_t surfaceStripCount = 0;
  /// The part has a trimmed face, so ribbons seal its edges.
  bool trimmed = false;
  /// Every border of a face is shared.
  bool closed = false;
  /// It has estimated steps or enclosing shells, which hold only until a control point moves.
  bool assumesFixedShape = false;
  std::vector<Patch> patches;
  std::vector<Vec3> vertices;
  std::vector<Net> sideCurves;
  /// How many corners use each vertex, and how many sides each curve.
  std::vector<std::uint32_t> vertexUses;
  std::vector<std::uint32_t> sideUses;
  /// For each face, how far its borders may be from others and still join them.
  std::vector<double> joiningDistances;
  /// For each object of a shape.
  std::vector<PatchGrid> grids;
  /// For each object of a control net, where its patches start.
  std::vector<std::size_t> netStarts;
  /// For each strip, whether it meets itself the other way round, so that its division must be symmetric.
  std::vector<bool> twistedStrips;
};

/// With no patches yet.
PatchSet emptySetAround(const Part& part);
/// Adds a patch that joins no other, and so has strips of its own.
void addLoose(PatchSet& set, Patch patch);
/// Finds the bounds and the flatness from the net.
void measurePatch(Patch& patch);
void measurePatches(PatchSet& set);

/// The faces, their edges, and the wires. Only a set that is made `forEditing` may be updated.
PatchSet shapePatches(const Part& part, bool forEditing = false);

/// Rebuilds the patches that these control points influence, and returns their indices. None if that parts
/// patches that were joined, and the set must then be made anew. Edges stay as they were.
std::optional<std::vector<std::size_t>> updateShape(PatchSet& set, const Part& part,
                                                    std::span<const ControlPointId> moved);

}  // namespace carreau::draw
