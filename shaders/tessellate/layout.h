// What the host and the compute pipeline's shaders share. This file is both C++ and GLSL.
//
// A frame's pieces lie in slots, batch after batch, and each batch starts a new block of slots. An empty slot
// is all zeros. rate.comp fills the slots that the host left to it, count.comp settles the levels and sums
// each block, and write.comp makes the vertices and indices.
#ifndef CARREAU_SHADERS_TESSELLATE_LAYOUT_H
#define CARREAU_SHADERS_TESSELLATE_LAYOUT_H

#include "shaders/draw/interface.h"

#ifdef __cplusplus
namespace carreau::draw::gpu {
#define CONSTANT inline constexpr
#else
#define CONSTANT const
#endif

CONSTANT uint kBlockSlots = 64;
CONSTANT uint kMostLevel = 64;
/// As a piece's levelU: its levels are those of its strips. Its levelV is then 1 if it is the first of its
/// span.
CONSTANT uint kLevelOfStrip = 0xffffffffU;

// How a batch's pieces are joined up.
CONSTANT uint kQuads = 0;
CONSTANT uint kLines = 1;
/// Quads, with two levels for each step.
CONSTANT uint kRibbons = 2;

/// What rate.comp knows of a patch, in the units of the page.
struct Rating {
  /// Of its box; w is Flatness's diagonal.
  vec4 center;
  /// w is its share of the pixel error.
  vec4 halfSize;
  /// Flatness's balanced steps, and then its separate terms.
  vec4 flatness;
  uint offset;
  uint stripU;
  uint stripV;
  uint isFirstOfSpan;
};

/// The patches of one placement in one batch.
struct RatedRun {
  /// How many patches the runs before it have.
  uint start;
  uint firstRating;
  uint firstSlot;
  uint pose;
  uint firstStrip;
  uint padding[3];
};

struct Block {
  uint topology;
  uint batch;
  /// These two are known only after counting.
  uint firstVertex;
  uint firstIndex;
};

/// The results of counting are this many words for each batch, of which the first five are an indexed draw,
/// and then as many for each block: its vertices, its indices and its spans.
CONSTANT uint kResultWords = 8;

struct TessellationJob {
  /// Invocations work on the items from `first` up to `end`.
  uint first;
  uint end;
  /// Of runs for rate.comp, of batches for count.comp, and of blocks for write.comp.
  uint count;
  uint isPerspective;
  /// Half the picture's size at a depth of 1, with its margin.
  vec2 halfSpan;
  /// The error allowed at a depth of 1, and how far any point may yet move, both in view space.
  float tolerance;
  float slack;
  /// Where the bound parts of write.comp's two outputs start.
  uint vertexBase;
  uint indexBase;
};

/// A vertex of a piece's grid.
struct GridVertex {
  /// The piece's offset and pose, its two levels, and the vertex's two indices, each pair with u in the low
  /// half.
  uvec4 place;
  /// For a surface, as gridPoint gives it.
  vec4 point;
};

#undef CONSTANT
#ifdef __cplusplus
static_assert(sizeof(Rating) == 64 && sizeof(RatedRun) == 32 && sizeof(Block) == 16 &&
              sizeof(GridVertex) == 32);
static_assert(offsetof(TessellationJob, halfSpan) == 16 && sizeof(TessellationJob) == 40);
}  // namespace carreau::draw::gpu
#endif

#endif
