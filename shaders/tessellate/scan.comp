#version 450
// One level of an exclusive prefix sum: each invocation sums a block of counts in place, and gives their total to the
// next level.
#include "shaders/tessellate/selection.glsl"

void main() {
  uint block = itemIndex();
  if (block >= job.end) return;
  uvec3 sums = uvec3(0);
  for (uint i = block * kBlockSlots; i < min((block + 1) * kBlockSlots, job.count); ++i) {
    uvec3 own = slots[job.start + i].sums.xyz;
    slots[job.start + i].sums = uvec4(sums, 0);
    sums = addSums(sums, own);
  }
  slots[job.start + job.count + block].sums = uvec4(sums, 0);
}
