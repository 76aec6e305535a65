// Patches and poses, which all drawing shaders read.
#include "shaders/draw/interface.h"

layout(constant_id = 0) const uint kDegreeU = kAnyDegree;
layout(constant_id = 1) const uint kDegreeV = kAnyDegree;
layout(constant_id = 2) const bool kRational = true;

// Texel buffers go through the texture cache, and fetch a whole vector at once. They hold integers, because a
// float load may change the bits of a header's integers.
layout(binding = 0) uniform usamplerBuffer poses;
layout(binding = 1) uniform usamplerBuffer page;

uvec4 pageWords(uint offset) {
  return texelFetch(page, int(offset));
}

vec4 pageVector(uint offset) {
  return uintBitsToFloat(pageWords(offset));
}

Piece pieceOf(uvec4 words) {
  return Piece(words.x, words.y, words.z, words.w);
}

PatchHeader headerOf(Piece piece) {
  uvec4 last = pageWords(piece.offset + 3);
  return PatchHeader(pageVector(piece.offset), pageVector(piece.offset + 1), pageWords(piece.offset + 2), last.x,
                     last.y, last.z, last.w);
}

vec4 poseVector(Piece piece, uint i) {
  return uintBitsToFloat(texelFetch(poses, int(kPoseLength * piece.pose + i)));
}

mat4 poseMatrix(Piece piece) {
  return mat4(poseVector(piece, 0), poseVector(piece, 1), poseVector(piece, 2), poseVector(piece, 3));
}

vec4 poseColor(Piece piece) {
  return poseVector(piece, 4);
}

bool poseHas(Piece piece, uint flag) {
  return (texelFetch(poses, int(kPoseLength * piece.pose + 5)).x & flag) != 0;
}

float poseStretch(Piece piece) {
  return poseVector(piece, 5).y;
}
