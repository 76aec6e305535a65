#version 450
// The compute pipeline's tessellator: makes one vertex, and the indices of the quad that starts at it.
#define COMPUTE
#include "shaders/draw/vertex.glsl"
#include "shaders/tessellate/pieces.glsl"

layout(local_size_x = kBlockSlots) in;
layout(std430, binding = 4) writeonly buffer Vertices { GridVertex vertices[]; };
layout(std430, binding = 5) writeonly buffer Indices { uvec2 indexPairs[]; };

void main() {
  uint found = drawWord(kFirstPieceAt);
  uint endPiece = drawWord(kEndPieceAt);
  uint number = pieces[found].firstVertex + gl_GlobalInvocationID.x;
  if (number >= pieces[endPiece].firstVertex) return;
  for (uint size = endPiece - found; size > 1; size -= size / 2)
    if (pieces[found + size / 2].firstVertex <= number) found += size / 2;
  StoredPiece stored = pieces[found];
  Piece piece = unpackPiece(stored.words);
  uvec2 quads = quadsOf(piece, kRole);
  uint row = quads.x + 1;
  uvec2 index = uvec2((number - stored.firstVertex) % row, (number - stored.firstVertex) / row);

  Vertex vertex = evaluateVertex(piece, index);
  uint place = number - drawWord(kBaseVertexAt);
  vertices[place] = GridVertex(vertex.position, found, index.x | index.y << 8 | packSnorm2x16(vec2(0, vertex.normal.z)),
                               packSnorm2x16(vertex.normal.xy), vertex.weight);

  // The quads between a ribbon's segments show nothing, and only a tessellator must make them.
  bool isRibbon = kRole >= kRoleSeal;
  if (index.x == quads.x || index.y == quads.y || (isRibbon && index.x % 2 == 1)) return;
  uint pair = 3 * (stored.firstQuad - drawWord(kBaseQuadAt) + (isRibbon ? index.x / 2 : index.y * quads.x + index.x));
  indexPairs[pair] = place + uvec2(0, 1);
  indexPairs[pair + 1] = place + uvec2(row + 1, 0);
  indexPairs[pair + 2] = place + uvec2(row + 1, row);
}
