// Reads patches and poses, as all passes do. The compiler drops the loads of the members that go unused.
#include "shaders/draw/interface.h"

// Texel buffers go through the texture cache, and fetch a whole vector at once. They hold integers, because a
// float load may change the bits of a header's integers.
layout(binding = 0) uniform usamplerBuffer poses;
layout(binding = 1) uniform usamplerBuffer patches;

uvec4 patchWords(uint offset) {
  return texelFetch(patches, int(offset));
}

vec4 patchVector(uint offset) {
  return uintBitsToFloat(patchWords(offset));
}

PatchHeader headerAt(uint offset) {
  uvec4 shape = patchWords(offset + kShapeAt);
  uvec4 sides = patchWords(offset + kSidesAt);
  uvec4 steps = patchWords(offset + kEstimatedStepsAt);
  uvec4 last = patchWords(offset + kSpanMarkAt);
  return PatchHeader(patchVector(offset), shape.x, shape.y, shape.z, shape.w, sides.x, sides.y, sides.z, sides.w,
                     patchVector(offset + kCellAt), patchVector(offset + kNormalConeAt),
                     patchVector(offset + kCenterAt), patchVector(offset + kHalfSizeAt),
                     patchVector(offset + kFlatnessAt), uintBitsToFloat(steps.xy), steps.zw, last.x, last.y, last.z,
                     uintBitsToFloat(last.w));
}

uvec2 degreesOf(PatchHeader header) {
  return uvec2(header.shape, header.shape / kDegreeVUnit) % kDegreeVUnit;
}

vec4 poseVector(uint index, uint at) {
  return uintBitsToFloat(texelFetch(poses, int(kPoseLength * index + at)));
}

Pose poseAt(uint index) {
  uvec4 words = texelFetch(poses, int(kPoseLength * index + kPoseFlagsAt));
  vec4 lengths = poseVector(index, kPoseStretchAt);
  return Pose(mat4(poseVector(index, 0), poseVector(index, 1), poseVector(index, 2), poseVector(index, 3)),
              poseVector(index, kPoseColorAt), poseVector(index, kPoseEyeAt), words.x, words.y, words.z, words.w,
              lengths.x, lengths.y, lengths.z, 0);
}

bool has(uint flags, uint flag) {
  return (flags & flag) != 0;
}

// Whether Su x Sv points to the inner side in view space.
bool isTurned(PatchHeader header, Pose pose) {
  return has(header.shape, kReversedFlag) != has(pose.flags, kMirroredFlag);
}

// Only what may be culled is wound by its outer side. A sheet that a file holds twice, once for each side, so gets the
// same triangles both times, and the later one wins everywhere instead of by rounding.
bool frontIsOuter(PatchHeader header, Pose pose) {
  return has(header.shape, kEnclosingFlag) || !isTurned(header, pose);
}

float opacityOf(PatchHeader header, Pose pose) {
  float own = unpackUnorm4x8(header.color).a;
  return own > 0 ? own : pose.color.a > 0 ? pose.color.a : 1;
}

vec3 viewFromLocal(Pose pose, vec3 point) {
  mat4 m = pose.viewFromLocal;
  precise vec3 result = m[0].xyz * point.x + m[1].xyz * point.y + m[2].xyz * point.z + m[3].xyz;
  return result;
}

uint packPair(uvec2 pair) {
  return pair.x | pair.y << 16;
}

uvec2 unpackPair(uint word) {
  return uvec2(word & 0xffff, word >> 16);
}

uvec4 packPiece(Piece piece) {
  uvec2 range = piece.first * kMostPieceSteps + piece.count - 1;
  return uvec4(piece.offset, piece.pose | uint(piece.isHighlighted) << 31, packPair(piece.steps), packPair(range));
}

Piece unpackPiece(uvec4 words) {
  uvec2 range = unpackPair(words.w);
  return Piece(words.x, words.y & 0x7fffffff, unpackPair(words.z), range / kMostPieceSteps,
               range % kMostPieceSteps + 1, words.y >> 31 != 0);
}

// The quads of a piece's grid. Each segment of a ribbon is a quad with vertices of its own, so one more lies between
// any two.
uvec2 quadsOf(Piece piece, uint role) {
  return role >= kRoleSeal ? uvec2(2 * piece.count.x - 1, 1) : piece.count;
}
