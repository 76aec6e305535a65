#version 450
// Culls one patch, and tells its strips how many steps it needs: as the host's Lens and Flatness do.
#include "shaders/draw/patch_buffer.glsl"
#include "shaders/tessellate/layout.h"

layout(local_size_x = kBlockSlots) in;
layout(push_constant) uniform Push { TessellationJob job; };
// In the place of a page come the ratings.
layout(binding = 2) uniform usamplerBuffer runs;
layout(std430, binding = 3) writeonly buffer Pieces { uvec4 pieces[]; };
layout(std430, binding = 4) writeonly buffer Starts { uvec4 starts[]; };
layout(std430, binding = 5) buffer Strips { uint strips[]; };

vec2 stepsFor(vec4 flatness, float tolerance) {
  vec2 steps = max(ceil(flatness.xy * inversesqrt(tolerance)), 1);
  bool fewAlongU = steps.x < steps.y;
  vec2 sorted = fewAlongU ? steps : steps.yx;
  vec2 separate = fewAlongU ? flatness.zw : flatness.wz;
  float left = tolerance - separate.x / (sorted.x * sorted.x);
  if (left > 0) sorted.y = min(sorted.y, max(ceil(sqrt(separate.y / left)), 1));
  return fewAlongU ? sorted : sorted.yx;
}

void main() {
  uint item = job.first + gl_GlobalInvocationID.x;
  if (item >= job.end) return;
  int run = 0;
  for (int size = int(job.count); size > 1; size -= size / 2)
    if (texelFetch(runs, 2 * (run + size / 2)).x <= item) run += size / 2;
  uvec4 head = texelFetch(runs, 2 * run);
  uint rating = 4 * (head.y + item - head.x);
  Piece piece = Piece(0, head.w, 0, 0);

  vec4 center = pageVector(rating);
  vec4 halfSize = pageVector(rating + 1);
  mat4 m = poseMatrix(piece);
  vec3 middle = (m * vec4(center.xyz, 1)).xyz;
  vec3 reach = mat3(abs(m[0].xyz), abs(m[1].xyz), abs(m[2].xyz)) * halfSize.xyz + job.slack;
  vec2 depths = job.isPerspective != 0 ? -middle.z + vec2(-reach.z, reach.z) : vec2(1);
  if (any(greaterThan(abs(middle.xy) - reach.xy, job.halfSpan * depths.y))) return;

  vec2 slope = job.isPerspective != 0 ? min((abs(middle.xy) + reach.xy) / depths.x, job.halfSpan) : vec2(0);
  const float kRounding = 0.9999;
  float tolerance = kRounding * halfSize.w * job.tolerance * depths.x * inversesqrt(1 + dot(slope, slope)) / poseStretch(piece);
  uvec2 steps = center.w <= tolerance ? uvec2(1) : uvec2(stepsFor(pageVector(rating + 2), tolerance));
  uvec4 words = pageWords(rating + 3);
  uvec2 strip = texelFetch(runs, 2 * run + 1).x + words.yz;
  atomicMax(strips[strip.x], steps.x);
  atomicMax(strips[strip.y], steps.y);
  uint slot = head.z + item - head.x;
  pieces[slot] = uvec4(words.x, piece.pose, kLevelOfStrip, words.w);
  starts[slot] = uvec4(0, 0, strip);
}
