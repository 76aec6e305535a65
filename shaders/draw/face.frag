#version 450
// A pixel of a face. Only with TRIMMED does it choose its samples, since that costs the early depth test.
#include "shaders/draw/frame.glsl"
#include "shaders/draw/horner.glsl"
#include "shaders/draw/curvature.glsl"
#include "shaders/draw/section.glsl"
#include "shaders/draw/shading.glsl"
#include "shaders/draw/trim.glsl"
#include "shaders/draw/opacity.glsl"
#include "shaders/draw/sample_color.glsl"

// face_vertex.glsl describes these.
layout(location = 0) flat in uvec4 inPatch;
layout(location = 1) centroid in vec4 inParameters;
layout(location = 2) centroid in vec3 inNormal;
layout(location = 3) flat in vec4 inColor;
layout(location = 5) in float inFacing;
#ifdef TRIMMED
// At the pixel's centre, so that its derivatives hold.
layout(location = 4) in vec4 inTrimParameters;
#endif
layout(location = 0) out vec4 outColor;

const vec3 kKnotColor = vec3(0.08, 0.16, 0.34);
const vec3 kWireframeColor = vec3(0.1, 0.12, 0.16);

// The unit normal in view space, on the side that shows. `turned` if that is opposite to Su x Sv.
vec3 splineNormal(Net net, mat3 viewFromNet, bool turned, vec2 uv, vec3 toEye) {
  vec3 alongU;
  vec3 alongV;
  netTangents(net, uv, alongU, alongV);
  vec3 normal = rescaled(cross(rescaled(viewFromNet * alongU), rescaled(viewFromNet * alongV)));
  return normal == vec3(0) ? toEye : normalize(turned ? -normal : normal);
}

// `perX` and `perY` are the parameters' change across the pixel, which only stripes need.
vec4 splineColor(vec3 toEye, vec2 perX, vec2 perY) {
  PatchHeader header = headerAt(inPatch.x);
  Pose pose = poseAt(inPatch.y);
  uvec2 degree = kDegreeU != kAnyDegree ? uvec2(kDegreeU, kDegreeV) : degreesOf(header);
  Net net = Net(inPatch.x + kHeaderLength, degree.x, degree.y, kRational);
  mat3 viewFromNet = mat3(pose.viewFromLocal);
  bool outer = gl_FrontFacing == frontIsOuter(header, pose);
  bool turned = isTurned(header, pose) == outer;
  // This far inside a patch, the normal at a pole has reached its limit to within a byte's step. Floats need more room
  // for curvature.
  bool showsCurvature = kShade == kShadeGaussian || kShade == kShadeMean;
  float inset = showsCurvature ? 4e-3 : 1e-4;
  vec2 uv = clamp(inParameters.xy / inParameters.zw, inset, 1 - inset);
  vec3 normal = splineNormal(net, viewFromNet, turned, uv, toEye);
  float measure = kShade == kShadeLevel ? inColor.w : 0;
  if (showsCurvature) measure = curvatureInRange(net, uv, viewFromNet, outer ? normal : -normal);
  // Not fwidth: some drivers give helper invocations nothing from buffers.
  for (int axis = 0; kShade == kShadeZebra && axis < 2; ++axis) {
    vec3 beside = toEyeAt(gl_FragCoord.xy + vec2(1 - axis, axis) / 8);
    vec3 nearby = splineNormal(net, viewFromNet, turned, uv + (axis == 0 ? perX : perY) / 8, beside);
    measure += 8 * abs(zebraPhase(nearby, beside) - zebraPhase(normal, toEye));
  }
  return shadedColor(inColor.rgb, normal, outer, toEye, measure);
}

vec4 hatchColor() {
  const float kDegrees[kHatchCount] = {45, 135, 75, 165, 15, 105};
  const float kSpacing = 7;
  float angle = radians(kDegrees[poseAt(inPatch.y).flags / kHatchUnit]);
  float across = dot(gl_FragCoord.xy, vec2(sin(angle), cos(angle))) / frame.lineScale;
  float pixels = abs(mod(across, kSpacing) - kSpacing / 2) * frame.lineScale;
  return vec4(inColor.rgb * mix(0.8, 0.15, clamp(0.5 + 0.4 * frame.lineScale - pixels, 0, 1)), 1);
}

