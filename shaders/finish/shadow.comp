#version 450
// How much of an overcast sky the model hides from one texel of the ground. Along each azimuth, the model fills the
// heights between its two depth maps, and each stretch of it marks the elevations that it covers in a mask of bits
// (Therrien, Levesque and Gilet, "Screen space indirect lighting with visibility bitmask", 2023).
#extension GL_EXT_samplerless_texture_functions : require
#include "shaders/finish/layout.h"

layout(local_size_x = kFinishTile, local_size_y = kFinishTile) in;
layout(push_constant) uniform Push { Finish job; };
layout(binding = 4) uniform texture2D fromBelow;
layout(binding = 5) uniform texture2D fromAbove;
layout(std430, binding = 7) writeonly buffer Shadow { float shadow[]; };

// A bit for each of 32 bands of the sky that give equal light, up to the elevation of this point.
uint bandsUpTo(float away, float height) {
  float sineSquared = height * height / (height * height + away * away + 1e-12);
  uint count = uint(32 * sineSquared * sqrt(sineSquared) + 0.5);
  return count >= 32 ? 0xffffffff : (1u << count) - 1;
}

void main() {
  const int kAzimuths = 32;
  const int kSteps = 18;
  const float kReach = 0.45;
  const float kDarkest = 0.88;
  ivec2 texel = ivec2(gl_GlobalInvocationID.xy);
  vec2 place = (texel + 0.5) / kShadowSide;
  float hidden = 0;
  for (int i = 0; i < kAzimuths; ++i) {
    float angle = 6.2831853 * (i + (texel.x % 2 + 2 * (texel.y % 2)) / 4.0) / kAzimuths;
    uint bands = 0;
    for (int step = 0; step < kSteps; ++step) {
      vec3 fractions = max(step + fract(0.618034 * i) + vec3(-1.2, -0.5, 0.2), 0) / kSteps;
      vec3 away = kReach * fractions * fractions;
      ivec2 at = ivec2((place + away.y * vec2(cos(angle), sin(angle))) * kGroundMapSide);
      at = clamp(at, ivec2(0), ivec2(kGroundMapSide - 1));
      vec2 depths = vec2(texelFetch(fromBelow, ivec2(kGroundMapSide - 1 - at.x, at.y), 0).x, texelFetch(fromAbove, at, 0).x);
      vec2 heights = max(depths * job.heightFromDepth.xz + job.heightFromDepth.yw, 0);
      if (min(depths.x, depths.y) > 0) bands |= bandsUpTo(away.x, heights.y) & ~bandsUpTo(away.z, heights.x);
    }
    hidden += bitCount(bands) / (32.0 * kAzimuths);
  }
  // The faint outskirts would grey a whole white page, and show the steps between the bands.
  hidden *= smoothstep(0, 0.4, hidden);
  vec2 fade = smoothstep(0.01, 0.16, min(place, 1 - place));
  shadow[texel.y * kShadowSide + texel.x] = kDarkest * hidden * (2 - hidden) * fade.x * fade.y;
}
