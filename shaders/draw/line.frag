#version 450
#include "shaders/draw/frame.glsl"
#include "shaders/draw/color.glsl"
#include "shaders/draw/section.glsl"

layout(location = 0) flat in uvec4 inPiece;
layout(location = 0) out vec4 outColor;

const vec3 kCurveColor = vec3(1.0, 0.74, 0.3);

void main() {
  if (kSection && sectionHeight() > 0) discard;
  Piece piece = pieceOf(inPiece);
  outColor = vec4(linearFromSrgb(colorOf(piece, headerOf(piece), kCurveColor)), 1);
}
