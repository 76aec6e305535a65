#version 450
#include "shaders/draw/frame.glsl"
#include "shaders/draw/section.glsl"
#include "shaders/draw/shading.glsl"

layout(location = 0) flat in uvec4 inPiece;
layout(location = 1) centroid in vec3 inNormal;
layout(location = 2) centroid in vec3 inToEye;
layout(location = 0) out vec4 outColor;

const vec3 kEdgeColor = vec3(0.13, 0.15, 0.19);

void main() {
  if (kSection && sectionHeight() > 0) discard;
  if (kOverlay) {
    outColor = vec4(linearFromSrgb(kEdgeColor), 1);
    return;
  }
  Piece piece = pieceOf(inPiece);
  vec3 normal = normalize(inNormal);
  bool outer = !(dot(normal, inToEye) <= kLeastFacing);
  if (!outer && poseHas(piece, kSeenFromOutsideFlag)) discard;
  outColor = kShade == kShadeMask
                 ? maskColor(outer)
                 : shadedColor(piece, headerOf(piece), outer ? normal : -normal, outer, inToEye, 0);
}
