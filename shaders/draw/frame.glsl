// The constants of a frame, and projection.
#include "shaders/draw/patch_buffer.glsl"

layout(constant_id = 3) const uint kShade = kShadeSolid;
// Whether this pass draws lines over the faces: their triangles' edges, or their own.
layout(constant_id = 4) const bool kOverlay = false;
layout(constant_id = 5) const bool kSection = false;
layout(constant_id = 6) const bool kKnotLines = false;

layout(push_constant) uniform Push { Frame frame; };

vec3 viewFromLocal(Piece piece, vec3 point) {
  mat4 m = poseMatrix(piece);
  precise vec3 result = m[0].xyz * point.x + m[1].xyz * point.y + m[2].xyz * point.z + m[3].xyz;
  return result;
}

vec4 clipFromView(vec3 point) {
  precise vec4 result =
      vec4(point.xy * frame.clipFromLateral, frame.clipFromDepth.xz * point.z + frame.clipFromDepth.yw);
  return result;
}

// The same place in the picture, with the depth of a point that is `pixels` nearer.
vec4 nearer(vec4 clip, float pixels) {
  return vec4(clip.xy, clip.z + pixels * dot(frame.depthPerPixel, clip.zw), clip.w);
}
