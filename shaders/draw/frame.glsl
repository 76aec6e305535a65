// The bindings and constants of the drawing shaders, and projection.
#include "shaders/draw/interface.h"

layout(constant_id = 0) const uint kDegreeU = kAnyDegree;
layout(constant_id = 1) const uint kDegreeV = kAnyDegree;
layout(constant_id = 2) const bool kRational = true;
layout(constant_id = 3) const uint kShade = kShadeSolid;
// Whether this pass draws lines over the faces: their triangles' edges, or their own.
layout(constant_id = 4) const bool kOverlay = false;
layout(constant_id = 5) const bool kSection = false;
layout(constant_id = 6) const bool kKnotLines = false;

layout(push_constant) uniform Push { Frame frame; };
layout(std430, binding = 0) readonly buffer Poses { Pose poses[]; };
// Integers, because a float load may change the bits of the header's integers.
layout(std430, binding = 1) readonly buffer Page { uvec4 page[]; };

Piece pieceOf(uvec4 words) {
  return Piece(words.x, words.y, words.z, words.w);
}

bool poseHas(Piece piece, uint flag) {
  return (poses[piece.pose].flags & flag) != 0;
}

vec4 pageVector(uint offset) {
  return uintBitsToFloat(page[offset]);
}

PatchHeader headerOf(Piece piece) {
  uvec4 last = page[piece.offset + 3];
  return PatchHeader(pageVector(piece.offset), pageVector(piece.offset + 1), page[piece.offset + 2], last.x,
                     last.y, last.z, last.w);
}

vec3 viewFromLocal(Piece piece, vec3 point) {
  mat4 m = poses[piece.pose].viewFromLocal;
  precise vec3 result = m[0].xyz * point.x + m[1].xyz * point.y + m[2].xyz * point.z + m[3].xyz;
  return result;
}

vec4 clipFromView(vec3 point) {
  precise vec4 result =
      vec4(point.xy * frame.clipFromLateral, frame.clipFromDepth.xz * point.z + frame.clipFromDepth.yw);
  return result;
}

// The same place in the picture, with the depth of a point that is `pixels` nearer.
vec4 nearer(vec4 clip, float pixels) {
  return vec4(clip.xy, clip.z + pixels * dot(frame.depthPerPixel, clip.zw), clip.w);
}
