#version 450
// Outer and inner levels are equal, which gives a regular grid. Where they differ, drivers join the two
// with skewed triangles that no error bound covers.
#include "shaders/draw/frame.glsl"

layout(vertices = 1) out;
layout(location = 0) in uvec4 inPiece[];
layout(location = 0) out uvec4 outPiece[];

void main() {
  Piece piece = pieceOf(inPiece[0]);
  outPiece[gl_InvocationID] = inPiece[0];
  gl_TessLevelOuter[0] = piece.levelV;
  gl_TessLevelOuter[1] = piece.levelU;
  gl_TessLevelOuter[2] = piece.levelV;
  gl_TessLevelOuter[3] = piece.levelU;
  gl_TessLevelInner[0] = piece.levelU;
  gl_TessLevelInner[1] = piece.levelV;
}
