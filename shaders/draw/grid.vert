#version 450
// Takes a GridVertex.
#include "shaders/draw/vertex.glsl"

layout(location = 0) in uvec4 inPlace;
#ifdef SURFACE
layout(location = 1) in vec4 inPoint;
#endif

void main() {
  outPiece = uvec4(inPlace.xy, inPlace.z & 0xffff, inPlace.z >> 16);
  Piece piece = pieceOf(outPiece);
  uvec2 index = uvec2(inPlace.w & 0xffff, inPlace.w >> 16);
#ifdef SURFACE
  emitVertex(piece, headerOf(piece), index, inPoint);
#else
  emitVertex(piece, headerOf(piece), index);
#endif
}
