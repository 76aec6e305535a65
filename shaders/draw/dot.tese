#version 450
// Bends a patch's square into a small disc about its anchor.
#include "shaders/draw/frame.glsl"

layout(quads, equal_spacing, cw) in;
layout(location = 0) in uvec4 inPiece[];
layout(location = 0) flat out uvec4 outPiece;

const float kRadiusInPixels = 3.5;

void main() {
  Piece piece = pieceOf(inPiece[0]);
  vec2 square = 2 * gl_TessCoord.xy - 1;
  vec2 disc = square * sqrt(1 - square.yx * square.yx / 2);
  vec4 clip = nearer(clipFromView(viewFromLocal(piece, headerOf(piece).anchor.xyz)), 3 * kRadiusInPixels);
  outPiece = inPiece[0];
  gl_Position = vec4(clip.xy + disc * kRadiusInPixels * frame.clipPerPixel * clip.w, clip.zw);
}
