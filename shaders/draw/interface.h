// What the host and the drawing shaders share. This file is both C++ and GLSL. docs/glossary.md has the
// terms.
#ifndef CARREAU_SHADERS_DRAW_INTERFACE_H
#define CARREAU_SHADERS_DRAW_INTERFACE_H

#ifdef __cplusplus
#include <glm/common.hpp>
#include <glm/mat4x4.hpp>
#include <glm/vec2.hpp>
#include <glm/vec4.hpp>

#include <cstddef>

namespace carreau::draw::gpu {
using glm::abs;
using glm::clamp;
using glm::mat4;
using glm::uint;
using glm::uvec2;
using glm::uvec4;
using glm::vec2;
using glm::vec3;
using glm::vec4;
#define CONSTANT inline constexpr
#define FUNCTION inline
#else
#define CONSTANT const
#define FUNCTION
#endif

CONSTANT uint kShadeSolid = 0;
CONSTANT uint kShadeNormal = 1;
CONSTANT uint kShadeMask = 2;
CONSTANT uint kShadeLevel = 3;
CONSTANT uint kShadeZebra = 4;
CONSTANT uint kShadeGaussian = 5;
CONSTANT uint kShadeMean = 6;
CONSTANT uint kShadeDraft = 7;

/// The sRGB colour of a value on a scale from 0 to 1: blue, cyan, green, yellow, red.
FUNCTION vec3 scaleColor(float value) {
  return 0.15F + 0.8F * clamp(2.0F - abs(4.0F * clamp(value, 0.0F, 1.0F) - vec3(4, 2, 0)), 0.0F, 1.0F);
}
/// On that scale, for draft angles that are enough, too small, and negative.
CONSTANT float kDraftOnScale = 0.5F;
CONSTANT float kNoDraftOnScale = 0.75F;
CONSTANT float kUndercutOnScale = 1.0F;

// What a batch draws of its patches. A patch may be in two batches.
/// The quads of a face that no trim crosses, and those that one does.
CONSTANT uint kRoleInterior = 0;
CONSTANT uint kRoleRim = 1;
CONSTANT uint kRoleDot = 2;
/// From here on they are ribbons. The first two follow an edge: one closes the gap between its faces, and the
/// other is the dark line that shows it.
CONSTANT uint kRoleSeal = 3;
CONSTANT uint kRoleEdgeLine = 4;
CONSTANT uint kRoleCurve = 5;
CONSTANT uint kRoleNetLine = 6;

// The passes of a frame. Each selects its own pieces.
CONSTANT uint kPassOpaque = 0;
/// The flat faces that close a section. Nothing can lie in front of them, so they have no depth test.
CONSTANT uint kPassCaps = 1;
/// The selection and the control net, faintly, where something hides them.
CONSTANT uint kPassBehind = 2;
/// Faces that are not opaque: the sum of all in a sample, and then the nearest alone. compose.frag joins
/// them.
CONSTANT uint kPassTranslucentSum = 3;
CONSTANT uint kPassTranslucentFront = 4;

// Where a fragment shader gets a face's normal from.
/// It is the same everywhere.
CONSTANT uint kNormalOfPlane = 0;
/// Between those of the vertices. On a quadric or a torus that is the normal of a point within the tolerance.
CONSTANT uint kNormalOfQuadric = 1;
/// From the control net, at each pixel.
CONSTANT uint kNormalOfSpline = 2;

/// As a specialised degree: the shader reads the degree from the patch.
CONSTANT uint kAnyDegree = 0;

// Fractions of the pixel error, less rounding. An untrimmed face or a wire gets all of it.
CONSTANT float kTrimmedFaceFraction = 0.65F;
/// How far the rim of a trimmed face may be from its edge, with the error of its trim.
CONSTANT float kRimFraction = 0.73F;
/// A seal must cover the rims and its own error, and its outer side errs by that once more.
CONSTANT float kSealFraction = 0.12F;
/// At the default pixel error, this leaves a line wide enough to cover the rims, so that no seal is needed.
CONSTANT float kEdgeLineFraction = 0.3F;

/// What floats lose of a drawn point, as a fraction of the lengths that place it: a dozen roundings by half
/// of the last bit, and the accuracy of the trims.
CONSTANT float kFloatError = 8e-7F;
/// That much rounding is taken from the pixel error this many times: for a rim, a seal, and the seal's width.
CONSTANT float kRoundings = 3.0F;

// In pixels, before Frame::lineScale.
/// A multiple of the samples' spacing, so that a line which is nearly level covers as many in each column.
CONSTANT float kEdgeLineHalfWidth = 0.625F;
CONSTANT float kNetLineHalfWidth = 0.5F;
CONSTANT float kCurveHalfWidth = 1.125F;
CONSTANT float kDotRadius = 3.5F;

/// The push constants of drawing. In view space x points right, y up and z at the viewer.
struct Frame {
  /// A unit quaternion, with its real part last.
  vec4 worldFromView;
  /// What is cut away has a positive dot product with (gl_FragCoord.xyz, 1).
  vec4 section;
  /// Zebra: the stripes' axis and number. Curvature: w turns a curvature in view space into a fraction of the
  /// range, or for Gaussian its root. Draft: the pull's direction, and the sine of the least angle.
  vec4 analysis;
  /// Clip z is x * (view z) + y, and clip w is z * (view z) + w. Depth falls with distance.
  vec4 clipFromDepth;
  /// The ray to the eye from a pixel has the direction (xy * gl_FragCoord.xy + zw, 1).
  vec4 toEyeFromPixel;
  vec2 clipFromLateral;
  vec2 clipPerPixel;
  /// Moving one pixel's width towards the viewer adds x * depth + y to the depth.
  vec2 depthPerPixel;
  /// In pixels, before the model's own gap.
  float sealHalfWidth;
  /// The step, in pixels, to which the rasteriser rounds vertices.
  float subpixel;
  float lineScale;
  /// In pixels; 0 where depths are too coarse to find silhouettes by.
  float silhouetteWidth;
  /// The word at which the Draw for these commands starts; see shaders/tessellate/layout.h.
  uint draw;
};

/// One placement of a patch set, for one frame. Local coordinates are those of its patch buffer.
struct Pose {
  mat4 viewFromLocal;
  /// sRGB and opacity. It serves patches without a colour of their own, if its alpha is not 0.
  vec4 color;
  /// In local coordinates: a point with w = 1, or in an orthographic view a direction with w = 0.
  vec4 eye;
  uint flags;
  /// As in PlacementState.
  uint highlightedObjects;
  uint hiddenObjects;
  /// The word at which the steps of its strips start.
  uint firstStrip;
  /// By how much viewFromLocal lengthens, at most.
  float stretch;
  /// How far floats may misplace its points in view space.
  float rounding;
  /// In perspective, none of it that shows is nearer to the eye.
  float nearestDepth;
  float padding;
};
// In texels, which are four words each.
CONSTANT uint kPoseColorAt = 4;
CONSTANT uint kPoseEyeAt = 5;
CONSTANT uint kPoseFlagsAt = 6;
CONSTANT uint kPoseStretchAt = 7;
CONSTANT uint kPoseLength = 8;

CONSTANT uint kMirroredFlag = 1;
/// The part is closed, and none of it is hidden.
CONSTANT uint kClosedFlag = 2;
/// Nothing of the part is hidden or cut away, and the eye is outside its box.
CONSTANT uint kSeenFromOutsideFlag = 4;
/// The host has placed its patches, so local coordinates are those of view space.
CONSTANT uint kInViewSpaceFlag = 8;
/// It is hidden or off the picture.
CONSTANT uint kUnseenFlag = 16;
/// Times the number of a cap's hatching.
CONSTANT uint kHatchUnit = 256;
CONSTANT uint kHatchCount = 6;

/// In the place of a set of objects.
CONSTANT uint kAllObjects = 0xffffffffU;

/// A patch buffer is an array of texels that holds patches. Each is this header; its Bézier net, u running
/// fastest and measured from `anchor`; for a surface, the curves of its sides v = 0, u = 1, v = 1 and u = 0;
/// and then what `spanNet` and `extra` point to. A control point is (x, y, z, weight), not multiplied by its
/// weight. Offsets count texels from the header's start, and are 0 for none.
struct PatchHeader {
  /// w is the gap between a ribbon's edge and its faces.
  vec4 anchor;

