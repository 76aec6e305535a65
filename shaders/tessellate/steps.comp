#version 450
// Culls the patch of one slot, and finds how many steps it needs. Flatness and ViewFrustum explain the bounds.
#include "shaders/tessellate/selection.glsl"

// Sets the patch and the pose of a slot that is not empty.
void locate(uint index, BatchRange range, inout Slot slot) {
  int found = int(range.firstRun);
  for (int size = int(range.runCount); size > 1; size -= size / 2)
    if (texelFetch(runs, found + size / 2).x <= index) found += size / 2;
  uvec4 texel = texelFetch(runs, found);
  Run run = Run(texel.x, texel.y, texel.z, texel.w);
  uint placement = (index - run.firstSlot) / run.patchCount;
  uint entry = run.firstOffset + index - run.firstSlot - placement * run.patchCount;
  slot.offset = texelFetch(offsets, int(entry / 4))[entry % 4];
  slot.pose = run.firstPose + placement;
}

// `objects` is as in PlacementState.
bool isAmong(uint objects, uint object) {
  if (objects == 0 || objects == kAllObjects) return objects != 0;
  return has(texelFetch(states, int(objects + object / 128))[object / 32 % 4], 1u << object % 32);
}

// Whether every normal in the cone points away from the eye, at every point of the patch. Its points lie within twice
// the cone's half-angle of each tangent plane.
bool facesAway(vec4 cone, PatchHeader header, Pose pose) {
  vec3 toEye = pose.eye.xyz - pose.eye.w * header.anchor.xyz;
  float along = dot(cone.xyz, toEye);
  float across = length(toEye - along * cone.xyz);
  float spread = pose.eye.w * 2 * length(header.halfSize.xyz) * min(2 * cone.w, 1);
  return cone.w < 1 && along * sqrt(1 - cone.w * cone.w) + across * (cone.w + 1e-4) + spread < 0;
}

// A point of the patch moves by at most a pixel, if it moves by this length in view space. `reach` is half the size of
// its box there.
float pixelLength(uint offset, PatchHeader header, Pose pose, vec3 middle, vec3 reach) {
  if (!has(job.flags, kPerspectiveFlag)) return job.pixel;
  // Patches with estimated steps are few and large, so the closer hull of their control points is worth reading.
  uvec2 order = degreesOf(header) + 1;
  uint count = header.estimatedSteps != vec2(0) ? order.x * order.y : 0;
  vec3 farthest = count > 0 ? vec3(0, 0, -1e30) : vec3(abs(middle.xy), middle.z) + reach;
  for (uint i = 0; i < count; ++i) {
    vec3 point = viewFromLocal(pose, header.anchor.xyz + patchVector(offset + kHeaderLength + i).xyz);
    farthest = max(farthest, vec3(abs(point.xy), point.z));
  }
  float depth = max(-farthest.z, pose.nearestDepth);
  vec2 slope = min(farthest.xy / depth, job.halfSpan);
  return job.pixel * depth * inversesqrt(1 + dot(slope, slope));
}

vec2 provenSteps(PatchHeader header, float tolerance) {
  if (header.center.w <= tolerance) return vec2(1);
  vec2 steps = max(ceil(header.flatness.xy * inversesqrt(tolerance)), 1);
  bool fewAlongU = steps.x < steps.y;
  vec2 sorted = fewAlongU ? steps : steps.yx;
  vec2 separate = fewAlongU ? header.flatness.zw : header.flatness.wz;
  float left = tolerance - separate.x / (sorted.x * sorted.x);
  if (left > 0) sorted.y = min(sorted.y, max(ceil(sqrt(separate.y / left)), 1));
  return fewAlongU ? sorted : sorted.yx;
}

// The host has made sure that neither limit here binds at a point that shows.
uvec2 stepsFor(PatchHeader header, Pose pose, uint role, float pixel) {
  const float kMarginForThisSum = 0.9999;
  float fraction = role == kRoleSeal ? kSealFraction : role == kRoleEdgeLine ? kEdgeLineFraction : header.errorFraction;
  // What has all of the error has no seal.
  float error = max(job.pixelError * pixel - (fraction == 1 ? 1 : kRoundings) * pose.rounding, pose.rounding);
  float tolerance = kMarginForThisSum * fraction * error / pose.stretch;
  vec2 steps = provenSteps(header, tolerance);
  if (header.estimatedSteps != vec2(0))
    steps = max(ceil(header.estimatedSteps * inversesqrt(tolerance)), min(steps, kLeastEstimatedSteps));
  return uvec2(min(steps, header.mostSteps));
}

