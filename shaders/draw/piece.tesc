#version 450
// Outer and inner levels are equal, which gives a regular grid. Where they differ, drivers join the two
// with skewed triangles that no error bound covers.

layout(vertices = 1) out;
layout(location = 0) in uvec4 inPiece[];
layout(location = 0) out uvec4 outPiece[];

void main() {
  uvec2 level = inPiece[0].zw;
  outPiece[gl_InvocationID] = inPiece[0];
  gl_TessLevelOuter[0] = level.y;
  gl_TessLevelOuter[1] = level.x;
  gl_TessLevelOuter[2] = level.y;
  gl_TessLevelOuter[3] = level.x;
  gl_TessLevelInner[0] = level.x;
  gl_TessLevelInner[1] = level.y;
}
