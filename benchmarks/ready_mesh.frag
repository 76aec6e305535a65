#version 450
// The lighting of the solid shade, on a normal that is interpolated between vertices.
#include "shaders/draw/frame.glsl"
#include "shaders/draw/shading.glsl"

layout(location = 0) centroid in vec3 inNormal;
layout(location = 0) out vec4 outColor;

void main() {
  vec3 normal = normalize(gl_FrontFacing ? inNormal : -inNormal);
  outColor = shadedColor(linearFromSrgb(kFaceColor), normal, true, toEyeAt(gl_FragCoord.xy), 0);
}
