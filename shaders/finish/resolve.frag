#version 450
// Averages a pixel's samples in linear light, and puts the background behind those that nothing covers. Drawing the
// background into all four samples first would double what a software device spends on an empty pixel.
#include "shaders/finish/background.glsl"
#include "shaders/draw/sample_color.glsl"

layout(location = 0) in vec2 inPlace;
layout(location = 0) out vec4 outColor;

#ifdef ONE_SAMPLE
layout(input_attachment_index = 0, binding = 0) uniform subpassInput samples;
vec4 drawn() {
  return linearFromSample(subpassLoad(samples));
}
#else
layout(input_attachment_index = 0, binding = 0) uniform subpassInputMS samples;
vec4 drawn() {
  return (linearFromSample(subpassLoad(samples, 0)) + linearFromSample(subpassLoad(samples, 1)) +
          linearFromSample(subpassLoad(samples, 2)) + linearFromSample(subpassLoad(samples, 3))) / 4;
}
#endif

void main() {
  outColor = vec4(over(drawn(), backgroundAt(inPlace)).rgb, 1);
}
