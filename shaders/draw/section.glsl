// The section plane, for fragment shaders.
#include "shaders/draw/samples.glsl"

// Positive where the fragment is cut away.
float sectionHeight() {
  return dot(frame.section, vec4(gl_FragCoord.xyz, 1));
}

// Which of Vulkan's four standard samples are kept.
int uncutSamples() {
  float height = sectionHeight();
  vec4 heights = height + dFdx(height) * kSamplesX + dFdy(height) * kSamplesY;
  return maskOf(lessThanEqual(heights, vec4(0)));
}
