#version 450
#include "shaders/draw/bezier.glsl"
#include "shaders/draw/shading.glsl"
#include "shaders/draw/trim.glsl"

layout(location = 0) flat in uvec4 inPiece;
layout(location = 1) centroid in vec3 inParameters;
layout(location = 2) centroid in vec3 inViewPosition;
// At the pixel's centre, so that its derivatives hold.
layout(location = 3) in vec3 inTrimParameters;
layout(location = 0) out vec4 outColor;

const vec3 kWireframeColor = vec3(0.1, 0.12, 0.16);
// This far inside a patch, the normal at a pole has reached its limit to within a byte's step.
const float kInset = 1e-4;

// Scales without squaring, which would underflow for tiny tangents.
vec3 rescaled(vec3 v) {
  return v / max(max(abs(v.x), abs(v.y)), max(abs(v.z), 1e-36));
}

// The unit normal in view space, on the side that shows.
vec3 visibleNormal(Piece piece, PatchHeader header, vec3 toEye) {
  vec3 alongU;
  vec3 alongV;
  vec2 uv = clamp(inParameters.xy / inParameters.z, kInset, 1 - kInset);
  netTangents(netOf(piece, header), uv, alongU, alongV);
  mat3 linear = mat3(poses[piece.pose].viewFromLocal);
  vec3 normal = rescaled(cross(rescaled(linear * alongU), rescaled(linear * alongV)));
  return normal == vec3(0) ? toEye : normalize(gl_FrontFacing ? normal : -normal);
}

void main() {
  Piece piece = pieceOf(inPiece);
  PatchHeader header = headerOf(piece);
  float depthSlope = fwidth(gl_FragCoord.z);
#ifdef TRIMMED
  vec2 uv = inTrimParameters.xy / inTrimParameters.z;
  vec2 perX = dFdx(uv);
  vec2 perY = dFdy(uv);
  int samples = header.extra == 0 ? -1 : keptSamples(piece.offset + header.extra, uv, perX, perY);
  if (samples == 0) discard;
  gl_SampleMask[0] = samples;
#endif
  bool outer = gl_FrontFacing ^^ (header.shape >= kReversedFlag) ^^ (poses[piece.pose].mirrored != 0);
#ifdef MASK
  // Both sides meet at an outline, where rounding must not let the inner one win. The rasteriser moves vertices
  // by up to 1/256 pixel, which changes the depth of a steep triangle a lot.
  float behind = nearer(vec4(0, 0, gl_FragCoord.z, 1), -1).z - depthSlope / 128;
  gl_FragDepth = outer ? gl_FragCoord.z : max(behind, 0);
  outColor = maskColor(outer);
#else
  vec3 toEye = frame.clipFromDepth.z == 0 ? vec3(0, 0, 1) : -normalize(inViewPosition);
  outColor = kOverlay ? vec4(linearFromSrgb(kWireframeColor), 1)
                      : shadedColor(piece, header, visibleNormal(piece, header, toEye), outer, toEye);
#endif
}
