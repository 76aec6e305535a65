// The four samples of a pixel.
#ifndef CARREAU_SHADERS_DRAW_SAMPLES_GLSL
#define CARREAU_SHADERS_DRAW_SAMPLES_GLSL

// Vulkan's standard places, from the pixel's centre. A lone sample lies there.
#define kSamplesX (kOneSample ? vec4(0) : vec4(-0.125, 0.375, -0.375, 0.125))
#define kSamplesY (kOneSample ? vec4(0) : vec4(-0.375, -0.125, 0.125, 0.375))

// As gl_SampleMask has it.
int maskOf(bvec4 samples) {
  ivec4 bits = mix(ivec4(0), ivec4(1, 2, 4, 8), samples);
  return bits.x | bits.y | bits.z | bits.w;
}

#endif
