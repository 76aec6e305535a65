// The buffers and the view that the passes of selection share. layout.h describes them.
#include "shaders/draw/patch_buffer.glsl"
#include "shaders/tessellate/layout.h"

layout(local_size_x = kBlockSlots) in;
layout(push_constant) uniform Push { Selection job; };

layout(binding = 2) uniform usamplerBuffer placedSets;
layout(binding = 3) uniform usamplerBuffer states;
// A BatchRange for each batch, and then one for each block.
layout(binding = 4) uniform usamplerBuffer ranges;
layout(binding = 5) uniform usamplerBuffer runs;
layout(binding = 6) uniform usamplerBuffer offsets;
layout(std430, binding = 7) writeonly buffer NewPoses { Pose newPoses[]; };
layout(std430, binding = 8) buffer Slots { Slot slots[]; };
layout(std430, binding = 9) buffer Words { uint words[]; };
layout(std430, binding = 10) buffer Pieces { StoredPiece pieces[]; };

uint itemIndex() {
  return job.first + gl_GlobalInvocationID.x;
}

BatchRange rangeAt(uint index) {
  uvec4 texel = texelFetch(ranges, int(index));
  return BatchRange(texel.x, texel.y, texel.z, texel.w);
}

// How far a point of view space is beyond each side of the picture.
vec4 beyondSides(vec3 point) {
  if (!has(job.flags, kPerspectiveFlag)) return vec4(point.xy, -point.xy) - job.halfSpan.xyxy;
  return (vec4(point.xy, -point.xy) + job.halfSpan.xyxy * point.z) * inversesqrt(1 + job.halfSpan * job.halfSpan).xyxy;
}

uvec3 addSums(uvec3 a, uvec3 b) {
  return min(a + b, kLargestSum);
}

// The pieces, vertices and quads of all slots before this one, once scan.comp has run.
uvec3 sumsBefore(uint slot) {
  uvec3 sums = uvec3(0);
  for (uint start = 0, count = job.count; count > 1; count = (count + kBlockSlots - 1) / kBlockSlots) {
    sums = addSums(sums, slots[start + slot].sums.xyz);
    start += count;
    slot /= kBlockSlots;
  }
  return sums;
}
