#version 450
// The lighting of the solid shade, on a normal that is interpolated between vertices.
#include "shaders/draw/frame.glsl"
#include "shaders/draw/shading.glsl"

layout(location = 0) centroid in vec3 inNormal;
layout(location = 0) out vec4 outColor;

void main() {
  vec3 toEye = normalize(vec3((1 - gl_FragCoord.xy * frame.clipPerPixel) / frame.clipFromLateral, 1));
  outColor = vec4(studio(linearFromSrgb(kFaceColor), normalize(gl_FrontFacing ? inNormal : -inNormal), toEye), 1);
}
