#version 450
// Evaluates one vertex for the tessellator. piece.tesc explains the levels.
#include "shaders/draw/vertex.glsl"

// The domain's origin is its upper left corner, so `cw` winds triangles about Su x Sv.
layout(quads, equal_spacing, cw) in;
layout(location = 0) in uvec4 inPiece[];
out float gl_CullDistance[4];

void main() {
  Piece piece = unpackPiece(inPiece[0]);
  ivec2 quads = ivec2(quadsOf(piece, kRole));
  ivec2 place = quads == ivec2(1) ? ivec2(gl_TessCoord.xy + 0.5) : ivec2(gl_TessCoord.xy * (quads + 2) + 0.5) - 1;
  // A triangle of the ring has all its vertices on or beyond one side of the inner grid, and no other triangle has.
  gl_CullDistance[0] = place.x - 0.5;
  gl_CullDistance[1] = place.y - 0.5;
  gl_CullDistance[2] = quads.x - place.x - 0.5;
  gl_CullDistance[3] = quads.y - place.y - 0.5;
  uvec2 index = uvec2(clamp(place, ivec2(0), quads));
  emitVertex(piece, index, evaluateVertex(piece, index));
}
