// What the host and the shaders that select a frame's pieces share. This file is both C++ and GLSL.
//
// Each placed patch has a slot in each batch that draws it. Slots lie batch after batch, and each batch
// starts a new block of them. The passes are:
//   pose.comp      finds the pose of each placed set from the camera;
//   steps.comp     culls each slot's patch, and tells its strips how many steps it needs;
//   split.comp     cuts each patch's grid into pieces, first only to count them;
//   scan.comp      turns the counts into places, so that pieces come in the same order in every frame;
//   split.comp     again, to write the pieces;
//   draws.comp     writes the indirect commands, for each batch in each round.
// A round is as many pieces as one submission may draw. The compute pipeline makes their vertices in
// vertices.comp.
#ifndef CARREAU_SHADERS_TESSELLATE_LAYOUT_H
#define CARREAU_SHADERS_TESSELLATE_LAYOUT_H

#include "shaders/draw/interface.h"

#ifdef __cplusplus
namespace carreau::draw::gpu {
#define CONSTANT inline constexpr
#else
#define CONSTANT const
#endif

/// Also the size of every work group, and how many counts scan.comp sums into one.
CONSTANT uint kBlockSlots = 64;

/// One placement of a patch set, for all frames. Scene coordinates are measured from the centre of the
/// model's box, in units of its radius.
struct PlacedSet {
  /// The columns of the transform from local to scene coordinates. Their w, plus originLow, is its origin.
  vec4 columns[3];
  /// w is the transform's largest stretch.
  vec4 originLow;
  vec4 color;
  /// Of the set's box. The first w is the radius of a ball about the origin that holds all control points.
  vec4 center;
  vec4 halfSize;
  /// As in Pose.
  uint flags;
  uint placement;
  uint firstStrip;
  uint padding;
};
CONSTANT uint kOriginLowAt = 3;
CONSTANT uint kPlacedColorAt = 4;
CONSTANT uint kPlacedCenterAt = 5;
CONSTANT uint kPlacedHalfSizeAt = 6;
CONSTANT uint kPlacedFlagsAt = 7;
CONSTANT uint kPlacedSetLength = 8;

/// What the user has chosen for one placement. The states of all are followed by the bits of sets of objects.
struct PlacementState {
  /// For both, the texel at which a bit for each object starts; 0 for none, or kAllObjects.
  uint highlightedObjects;
  uint hiddenObjects;
  /// It is hidden as a whole, or floats cannot place it and the host does.
  uint isLeftOut;
  uint padding;
};

/// The slots of one batch for all placements of one set: each placement in turn has a slot for each patch.
struct Run {
  uint firstSlot;
  /// In the list of the patches' offsets.
  uint firstOffset;
  uint patchCount;
  uint firstPose;
};

/// Of a batch, or of the batch that a block of slots belongs to.
struct BatchRange {
  uint firstRun;
  uint runCount;
  uint role;
  /// The slots from here up to the next block are empty.
  uint endSlot;
};

/// Further slots after the last hold the sums of scan.comp's higher levels.
struct Slot {
  uint offset;
  uint pose;
  /// Packed as in a piece; 0 if nothing is drawn.
  uint steps;
  /// The role, plus the flags below.
  uint flags;
  /// Pieces, vertices and quads. Until split.comp counts them, the words of the patch's two strips.
  uvec4 sums;
};
CONSTANT uint kRoleMask = 7;
/// Its strips decide its steps.
CONSTANT uint kSharesStepsFlag = 8;
/// Part of its box is off the picture.
CONSTANT uint kStraddlesFlag = 16;
CONSTANT uint kHighlightedFlag = 32;
/// Times the number of parts, along an axis, that are worth telling apart from the trims.
CONSTANT uint kTrimPartsUnit = 256;
/// Sums stop here, instead of wrapping around.
CONSTANT uint kLargestSum = 1U << 30;

struct StoredPiece {
  /// As packPiece gives them.
  uvec4 words;
  /// The sums over all pieces before it. One more piece after the last has the totals.
  uint firstVertex;
  uint firstQuad;
  uvec2 padding;
};
CONSTANT uint kMostPieceVertices = (kMostPieceSteps + 1) * (kMostPieceSteps + 1);

/// The buffer of words starts with these. The strips and the marks of spans follow, and then the draws.
struct Totals {
  uint pieces;
  uint vertices;
  uint triangles;
  uint spans;
};
CONSTANT uint kTotalPiecesAt = 0;
CONSTANT uint kTotalVerticesAt = 1;
CONSTANT uint kTotalTrianglesAt = 2;
CONSTANT uint kTotalSpansAt = 3;
CONSTANT uint kTotalsWords = 4;

// The words of one batch's Draw in one round.
/// A VkDrawIndexedIndirectCommand for the compute pipeline, and a VkDrawIndirectCommand for the tessellator.
CONSTANT uint kIndexedCommandAt = 0;
CONSTANT uint kPatchCommandAt = 5;
/// A VkDispatchIndirectCommand for vertices.comp.
CONSTANT uint kDispatchCommandAt = 9;
CONSTANT uint kFirstPieceAt = 12;
CONSTANT uint kEndPieceAt = 13;
/// The sums before the round's first piece, with which its vertices and indices start.
CONSTANT uint kBaseVertexAt = 14;
CONSTANT uint kBaseQuadAt = 15;
CONSTANT uint kDrawWords = 16;

/// Mesa's software tessellator takes more than linear time in the size of an instance, so pieces come in
/// many.
CONSTANT uint kPiecesPerInstance = 32;

/// The push constants of selection. They are all that a frame sends.
struct Selection {
  /// The columns of the rotation and scale from scene coordinates to view space. Their w, plus targetLow, is
  /// the camera's target.
  vec4 columns[3];
  /// w is the length that floats' error is a fraction of, even at the target.
  vec4 targetLow;
  /// At a depth of 1: half the picture's size with a margin for lines, and the length of a pixel.
  vec2 halfSpan;
  float pixel;
  /// The pixel error, less the rasteriser's rounding.
  float pixelError;
  /// As in Pose.
  float nearestDepth;
  /// The widest gap, in pixels, that an edge's line covers without a seal. Negative if none.
  float gapUnderLine;
  /// Bit r is set if role r is drawn. The flags below follow.
  uint flags;
  /// The most steps of a piece along one axis: of a face in the low half, and of a ribbon in the high.
  uint pieceSteps;

