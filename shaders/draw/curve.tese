#version 450
#include "shaders/draw/bezier.glsl"
#include "shaders/draw/capture.glsl"

layout(isolines, equal_spacing) in;
layout(location = 0) in uvec4 inPiece[];
layout(location = 0) flat out uvec4 outPiece;

void main() {
  Piece piece = pieceOf(inPiece[0]);
  PatchHeader header = headerOf(piece);
  float t = round(gl_TessCoord.x * piece.levelU) / piece.levelU;
  vec4 point = rowJet(netOf(piece, header), 0, t, vec3(0)).point;
  vec3 view = viewFromLocal(piece, header.anchor.xyz + point.xyz / point.w);
  outPiece = inPiece[0];
  gl_Position = nearer(clipFromView(view), 3);  // A curve on a face shows over it.
  capture(header, vec2(t, 0), view);
}
