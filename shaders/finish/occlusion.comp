#version 450
// One pixel's ambient occlusion, from the depths on a spiral around it (McGuire, Mara and Luebke, "Scalable ambient
// obscurance", 2012).
#extension GL_EXT_samplerless_texture_functions : require
#include "shaders/finish/layout.h"

layout(local_size_x = kFinishTile, local_size_y = kFinishTile) in;
layout(push_constant) uniform Push { Finish job; };
layout(binding = 1) uniform texture2DMS depths;
layout(std430, binding = 6) writeonly buffer Occlusion { vec2 occlusion[]; };

bool isPerspective() {
  return job.clipFromDepth.z != 0;
}

// In view space. Its w is 0 where nothing is drawn.
vec4 pointAt(ivec2 pixel) {
  pixel = clamp(pixel, ivec2(0), ivec2(job.size) - 1);
  float depth = texelFetch(depths, pixel * int(job.supersampling), 0).x;
  float z = isPerspective() ? -job.clipFromDepth.y / max(depth, 1e-20) : (depth - job.clipFromDepth.y) / job.clipFromDepth.x;
  vec2 lateral = (pixel - vec2(job.size) / 2) * vec2(1, -1) * job.pixel;
  return vec4(lateral * (isPerspective() ? -z : 1), z, float(depth > 0));
}

// Along the face, from the side on which two more pixels continue it better.
vec3 tangentAt(ivec2 pixel, vec3 point, ivec2 step) {
  vec3 after = pointAt(pixel + step).xyz;
  vec3 before = pointAt(pixel - step).xyz;
  float bendAfter = abs(pointAt(pixel + 2 * step).z - 2 * after.z + point.z);
  float bendBefore = abs(pointAt(pixel - 2 * step).z - 2 * before.z + point.z);
  return normalize(bendAfter < bendBefore ? after - point : point - before);
}

void main() {
  const int kTaps = 24;
  const float kGoldenAngle = 2.39996323;
  // Edges are drawn this many pixels in front of their faces, and must cast nothing.
  const float kLeastHeight = 2;
  const float kStrength = 2.6;
  ivec2 pixel = ivec2(gl_GlobalInvocationID.xy);
  if (any(greaterThanEqual(pixel, ivec2(job.size)))) return;
  vec4 point = pointAt(pixel);
  occlusion[pixel.y * job.size.x + pixel.x] = vec2(0);
  if (point.w == 0) return;

  vec3 normal = normalize(cross(tangentAt(pixel, point.xyz, ivec2(0, 2)), tangentAt(pixel, point.xyz, ivec2(2, 0))));
  float pixelLength = job.pixel * (isPerspective() ? -point.z : 1);
  float reach = min(job.occlusionRadius / pixelLength, 0.12 * job.size.y);
  float phase = (pixel.x % 4 * 4 + pixel.y % 4 + 0.5) / 16;
  float sum = 0;
  for (int i = 0; i < kTaps; ++i) {
    float fraction = (i + fract(7 * phase)) / kTaps;
    float angle = i * kGoldenAngle + 6.2831853 * phase;
    vec2 offset = (2 + reach * fraction * sqrt(fraction)) * vec2(cos(angle), sin(angle));
    vec4 other = pointAt(pixel + ivec2(round(offset)));
    vec3 toOther = other.w > 0 ? (other.xyz - point.xyz) / pixelLength : -normal;
    float away = max(length(toOther), 1e-3);
    sum += max((dot(toOther, normal) - kLeastHeight) / away - 0.05, 0) * clamp(1.5 - 0.6 * away / reach, 0, 1);
  }
  // A depth too coarse for its pixels gives no normal.
  float light = isnan(sum) ? 1 : exp(-kStrength * sum / kTaps);
  occlusion[pixel.y * job.size.x + pixel.x] = vec2(light, point.z);
}
