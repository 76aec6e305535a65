#version 450
#include "shaders/draw/frame.glsl"
#include "shaders/draw/bezier.glsl"
#include "shaders/draw/curvature.glsl"
#include "shaders/draw/section.glsl"
#include "shaders/draw/shading.glsl"
#include "shaders/draw/trim.glsl"

layout(location = 0) flat in uvec4 inPiece;
layout(location = 1) centroid in vec3 inParameters;
// At the pixel's centre, so that its derivatives hold.
layout(location = 2) in vec3 inTrimParameters;
layout(location = 0) out vec4 outColor;

const vec3 kKnotColor = vec3(0.08, 0.16, 0.34);
const vec3 kWireframeColor = vec3(0.1, 0.12, 0.16);
// This far inside a patch, the normal at a pole has reached its limit to within a byte's step. Floats
// need more room for curvature.
const float kInset = kShade == kShadeGaussian || kShade == kShadeMean ? 4e-3 : 1e-4;

// Scales without squaring, which would underflow for tiny tangents.
vec3 rescaled(vec3 v) {
  return v / max(max(abs(v.x), abs(v.y)), max(abs(v.z), 1e-36));
}

// The unit normal in view space, on the side that shows.
vec3 visibleNormal(Piece piece, PatchHeader header, vec2 uv, vec3 toEye) {
  vec3 alongU;
  vec3 alongV;
  netTangents(netOf(piece, header), uv, alongU, alongV);
  mat3 linear = mat3(poseMatrix(piece));
  vec3 normal = rescaled(cross(rescaled(linear * alongU), rescaled(linear * alongV)));
  return normal == vec3(0) ? toEye : normalize(gl_FrontFacing ? normal : -normal);
}

vec3 toEyeAt(vec2 pixel) {
  if (frame.clipFromDepth.z == 0) return vec3(0, 0, 1);
  return normalize(vec3((1 - pixel * frame.clipPerPixel) / frame.clipFromLateral, 1));
}

// `perX` and `perY` are the parameters' change across the pixel, which only stripes need.
vec4 faceColor(Piece piece, PatchHeader header, bool outer, vec2 perX, vec2 perY) {
  vec3 toEye = toEyeAt(gl_FragCoord.xy);
  vec2 uv = clamp(inParameters.xy / inParameters.z, kInset, 1 - kInset);
  vec3 normal = visibleNormal(piece, header, uv, toEye);
  float measure = 0;
  if (kShade == kShadeGaussian || kShade == kShadeMean)
    measure = curvatureShare(netOf(piece, header), uv, mat3(poseMatrix(piece)), outer ? normal : -normal);
  // Not fwidth: some drivers give helper invocations nothing from buffers.
  for (int axis = 0; kShade == kShadeZebra && axis < 2; ++axis) {
    vec3 beside = toEyeAt(gl_FragCoord.xy + vec2(1 - axis, axis) / 8);
    vec3 turned = visibleNormal(piece, header, uv + (axis == 0 ? perX : perY) / 8, beside);
    measure += 8 * abs(zebraPhase(turned, beside) - zebraPhase(normal, toEye));
  }
  return shadedColor(piece, header, normal, outer, toEye, measure);
}

// Through a cut, a closed part shows its inner side exactly where the plane meets its material.
vec4 hatchColor(Piece piece) {
  vec3 color = linearFromSrgb(poseColor(piece).a > 0 ? poseColor(piece).rgb : kFaceColor);
  return vec4(color * (mod(gl_FragCoord.x + gl_FragCoord.y, 9) < 1.5 ? 0.2 : 0.55), 1);
}

// How much of this pixel the lines along knots cover. Each patch draws its half of a line.
float knotCoverage(PatchHeader header, vec2 uv, vec2 perX, vec2 perY) {
  vec4 pixels = vec4(uv.y, 1 - uv.x, 1 - uv.y, uv.x) * inversesqrt(max(perX * perX + perY * perY, 1e-30)).yxyx;
  vec4 covered = clamp(1.1 - pixels, 0, 1) * vec4(uvec4(header.shape / kKnotSideFlag) >> uvec4(0, 1, 2, 3) & 1u);
  return max(max(covered.x, covered.y), max(covered.z, covered.w));
}

void main() {
  Piece piece = pieceOf(inPiece);
  PatchHeader header = headerOf(piece);
  float depthSlope = fwidth(gl_FragCoord.z);
#ifdef TRIMMED
  vec2 uv = inTrimParameters.xy / inTrimParameters.z;
  vec2 perX = dFdx(uv);
  vec2 perY = dFdy(uv);
  int samples = kSection ? uncutSamples() : -1;
  if (header.extra != 0) samples &= keptSamples(piece.offset + header.extra, uv, perX, perY);
  if (samples == 0) discard;
  gl_SampleMask[0] = samples;
#else
  const vec2 perX = vec2(0), perY = vec2(0);
#endif
  bool outer = gl_FrontFacing ^^ ((header.shape & kReversedFlag) != 0) ^^ poseHas(piece, kMirroredFlag);
#ifdef MASK
  // Both sides meet at an outline, where rounding must not let the inner one win. The rasteriser moves vertices
  // by a subpixel, which changes the depth of a steep triangle a lot.
  float behind = nearer(vec4(0, 0, gl_FragCoord.z, 1), -1).z - 2 * frame.subpixel * depthSlope;
  gl_FragDepth = outer ? gl_FragCoord.z : max(behind, 0);
  outColor = maskColor(outer);
#else
  outColor = kOverlay ? vec4(linearFromSrgb(kWireframeColor), 1) : faceColor(piece, header, outer, perX, perY);
#ifdef TRIMMED
  if (kKnotLines) outColor.rgb = mix(outColor.rgb, linearFromSrgb(kKnotColor), knotCoverage(header, uv, perX, perY));
#endif
#ifdef CUT
  // Where parts touch, the inner side of the one that is cut must hide its neighbour, and the lines on both.
  bool isCap = !outer && poseHas(piece, kClosedFlag);
  if (isCap) outColor = hatchColor(piece);
  gl_FragDepth = isCap ? nearer(vec4(0, 0, gl_FragCoord.z, 1), 3).z + 1.5 * depthSlope : gl_FragCoord.z;
#endif
#endif
}
