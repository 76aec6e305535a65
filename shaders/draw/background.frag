#version 450

layout(location = 0) in vec2 inPlace;
layout(location = 0) out vec4 outColor;

void main() {
  vec2 fromGlow = (inPlace - vec2(0, -0.35)) * vec2(0.7, 0.75);
  float glow = exp(-1.3 * dot(fromGlow, fromGlow));
  outColor = vec4(mix(vec3(0.008, 0.01, 0.015), vec3(0.04, 0.048, 0.066), glow), 1);
}
