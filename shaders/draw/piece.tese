#version 450
#include "shaders/draw/vertex.glsl"

// The domain's origin is its upper left corner, so `cw` winds triangles about Su x Sv.
#ifdef CURVE
layout(isolines, equal_spacing) in;
#else
layout(quads, equal_spacing, cw) in;
#endif
layout(location = 0) in uvec4 inPiece[];

void main() {
  Piece piece = pieceOf(inPiece[0]);
  PatchHeader header = headerOf(piece);
  // At level 1 the tessellator adds a row in the middle, which this folds onto the side.
  uvec2 index = uvec2(gl_TessCoord.xy * uvec2(piece.levelU, piece.levelV) + 0.25);
  outPiece = inPiece[0];
#ifdef SURFACE
  emitVertex(piece, header, index, gridPoint(piece, header, index));
#else
  emitVertex(piece, header, index);
#endif
}
