#version 450
// Averages a pixel's samples in linear light, and puts the background behind those that nothing covers. Drawing the
// background into all four samples first would double what a software device spends on an empty pixel.

layout(input_attachment_index = 0, binding = 0) uniform subpassInputMS samples;
layout(location = 0) in vec2 inPlace;
layout(location = 0) out vec4 outColor;

void main() {
  vec2 fromGlow = (inPlace - vec2(0, -0.35)) * vec2(0.7, 0.75);
  float glow = exp(-1.3 * dot(fromGlow, fromGlow));
  vec3 background = mix(vec3(0.008, 0.01, 0.015), vec3(0.04, 0.048, 0.066), glow);
  vec4 sum = subpassLoad(samples, 0) + subpassLoad(samples, 1) + subpassLoad(samples, 2) + subpassLoad(samples, 3);
  vec4 drawn = sum / 4;
  outColor = vec4(drawn.rgb + (1 - drawn.a) * background, 1);
}