  /// degreeU + kDegreeVUnit * degreeV, plus the flags below.
  uint shape;
  /// Bytes of sRGB and opacity, red lowest. Alpha 0 means none.
  uint color;
  /// The number of its face or wire in the part.
  uint object;
  /// The offset of a trim table, or of a ribbon's normals.
  uint extra;

  /// A byte for each side: twice its curve's degree, plus 1 if the curve runs against the parameter.
  uint sides;
  /// The offset of the B-spline's own span, unless that is the Bézier net. It holds the patch's place in the
  /// span as (u, v, width, height); for each j below the larger degree, how far the j-th knots before and
  /// after the span lie from its ends, for u and for v; and the control points, laid out as the net is.
  uint spanNet;
  /// The number of cells along each side of the trim table.
  uint tableSide;
  /// The index of the patch in its PatchSet.
  uint source;

  /// The part (u0, v0, u1, v1) of that patch which this one covers.
  vec4 cell;
  /// The axis and the sine of the half-angle of a cone around the outer normals. A sine of 1 prevents
  /// culling.
  vec4 normalCone;
  /// Of its box. The first w is Flatness's diagonal, and the second the length of its shorter axis.
  vec4 center;
  vec4 halfSize;
  /// Flatness's balanced steps, and then its separate terms.
  vec4 flatness;

  vec2 estimatedSteps;
  /// The strip of each axis, or with kFixedStepsFlag its steps.
  uvec2 strips;

