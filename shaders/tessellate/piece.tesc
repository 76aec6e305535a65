#version 450
// Vulkan fixes a regular grid only inside a quad. How the ring around that is triangulated is left to the driver, and
// no error bound covers all ways. So the inner grid alone is made as large as the piece, and piece.tese culls the ring.
#include "shaders/draw/frame.glsl"

layout(vertices = 1) out;
layout(location = 0) in uvec4 inPiece[];
layout(location = 0) out uvec4 outPiece[];

void main() {
  Piece piece = unpackPiece(inPiece[0]);
  uvec2 quads = quadsOf(piece, kRole);
  outPiece[gl_InvocationID] = inPiece[0];
  // A level of 0 drops the primitives that only fill up the last instance.
  float outer = piece.steps.x == 0 ? 0 : 1;
  gl_TessLevelOuter[0] = outer;
  gl_TessLevelOuter[1] = outer;
  gl_TessLevelOuter[2] = outer;
  gl_TessLevelOuter[3] = outer;
  // With all levels at 1 there is a single quad, and no ring.
  uvec2 inner = quads == uvec2(1) ? quads : quads + 2;
  gl_TessLevelInner[0] = inner.x;
  gl_TessLevelInner[1] = inner.y;
}
