#version 450
// Finds the pose of one placed set, and culls it as a whole.
#include "shaders/tessellate/selection.glsl"

vec4 placedVector(uint index, uint at) {
  return uintBitsToFloat(texelFetch(placedSets, int(kPlacedSetLength * index + at)));
}

// Sets what depends on the camera.
void place(uint index, inout Pose pose) {
  mat3x4 own = mat3x4(placedVector(index, 0), placedVector(index, 1), placedVector(index, 2));
  mat3x4 camera = mat3x4(job.columns[0], job.columns[1], job.columns[2]);
  vec4 originLow = placedVector(index, kOriginLowAt);
  // Both points are sums of two floats, so their difference is as good as a float can be, however far out they are.
  precise vec3 offset = (transpose(own)[3] - transpose(camera)[3]) + (originLow.xyz - job.targetLow.xyz);
  vec3 fromTarget = mat3(camera) * offset;
  bool perspective = has(job.flags, kPerspectiveFlag);
  vec3 origin = fromTarget - vec3(0, 0, perspective ? 1 : 0);
  mat3 linear = mat3(camera) * mat3(own);
  pose.viewFromLocal = mat4(vec4(linear[0], 0), vec4(linear[1], 0), vec4(linear[2], 0), vec4(origin, 1));
  pose.stretch = length(camera[0].xyz) * originLow.w;

  vec4 center = placedVector(index, kPlacedCenterAt);
  float radius = pose.stretch * center.w;
  pose.rounding = kFloatError * (length(fromTarget) + radius + job.targetLow.w);
  pose.nearestDepth = job.nearestDepth;
  // Written so that numbers beyond a float's range count as off the picture.
  if (!all(lessThanEqual(beyondSides(origin), vec4(radius))) || !(pose.rounding < 1)) pose.flags |= kUnseenFlag;

  mat3 localFromView = inverse(linear / pose.stretch);
  pose.eye = perspective ? vec4(localFromView * -origin / pose.stretch, 1) : vec4(localFromView[2], 0);
  vec3 halfSize = placedVector(index, kPlacedHalfSizeAt).xyz;
  if (!perspective || any(greaterThan(abs(pose.eye.xyz - center.xyz), halfSize))) pose.flags |= kSeenFromOutsideFlag;
}

void main() {
  uint index = itemIndex();
  if (index >= job.end) return;
  uvec4 placed = texelFetch(placedSets, int(kPlacedSetLength * index + kPlacedFlagsAt));
  uvec4 texel = texelFetch(states, int(placed.y));
  PlacementState state = PlacementState(texel.x, texel.y, texel.z, texel.w);
  Pose pose = Pose(mat4(1), placedVector(index, kPlacedColorAt), vec4(0), placed.x, state.highlightedObjects,
                   state.hiddenObjects, placed.z, 1, 0, job.nearestDepth, 0);
  if (!has(pose.flags, kInViewSpaceFlag)) {
    place(index, pose);
    if (state.isLeftOut != 0) pose.flags |= kUnseenFlag;
  }
  if (state.hiddenObjects != 0) pose.flags &= ~(kClosedFlag | kSeenFromOutsideFlag);
  if (has(job.flags, kSectionFlag)) pose.flags &= ~kSeenFromOutsideFlag;
  newPoses[index] = pose;
}