vec4 faceColor(vec2 perX, vec2 perY) {
  if (kWireframe) return vec4(linearFromSrgb(kWireframeColor), 1);
  if (kPass == kPassCaps) return hatchColor();
  vec3 toEye = toEyeAt(gl_FragCoord.xy);
  if (kNormalSource == kNormalOfPlane) return vec4(withReflections(inColor.rgb, inNormal, toEye), 1);
  if (kNormalSource == kNormalOfSpline) return splineColor(toEye, perX, perY);
  vec3 normal = inNormal * inversesqrt(max(dot(inNormal, inNormal), 1e-12));
  normal = gl_FrontFacing ? normal : -normal;
  return vec4(withReflections(inColor.rgb * diffuseLight(normal), normal, toEye), 1);
}

// How much of this pixel the line just inside a silhouette covers. Where the cosine to the eye is c and the surface
// curves away with the radius R, the silhouette is R c² / 2 away; R is the change of depth for a change of c.
float silhouetteCoverage() {
  vec2 turn = vec2(dFdx(inFacing), dFdy(inFacing));
  vec2 rise = vec2(dFdx(gl_FragCoord.z), dFdy(gl_FragCoord.z));
  // Most pixels are too far from one, by the least distance below.
  float reach = 4 * frame.silhouetteWidth + 4;
  if (inFacing * inFacing > reach * reach * dot(turn, turn)) return 0;
  float side = gl_FrontFacing ? 1 : -1;
  float cosine = max(side * dot(inNormal, toEyeAt(gl_FragCoord.xy)), 0);
  float perTurn = inversesqrt(max(dot(turn, turn), 1e-20));
  float radius = side * dot(turn, rise) * perTurn * perTurn / dot(frame.depthPerPixel, vec2(gl_FragCoord.z, 1));
  // On a saddle R passes through 0 far from any silhouette, which the cosine's own slope rules out.
  float pixels = cosine * max(radius * cosine / 2, perTurn / 4);
  // A rod no wider than its two lines keeps some of its colour.
  return clamp(frame.silhouetteWidth + 0.5 - pixels, 0, 1) * clamp(radius / frame.silhouetteWidth / 2, 0, 1);
}

// What each pass stores of a face's colour.
vec4 storedColor(vec3 color) {
  const float kOpacityBehind = 0.3;
  if (kPass == kPassBehind) return vec4(sampleFromLinear(color), 1) * kOpacityBehind;
  if (kPass == kPassTranslucentSum) return vec4(color, 1) * opticalDepth(inColor.w);
  return vec4(sampleFromLinear(color), kPass == kPassTranslucentFront ? inColor.w : 1);
}

// How much of this pixel the lines along knots cover. Each patch draws its half of a line.
float knotCoverage(vec2 uv, vec2 perX, vec2 perY) {
  vec4 pixels = vec4(uv.y, 1 - uv.x, 1 - uv.y, uv.x) * inversesqrt(max(perX * perX + perY * perY, 1e-30)).yxyx;
  vec4 onKnot = vec4(uvec4(headerAt(inPatch.x).shape / kKnotSideFlag) >> uvec4(0, 1, 2, 3) & 1u);
  vec4 covered = clamp(0.5 + 0.6 * frame.lineScale - pixels, 0, 1) * onKnot;
  return max(max(covered.x, covered.y), max(covered.z, covered.w));
}

void main() {
  float silhouette = kSilhouettes && frame.silhouetteWidth > 0 ? silhouetteCoverage() : 0;
#ifdef TRIMMED
  vec2 uv = inTrimParameters.xy / inTrimParameters.zw;
  vec2 perX = dFdx(uv);
  vec2 perY = dFdy(uv);
  int samples = kSection ? uncutSamples() : -1;
  if (kRole == kRoleRim) samples &= keptSamples(inPatch.z, inPatch.w, uv, perX, perY);
  if (samples == 0) discard;
  gl_SampleMask[0] = samples;
  outColor = faceColor(perX, perY);
  if (kKnotLines) outColor.rgb = mix(outColor.rgb, linearFromSrgb(kKnotColor), knotCoverage(uv, perX, perY));
#else
  outColor = faceColor(vec2(0), vec2(0));
#endif
  if (kSilhouettes) outColor.rgb = mix(outColor.rgb, linearFromSrgb(kEdgeColor), silhouette);
  outColor = storedColor(outColor.rgb);
}