  /// Invocations work on the items from `first` up to `end`.
  uint first;
  uint end;
  /// Of slots for split.comp and draws.comp, and of the counts on one level for scan.comp.
  uint count;
  /// For scan.comp the slot at which that level starts, and for draws.comp the word at which the draws do.
  uint start;
  uint pieceCapacity;
  uint roundVertices;
  uint batchCount;
};
CONSTANT uint kPerspectiveFlag = 1U << 8;
CONSTANT uint kSectionFlag = 1U << 9;
CONSTANT uint kCullsBackFacesFlag = 1U << 10;
/// split.comp writes the pieces, and does not count them.
CONSTANT uint kWritesPiecesFlag = 1U << 11;
/// Without it, all faces count as opaque.
CONSTANT uint kHeedsOpacityFlag = 1U << 12;
/// Times the pass.
CONSTANT uint kPassUnit = 1U << 16;

struct GridVertex {
  /// In clip space.
  vec4 position;
  uint piece;
  /// A byte for each index in the piece, and then the normal as signed fractions of 16 bits.
  uint indexAndNormalZ;
  uint normalXy;
  float weight;
};

#undef CONSTANT
#ifdef __cplusplus
static_assert(offsetof(PlacedSet, originLow) == kOriginLowAt * kTexelBytes &&
              offsetof(PlacedSet, color) == kPlacedColorAt * kTexelBytes &&
              offsetof(PlacedSet, center) == kPlacedCenterAt * kTexelBytes &&
              offsetof(PlacedSet, halfSize) == kPlacedHalfSizeAt * kTexelBytes &&
              offsetof(PlacedSet, flags) == kPlacedFlagsAt * kTexelBytes &&
              sizeof(PlacedSet) == kPlacedSetLength * kTexelBytes);
static_assert(sizeof(PlacementState) == kTexelBytes && sizeof(Run) == kTexelBytes &&
              sizeof(BatchRange) == kTexelBytes);
static_assert(sizeof(Slot) == 32 && sizeof(StoredPiece) == 32 && sizeof(GridVertex) == 32);
static_assert(offsetof(Totals, spans) == 4 * kTotalSpansAt && sizeof(Totals) == 4 * kTotalsWords);
static_assert(offsetof(Selection, first) == 96 && sizeof(Selection) <= 128);
}  // namespace carreau::draw::gpu
#endif

#endif
