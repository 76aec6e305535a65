#version 450
// Hands one piece to the tessellator. gl_PrimitiveID is not used, since some drivers wrap it in large draws.
#include "shaders/draw/frame.glsl"
#include "shaders/tessellate/pieces.glsl"

layout(location = 0) out uvec4 outPiece;

void main() {
  uint index = drawWord(kFirstPieceAt) + gl_InstanceIndex * kPiecesPerInstance + gl_VertexIndex;
  outPiece = index < drawWord(kEndPieceAt) ? pieces[index].words : uvec4(0);
}
