#version 450
// Hands on a GridVertex that vertices.comp has made.
#include "shaders/draw/vertex.glsl"
#include "shaders/tessellate/pieces.glsl"

layout(location = 0) in vec4 inPosition;
layout(location = 1) in uvec4 inWords;

void main() {
  GridVertex stored = GridVertex(inPosition, inWords.x, inWords.y, inWords.z, uintBitsToFloat(inWords.w));
  vec3 normal = vec3(unpackSnorm2x16(stored.normalXy), unpackSnorm2x16(stored.indexAndNormalZ).y);
  uvec2 index = uvec2(stored.indexAndNormalZ, stored.indexAndNormalZ >> 8) & 0xff;
  emitVertex(unpackPiece(pieces[stored.piece].words), index, Vertex(stored.position, normal, stored.weight));
}
