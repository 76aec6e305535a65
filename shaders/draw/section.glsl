// The section plane, for fragment shaders.

// Positive where the fragment is cut away.
float sectionHeight() {
  return dot(frame.section, vec4(gl_FragCoord.xyz, 1));
}

// Which of Vulkan's four standard samples are kept.
int uncutSamples() {
  float height = sectionHeight();
  vec4 heights = height + dFdx(height) * vec4(-0.125, 0.375, -0.375, 0.125) +
                 dFdy(height) * vec4(-0.375, -0.125, 0.125, 0.375);
  return kShade == kShadeMask ? int(height <= 0) : int(dot(step(heights, vec4(0)), vec4(1, 2, 4, 8)));
}
