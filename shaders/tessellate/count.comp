#version 450
// Gives each piece of a block its levels and its place in the block, and adds the block to its batch's draw.
#include "shaders/tessellate/layout.h"

layout(local_size_x = kBlockSlots) in;
layout(push_constant) uniform Push { TessellationJob job; };
layout(binding = 0) uniform usamplerBuffer blocks;
layout(std430, binding = 1) buffer Pieces { uvec4 pieces[]; };
layout(std430, binding = 2) buffer Starts { uvec4 starts[]; };
layout(std430, binding = 3) readonly buffer Strips { uint strips[]; };
layout(std430, binding = 4) buffer Results { uint results[]; };

// Vertices, indices and spans.
shared uvec3 sizes[kBlockSlots];

void main() {
  uint slot = job.first + gl_GlobalInvocationID.x;
  uint own = gl_LocalInvocationID.x;
  uvec4 block = texelFetch(blocks, int(slot / kBlockSlots));
  uvec4 piece = pieces[slot];
  uint spans = 0;
  if (piece.z == kLevelOfStrip) {
    spans = piece.w;
    piece.zw = uvec2(strips[starts[slot].z], strips[starts[slot].w]);
    if (block.x == kRibbons) piece.z = 2 * piece.z - 1;
    pieces[slot] = piece;
  }
  uvec2 size = block.x == kLines ? uvec2(piece.z + 1, 2 * piece.z) : uvec2((piece.z + 1) * (piece.w + 1), 6 * piece.z * piece.w);
  sizes[own] = piece.z == 0 ? uvec3(0) : uvec3(size, spans);
  barrier();

  uvec3 sum = uvec3(0);
  for (uint earlier = 0; earlier < own; ++earlier) sum += sizes[earlier];
  starts[slot] = uvec4(sum.xy, 0, 0);
  if (own + 1 < kBlockSlots) return;
  sum += sizes[own];
  for (uint i = 0; i < 3; ++i) results[kResultWords * (job.count + slot / kBlockSlots) + i] = sum[i];
  atomicAdd(results[kResultWords * block.y], sum.y);
  atomicMax(results[kResultWords * block.y + 1], 1);
}
