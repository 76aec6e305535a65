// The constants of a pipeline and of a frame, and projection. The host's Specialisation has the same order.
#include "shaders/draw/patch_buffer.glsl"

layout(constant_id = 0) const uint kRole = kRoleInterior;
// For the evaluation of vertices; see shaders/spline.
layout(constant_id = 1) const int kMostPoints = 32;
layout(constant_id = 2) const bool kDeBoor = false;
// For fragments.
layout(constant_id = 3) const uint kNormalSource = kNormalOfSpline;
layout(constant_id = 4) const uint kDegreeU = kAnyDegree;
layout(constant_id = 5) const uint kDegreeV = kAnyDegree;
layout(constant_id = 6) const bool kRational = true;
layout(constant_id = 7) const uint kShade = kShadeSolid;
// Whether this pass draws the edges of the faces' triangles.
layout(constant_id = 8) const bool kWireframe = false;
layout(constant_id = 9) const bool kSection = false;
layout(constant_id = 10) const bool kKnotLines = false;
layout(constant_id = 11) const bool kSilhouettes = false;
layout(constant_id = 12) const bool kOneSample = false;
layout(constant_id = 13) const uint kPass = kPassOpaque;

layout(push_constant) uniform Push { Frame frame; };

vec4 clipFromView(vec3 point) {
  precise vec4 result =
      vec4(point.xy * frame.clipFromLateral, frame.clipFromDepth.xz * point.z + frame.clipFromDepth.yw);
  return result;
}

// The same place in the picture, with the depth of a point that is `pixels` nearer.
vec4 nearer(vec4 clip, float pixels) {
  return vec4(clip.xy, clip.z + pixels * dot(frame.depthPerPixel, clip.zw), clip.w);
}

bool isPerspective() {
  return frame.clipFromDepth.z != 0;
}

vec3 toEyeAt(vec2 pixel) {
  return normalize(vec3(pixel * frame.toEyeFromPixel.xy + frame.toEyeFromPixel.zw, 1));
}

// Scales without squaring, which would underflow for tiny vectors.
vec3 rescaled(vec3 v) {
  return v / max(max(abs(v.x), abs(v.y)), max(abs(v.z), 1e-36));
}

// Of unit length, or zero.
vec3 unitAlong(vec3 v) {
  vec3 scaled = rescaled(v);
  return scaled * inversesqrt(max(dot(scaled, scaled), 1e-30));
}

// Turns a normal in local coordinates into a multiple of that in view space, on the same side.
mat3 normalMatrix(Pose pose) {
  mat3 m = mat3(pose.viewFromLocal) / pose.stretch;
  mat3 cofactors = mat3(cross(m[1], m[2]), cross(m[2], m[0]), cross(m[0], m[1]));
  return dot(m[0], cofactors[0]) < 0 ? -cofactors : cofactors;
}
