#version 450
// A pixel of a dot or a ribbon. A seal is shaded as the face that it stands in for.
#include "shaders/draw/frame.glsl"
#include "shaders/draw/section.glsl"
#include "shaders/draw/shading.glsl"
#include "shaders/draw/sample_color.glsl"

// line_vertex.glsl describes these.
layout(location = 0) flat in vec4 inColor;
layout(location = 1) centroid in vec3 inNormal;
layout(location = 0) out vec4 outColor;

void main() {
  if (kSection && sectionHeight() > 0) discard;
  const float kOpacityBehind = kRole == kRoleDot || kRole == kRoleNetLine ? 0.16 : 0.7;
  outColor = vec4(sampleFromLinear(inColor.rgb), 1) * (kPass == kPassBehind ? kOpacityBehind : 1);
  if (kRole != kRoleSeal) return;
  vec3 toEye = toEyeAt(gl_FragCoord.xy);
  vec3 normal = inNormal == vec3(0) ? toEye : normalize(inNormal);
  bool outer = dot(normal, toEye) > kLeastFacing;
  if (!outer && inColor.w > 0) discard;
  float level = kShade == kShadeLevel ? inColor.r : 0;
  vec4 shaded = shadedColor(inColor.rgb, outer ? normal : -normal, outer, toEye, level);
  outColor = kShade == kShadeMask ? maskColor(outer) : vec4(sampleFromLinear(shaded.rgb), 1);
}
