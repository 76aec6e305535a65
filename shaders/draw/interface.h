// What the host and the drawing shaders share. This file is both C++ and GLSL.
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
FUNCTION vec3 scaleColor(float share) {
  return 0.15F + 0.8F * clamp(2.0F - abs(4.0F * clamp(share, 0.0F, 1.0F) - vec3(4, 2, 0)), 0.0F, 1.0F);
}
/// On that scale, for draft angles that are enough, too small, and negative.
CONSTANT float kDraftShare = 0.5F;
CONSTANT float kNoDraftShare = 0.75F;
CONSTANT float kUndercutShare = 1.0F;

/// As a specialised degree: the shader reads the degree from the patch.
CONSTANT uint kAnyDegree = 0;

/// The push constants. In view space x points right, y up and z at the viewer.
struct Frame {
  /// A unit quaternion, with its real part last.
  vec4 worldFromView;
  /// What is cut away has a positive dot product with (gl_FragCoord.xyz, 1).
  vec4 section;
  /// Zebra: the stripes' axis and number. Curvature: w turns a curvature in view space into a share of the
  /// range, or for Gaussian its root. Draft: the pull's direction, and the sine of the least angle.
  vec4 analysis;
  /// Clip z is x * (view z) + y, and clip w is z * (view z) + w. Depth falls with distance.
  vec4 clipFromDepth;
  vec2 clipFromLateral;
  vec2 clipPerPixel;
  /// Moving one pixel's width towards the viewer adds x * depth + y to the depth.
  vec2 depthPerPixel;
  /// In pixels, before the model's own gap.
  float seamHalfWidth;
  /// The step, in pixels, to which the rasteriser rounds vertices.
  float subpixel;
};

/// One placement of a part, for one frame.
struct Pose {
  mat4 viewFromLocal;
  /// sRGB. It serves patches without a colour of their own, if its alpha is not 0.
  vec4 color;
  uint flags;
  /// By how much viewFromLocal lengthens, at most.
  float stretch;
  vec2 padding;
};
CONSTANT uint kPoseLength = 6;
CONSTANT uint kMirroredFlag = 1;
/// The part is closed, and none of it is hidden.
CONSTANT uint kClosedFlag = 2;
/// It is also uncut, and the eye is outside it, so no inner side can show.
CONSTANT uint kSeenFromOutsideFlag = 4;
CONSTANT uint kHighlightedFlag = 8;

/// A page is an array of vec4 that holds patches. Each is this header; then its net, u running fastest and
/// measured from `anchor`; then, for a surface, the curves of its sides v = 0, u = 1, v = 1 and u = 0.
/// A control point is (x, y, z, weight), not multiplied by its weight.
struct PatchHeader {
  vec4 anchor;
  /// The part (u0, v0, u1, v1) of the source patch that this one covers.
  vec4 cell;
  /// For each side, twice its curve's degree, plus 1 if the curve runs against the parameter.
  uvec4 sides;
  /// degreeU + kDegreeVUnit * degreeV, plus kReversedFlag if the outer side is opposite to Su x Sv, plus
  /// kKnotSideFlag << side for each side that lies on a knot.
  uint shape;
  /// sRGB bytes, red lowest. Alpha 0 means none.
  uint color;
  /// The index of the source patch in its PatchSet.
  uint source;
  /// How far after the header a trim table or a seam's data starts; 0 for none.
  uint extra;
};
CONSTANT uint kHeaderLength = 4;
CONSTANT uint kDegreeVUnit = 256;
CONSTANT uint kReversedFlag = 65536;
CONSTANT uint kKnotSideFlag = 131072;

/// A trim table starts with words: the number of cells a side; then for each cell, row by row, twice the
/// place of its first segment, plus 1 if its anchor is kept; then twice the end of the last cell's segments.
/// Places count vec4 from the table's start. A segment is (u0, v0, u1, v1), with the anchor on its left. The
/// anchor lies here in its cell, where trims are unlikely to pass.
CONSTANT float kAnchorU = 0.4794921875F;
CONSTANT float kAnchorV = 0.5361328125F;

/// A seam's data is its gap in x, then the outer normals of its two faces at this many even steps.
CONSTANT uint kSeamNormals = 5;
/// A seam counts as facing the viewer down to this cosine, since its normals are only sampled.
CONSTANT float kLeastFacing = -0.15F;

/// The one vertex of a patch primitive. gl_PrimitiveID is not used: some drivers wrap it in large draws.
struct Piece {
  /// Where the header lies in the page.
  uint offset;
  uint pose;
  uint levelU;
  uint levelV;
};

/// What the evaluation shaders record of each vertex when they are built with CAPTURE.
struct CapturedVertex {
  vec4 viewPosition;
  vec4 cell;
  vec2 uv;
  uint source;
  uint padding;
};

#undef CONSTANT
#undef FUNCTION
#ifdef __cplusplus
static_assert(offsetof(Frame, depthPerPixel) == 80 && sizeof(Frame) <= 128);
static_assert(offsetof(Pose, flags) == 80 && sizeof(Pose) == kPoseLength * sizeof(vec4));
static_assert(offsetof(PatchHeader, shape) == 48 && sizeof(PatchHeader) == kHeaderLength * sizeof(vec4));
static_assert(sizeof(Piece) == sizeof(uvec4));
static_assert(offsetof(CapturedVertex, uv) == 32 && sizeof(CapturedVertex) == 48);
}  // namespace carreau::draw::gpu
#endif

#endif
