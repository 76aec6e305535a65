#version 450
// A pixel of a face in a mask, which has one sample and shows only which side of the face that is.
#include "shaders/draw/frame.glsl"
#include "shaders/draw/section.glsl"
#include "shaders/draw/shading.glsl"
#include "shaders/draw/trim.glsl"

// face_vertex.glsl describes these.
layout(location = 0) flat in uvec4 inPatch;
layout(location = 4) in vec4 inTrimParameters;
layout(location = 0) out vec4 outColor;

void main() {
  bool outer = gl_FrontFacing == frontIsOuter(headerAt(inPatch.x), poseAt(inPatch.y));
  // Both sides meet at an outline, where rounding must not let the inner one win. The rasteriser moves vertices by a
  // subpixel, which changes the depth of a steep triangle a lot, on either side.
  float depth = gl_FragCoord.z;
  float snapping = 2 * frame.subpixel * fwidth(depth);
  depth = outer ? depth + snapping : nearer(vec4(0, 0, depth, 1), -1).z - snapping;
  // Vulkan leaves a depth outside this range undefined.
  gl_FragDepth = clamp(depth, 0, 1);
  outColor = maskColor(outer);

  if (kSection && sectionHeight() > 0) discard;
  vec2 uv = inTrimParameters.xy / inTrimParameters.zw;
  if (kRole == kRoleRim && keptSamples(inPatch.z, inPatch.w, uv, vec2(0), vec2(0)) == 0) discard;
}