// A power of two. Smaller parts would spare the trims' test to fewer pixels than their triangles cost.
uint trimParts(PatchHeader header, Pose pose, float pixel) {
  const float kPixelsPerPart = 48;
  float pixels = header.halfSize.w * pose.stretch / pixel;
  float parts = min(pixels / kPixelsPerPart, min(header.tableSide, kMostPieceSteps));
  return 1u << findMSB(max(uint(parts), 1));
}

bool isLeftOut(PatchHeader header, Pose pose, uint role) {
  bool hidden = isAmong(pose.hiddenObjects, header.object);
  bool otherHidden = isAmong(pose.hiddenObjects, header.otherObject);
  return role == kRoleSeal ? hidden || otherHidden : hidden && otherHidden;
}

bool isInPass(PatchHeader header, Pose pose, uint role) {
  uint pass = job.flags / kPassUnit;
  if (pass == kPassBehind)
    return role == kRoleDot || role == kRoleNetLine || isAmong(pose.highlightedObjects, header.object) ||
           isAmong(pose.highlightedObjects, header.otherObject);
  bool isOfFace = role <= kRoleRim || role == kRoleSeal;
  bool isTranslucent = has(job.flags, kHeedsOpacityFlag) && isOfFace && opacityOf(header, pose) < 1;
  return isTranslucent == (pass >= kPassTranslucentSum);
}

void chooseSteps(inout Slot slot, uint role) {
  Pose pose = poseAt(slot.pose);
  PatchHeader header = headerAt(slot.offset);
  if (has(pose.flags, kUnseenFlag) || isLeftOut(header, pose, role) || !isInPass(header, pose, role)) return;
  if (role != kRoleDot && role != kRoleNetLine && isAmong(pose.highlightedObjects, header.object))
    slot.flags |= kHighlightedFlag;

  mat3 linear = mat3(pose.viewFromLocal);
  vec3 middle = viewFromLocal(pose, header.center.xyz);
  mat3 axes = mat3(linear[0] * header.halfSize.x, linear[1] * header.halfSize.y, linear[2] * header.halfSize.z);
  vec4 beyond = beyondSides(middle);
  vec4 spread = vec4(0);
  for (int axis = 0; axis < 3; ++axis) spread += abs(beyondSides(axes[axis]) - beyondSides(vec3(0)));
  bool isFixed = has(header.shape, kFixedStepsFlag);
  if (!isFixed && any(greaterThan(beyond, spread))) return;
  if (!isFixed && role != kRoleDot && any(greaterThan(beyond, -spread))) slot.flags |= kStraddlesFlag;

  bool isFace = role <= kRoleRim;
  if (role == kRoleInterior && atomicExchange(words[pose.firstStrip + header.spanMark], 1) == 0)
    atomicAdd(words[kTotalSpansAt], 1);
  bool isEdge = role == kRoleSeal || role == kRoleEdgeLine;
  if (has(job.flags, kCullsBackFacesFlag) && has(pose.flags, kSeenFromOutsideFlag) &&
      facesAway(header.normalCone, header, pose) &&
      (!isEdge || facesAway(patchVector(slot.offset + header.extra), header, pose)))
    return;

  float pixel = pixelLength(slot.offset, header, pose, middle, abs(axes[0]) + abs(axes[1]) + abs(axes[2]));
  bool isUnderLine = has(header.shape, kHasEdgeLineFlag) && header.anchor.w * pose.stretch <= job.gapUnderLine * pixel;
  if (role == kRoleSeal && isUnderLine) return;
  const uint kDotSteps = 3;
  uvec2 steps = role == kRoleDot ? uvec2(kDotSteps) : isFixed ? header.strips : stepsFor(header, pose, role, pixel);
  uint parts = trimParts(header, pose, pixel);
  slot.flags |= parts * kTrimPartsUnit;
  if (isFace && !isFixed) {
    // A plane needs no steps, but without some its whole area would have to test the trims.
    if (has(header.shape, kPlaneFlag)) steps = max(steps, parts);
    slot.sums.xy = pose.firstStrip + header.strips;
    slot.flags |= kSharesStepsFlag;
    atomicMax(words[slot.sums.x], steps.x);
    atomicMax(words[slot.sums.y], steps.y);
  }
  slot.steps = packPair(steps);
}

void main() {
  uint index = itemIndex();
  BatchRange range = rangeAt(job.batchCount + index / kBlockSlots);
  Slot slot = Slot(0, 0, 0, range.role, uvec4(0));
  if (index < range.endSlot && has(job.flags, 1u << range.role)) {
    locate(index, range, slot);
    chooseSteps(slot, range.role);
  }
  slots[index] = slot;
}
