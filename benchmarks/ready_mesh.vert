#version 450
#include "shaders/draw/frame.glsl"

layout(location = 0) in vec4 inPosition;
layout(location = 1) in vec4 inNormal;
layout(location = 0) out vec3 outNormal;

void main() {
  Pose pose = poseAt(0);
  outNormal = mat3(pose.viewFromLocal) * inNormal.xyz;
  gl_Position = clipFromView(viewFromLocal(pose, inPosition.xyz));
}
