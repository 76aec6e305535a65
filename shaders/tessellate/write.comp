#version 450
// Makes one vertex, and the indices of the quad or the line that starts at it.
#include "shaders/draw/patch_buffer.glsl"
#include "shaders/draw/bezier.glsl"
#include "shaders/tessellate/layout.h"

layout(local_size_x = kBlockSlots) in;
layout(push_constant) uniform Push { TessellationJob job; };
layout(binding = 2) uniform usamplerBuffer blocks;
layout(binding = 3) uniform usamplerBuffer pieces;
layout(binding = 4) uniform usamplerBuffer starts;
layout(std430, binding = 5) writeonly buffer Vertices { GridVertex vertices[]; };
layout(std430, binding = 6) writeonly buffer Indices { uvec2 indices[]; };

void main() {
  uint vertex = job.first + gl_GlobalInvocationID.x;
  if (vertex >= job.end) return;
  // Empty blocks and slots start where the next one does, so the last that starts in time is the one.
  int found = 0;
  for (int size = int(job.count); size > 1; size -= size / 2)
    if (texelFetch(blocks, found + size / 2).z <= vertex) found += size / 2;
  uvec4 block = texelFetch(blocks, found);
  int slot = found * int(kBlockSlots);
  for (int step = int(kBlockSlots) / 2; step > 0; step /= 2)
    if (block.z + texelFetch(starts, slot + step).x <= vertex) slot += step;
  uvec2 start = block.zw + texelFetch(starts, slot).xy;

  Piece piece = pieceOf(texelFetch(pieces, slot));
  uint row = piece.levelU + 1;
  uvec2 index = uvec2((vertex - start.x) % row, (vertex - start.x) / row);
  PatchHeader header = headerOf(piece);
  vec4 point = vec4(0);
  if (netOf(piece, header).degreeV > 0) point = gridPoint(piece, header, index);
  vertices[vertex - job.vertexBase] =
      GridVertex(uvec4(piece.offset, piece.pose, piece.levelU | piece.levelV << 16, index.x | index.y << 16), point);

  if (index.x == piece.levelU || index.y == piece.levelV) return;
  uint pair = (start.y - job.indexBase) / 2 + (block.x == kLines ? 1 : 3) * (index.y * piece.levelU + index.x);
  indices[pair] = vertex + uvec2(0, 1);
  if (block.x == kLines) return;
  indices[pair + 1] = vertex + uvec2(row + 1, 0);
  indices[pair + 2] = vertex + uvec2(row + 1, row);
}
