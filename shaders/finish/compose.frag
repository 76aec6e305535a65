#version 450
// Makes a pixel of the picture from all that the frame's passes have left. layout.h lists them.
#extension GL_EXT_samplerless_texture_functions : require
#include "shaders/finish/background.glsl"
#include "shaders/draw/opacity.glsl"
#include "shaders/draw/sample_color.glsl"

#ifdef ONE_SAMPLE
#define Samples texture2D
const int kSamples = 1;
#else
#define Samples texture2DMS
const int kSamples = 4;
#endif
layout(binding = 0) uniform Samples opaque;
layout(binding = 2) uniform Samples translucentSum;
layout(binding = 3) uniform Samples translucentFront;
// The light that is left, and the depth in view space; 0 for both where nothing is drawn.
layout(std430, binding = 6) readonly buffer Occlusion { vec2 occlusion[]; };
layout(std430, binding = 7) readonly buffer Shadow { float shadow[]; };
layout(location = 0) in vec2 inPlace;
layout(location = 0) out vec4 outColor;

// The nearest layer is exact. Those behind it are mixed without regard to their order, as in Bavoil and Myers, "Order
// independent transparency with dual depth peeling", 2008, but by their optical depths, which makes two layers exact.
vec4 translucentAt(ivec2 pixel, int index) {
  vec4 front = linearFromSample(texelFetch(translucentFront, pixel, index));
  if (front.a == 0) return vec4(0);
  vec4 rest = max(texelFetch(translucentSum, pixel, index) - vec4(front.rgb, 1) * opticalDepth(front.a), 0);
  return over(vec4(front.rgb, 1) * front.a, rest / max(rest.a, 1e-4) * (1 - exp(-rest.a)));
}

// The mean over the 4 x 4 pixels in which occlusion.comp turns its pattern once, of those at about the same depth.
float ambientLight(ivec2 pixel) {
  float depth = occlusion[pixel.y * job.size.x + pixel.x].y;
  float reach = 12 * job.pixel * (job.clipFromDepth.z != 0 ? -depth : 1);
  bool isDrawn = occlusion[pixel.y * job.size.x + pixel.x].x > 0;
  vec2 sum = vec2(1e-4);
  for (int y = -2; y <= 2; ++y)
    for (int x = -2; x <= 2; ++x) {
      ivec2 at = clamp(pixel + ivec2(x, y), ivec2(0), ivec2(job.size) - 1);
      vec2 other = occlusion[at.y * job.size.x + at.x];
      float weight = (abs(x) == 2 ? 0.5 : 1) * (abs(y) == 2 ? 0.5 : 1) * float(other.x > 0);
      sum += vec2(other.x, 1) * weight * (isDrawn ? max(1 - abs(other.y - depth) / reach, 0) : 1);
    }
  return sum.x / sum.y;
}

// Bright colours turn white gradually and keep their hue, and dark ones lose the haze of reflections; after the Khronos
// Group's PBR Neutral curve.
vec3 toneMapped(vec3 color) {
  const float kKnee = 0.76;
  float least = min(color.r, min(color.g, color.b));
  color -= 0.5 * (least < 0.08 ? least - 6.25 * least * least : 0.04);
  float peak = max(color.r, max(color.g, color.b));
  if (peak < kKnee) return color;
  float mapped = 1 - (1 - kKnee) * (1 - kKnee) / (peak + 1 - 2 * kKnee);
  return mix(vec3(mapped), color * mapped / peak, 1 / (1 + 0.15 * (peak - mapped)));
}

vec4 presented(vec4 drawn, ivec2 pixel) {
  const float kExposure = 1.15;
  if (drawn.a == 0) return drawn;
  vec3 color = drawn.rgb / drawn.a;
  color *= inversesqrt(max(1 - 0.3 * color * color, 0.1));  // Takes back the roll-off of lighting.glsl.
  return vec4(toneMapped(kExposure * ambientLight(pixel) * color), 1) * drawn.a;
}

// Smoothed by a quadratic B-spline, which hides the texels and the pattern of shadow.comp.
float shadowAt(vec2 pixel) {
  vec3 ground = (job.groundFromPixel[0] * pixel.x + job.groundFromPixel[1] * pixel.y + job.groundFromPixel[2]).xyw;
  vec2 place = ground.xy / ground.z * kShadowSide;
  if (ground.z <= 0 || any(greaterThanEqual(abs(place - kShadowSide / 2), vec2(kShadowSide / 2 - 1)))) return 0;
  vec2 t = fract(place);
  vec2 weights[3] = {(1 - t) * (1 - t) / 2, 0.5 + t * (1 - t), t * t / 2};
  float sum = 0;
  for (int y = 0; y < 3; ++y)
    for (int x = 0; x < 3; ++x)
      sum += weights[x].x * weights[y].y * shadow[(int(place.y) + y - 1) * kShadowSide + int(place.x) + x - 1];
  return sum;
}

void main() {
  ivec2 pixel = ivec2(gl_FragCoord.xy);
  int side = int(job.supersampling);
  vec4 drawn = vec4(0);
  for (int i = 0; i < side * side; ++i)
    for (int index = 0; index < kSamples; ++index) {
      ivec2 at = pixel * side + ivec2(i % side, i / side);
      vec4 color = linearFromSample(texelFetch(opaque, at, index));
      drawn += (job.flags & kTranslucentFlag) != 0 ? over(translucentAt(at, index), color) : color;
    }
  drawn /= side * side * kSamples;
  if ((job.flags & kOcclusionFlag) != 0) drawn = presented(drawn, pixel);
  vec4 behind = backgroundAt(inPlace);
  if ((job.flags & kShadowFlag) != 0) {
    // It ends before the picture does, whose border would else show on a page.
    vec2 margin = smoothstep(0, 0.1 * min(job.size.x, job.size.y), min(gl_FragCoord.xy, vec2(job.size) - gl_FragCoord.xy));
    float darkness = shadowAt(gl_FragCoord.xy) * margin.x * margin.y;
    // Without a background, programs will blend the shadow in sRGB, where the same opacity is much darker.
    behind = over(vec4(0, 0, 0, mix(1 - pow(1 - darkness, 1 / 2.2), darkness, behind.a)), behind);
  }
  drawn = over(drawn, behind);
  // A picture's colours are not multiplied by its opacity.
  outColor = vec4(drawn.rgb / max(drawn.a, 1e-6), drawn.a);
}
