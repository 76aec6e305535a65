// What the host and the shaders that turn a frame's samples into its picture share. This file is both C++ and
// GLSL.
//   resolve.frag    averages the samples and adds the background, for a frame that needs no more;
//   shadow.comp     finds the shadow on the ground, from depth maps of the model from below and from above;
//   occlusion.comp  finds each pixel's ambient occlusion, from the frame's depths;
//   compose.frag    does what resolve.frag does, and adds those two, and faces or a background that are not
//   opaque.
#ifndef CARREAU_SHADERS_FINISH_LAYOUT_H
#define CARREAU_SHADERS_FINISH_LAYOUT_H

#include "shaders/draw/interface.h"

#ifdef __cplusplus
namespace carreau::draw::gpu {
#define CONSTANT inline constexpr
#else
#define CONSTANT const
#endif

/// The push constants.
struct Finish {
  /// Linear, and multiplied by its opacity.
  vec4 background;
  /// The columns of the homography from (pixel, 1) to the ground's unit square. Its w is positive where a
  /// pixel sees the ground from above.
  vec4 groundFromPixel[3];
  /// The height over the ground, in widths of its square, is x * depth + y in the map from below, and z *
  /// depth + w in that from above.
  vec4 heightFromDepth;
  /// As in Frame.
  vec4 clipFromDepth;
  /// Of the picture.
  uvec2 size;
  /// In view space: the length of the picture's pixel at a depth of 1, and how far occlusion reaches.
  float pixel;
  float occlusionRadius;
  /// The pixels drawn along each side of one of the picture.
  uint supersampling;
  uint flags;
  /// 1 to lighten the middle of the background, or 0.
  float glow;
};
CONSTANT uint kTranslucentFlag = 1;
CONSTANT uint kShadowFlag = 2;
/// With tone mapping.
CONSTANT uint kOcclusionFlag = 4;

/// The texels along each side of the ground's shadow, and of its depth maps.
CONSTANT uint kShadowSide = 160;
CONSTANT uint kGroundMapSide = 2 * kShadowSide;
/// Of a work group.
CONSTANT uint kFinishTile = 8;

#undef CONSTANT
#ifdef __cplusplus
static_assert(offsetof(Finish, size) == 96 && sizeof(Finish) <= 128);
}  // namespace carreau::draw::gpu
#endif

#endif