  /// The word after its set's first strip that marks its knot span as counted.
  uint spanMark;
  /// The face on the other side of a ribbon's edge.
  uint otherObject;
  uint mostSteps;
  /// Of the pixel error, for a face or a curve.
  float errorFraction;
};
CONSTANT uint kShapeAt = 1;
CONSTANT uint kSidesAt = 2;
CONSTANT uint kCellAt = 3;
CONSTANT uint kNormalConeAt = 4;
CONSTANT uint kCenterAt = 5;
CONSTANT uint kHalfSizeAt = 6;
CONSTANT uint kFlatnessAt = 7;
CONSTANT uint kEstimatedStepsAt = 8;
CONSTANT uint kSpanMarkAt = 9;
CONSTANT uint kHeaderLength = 10;

CONSTANT uint kDegreeVUnit = 256;
/// The outer side is opposite to Su x Sv.
CONSTANT uint kReversedFlag = 1U << 16;
/// Shifted by the side's number, for each side that lies on a knot.
CONSTANT uint kKnotSideFlag = 1U << 17;
/// Shifted by the axis, for an extrusion along it.
CONSTANT uint kExtrusionFlag = 1U << 21;
/// The axis of its cone is its normal.
CONSTANT uint kPlaneFlag = 1U << 23;
/// One of its sides is a single point.
CONSTANT uint kPoleFlag = 1U << 24;
CONSTANT uint kFixedStepsFlag = 1U << 25;
/// A seal whose edge also has a line.
CONSTANT uint kHasEdgeLineFlag = 1U << 26;
/// The rasteriser may cull its back, so its triangles are wound to have the outer side in front.
CONSTANT uint kEnclosingFlag = 1U << 27;

/// With fewer steps than this, the terms that an estimate ignores are not small.
CONSTANT uint kLeastEstimatedSteps = 3;

/// A trim table starts with a texel for each cell, row by row: the offsets in the table of its first arc and
/// of the end of its arcs; 1 if the chords of the arcs enclose its anchor; and the number of cells with arcs,
/// in the rectangle from the first cell to this one. An arc is two texels: its chord (u0, v0, u1, v1), with
/// the anchor on its left, and then the `bulge` and `along` of a TrimArc. The anchor lies here in its cell,
/// where trims are unlikely to pass.
CONSTANT float kAnchorU = 0.4794921875F;
CONSTANT float kAnchorV = 0.5361328125F;

/// A ribbon's normals are the cone of its other face, and then the outer normals of both faces at this many
/// even steps.
CONSTANT uint kRibbonNormals = 5;
/// An edge counts as facing the viewer down to this cosine, since its normals are only sampled.
CONSTANT float kLeastFacing = -0.15F;

/// A rectangle of a patch's grid: what one tessellator primitive draws.
struct Piece {
  /// Where the header lies in the patch buffer.
  uint offset;
  uint pose;
  /// Of the whole patch. A ribbon has one step along v.
  uvec2 steps;
  uvec2 first;
  uvec2 count;
  bool isHighlighted;
};
/// The most steps of a piece along one axis, and of a patch. Their bits fit the four words of a packed piece.
CONSTANT uint kMostPieceSteps = 16;
CONSTANT uint kMostSteps = 1024;

/// What the shaders record of each vertex when they are built with CAPTURE.
struct CapturedVertex {
  vec4 viewPosition;
  /// The outer one, in view space.
  vec4 normal;
  vec4 cell;
  vec2 uv;
  uint source;
  uint padding;
};

#undef CONSTANT
#undef FUNCTION
#ifdef __cplusplus
inline constexpr std::size_t kTexelBytes = sizeof(uvec4);
static_assert(offsetof(Frame, depthPerPixel) == 96 && sizeof(Frame) <= 128);
static_assert(offsetof(Pose, color) == kPoseColorAt * kTexelBytes &&
              offsetof(Pose, eye) == kPoseEyeAt * kTexelBytes &&
              offsetof(Pose, flags) == kPoseFlagsAt * kTexelBytes &&
              offsetof(Pose, stretch) == kPoseStretchAt * kTexelBytes &&
              sizeof(Pose) == kPoseLength * kTexelBytes);
static_assert(offsetof(PatchHeader, shape) == kShapeAt * kTexelBytes &&
              offsetof(PatchHeader, sides) == kSidesAt * kTexelBytes &&
              offsetof(PatchHeader, cell) == kCellAt * kTexelBytes &&
              offsetof(PatchHeader, normalCone) == kNormalConeAt * kTexelBytes &&
              offsetof(PatchHeader, center) == kCenterAt * kTexelBytes &&
              offsetof(PatchHeader, halfSize) == kHalfSizeAt * kTexelBytes &&
              offsetof(PatchHeader, flatness) == kFlatnessAt * kTexelBytes &&
              offsetof(PatchHeader, estimatedSteps) == kEstimatedStepsAt * kTexelBytes &&
              offsetof(PatchHeader, spanMark) == kSpanMarkAt * kTexelBytes &&
              sizeof(PatchHeader) == kHeaderLength * kTexelBytes);
static_assert(offsetof(CapturedVertex, uv) == 48 && sizeof(CapturedVertex) == 64);
}  // namespace carreau::draw::gpu
#endif

#endif
