#version 450
#include "shaders/draw/bezier.glsl"
#include "shaders/draw/color.glsl"
#include "shaders/draw/lighting.glsl"

layout(location = 0) flat in uvec4 inPiece;
layout(location = 1) centroid in vec3 inParameters;
layout(location = 2) centroid in vec3 inViewPosition;
layout(location = 0) out vec4 outColor;

const vec3 kFaceColor = vec3(0.66, 0.76, 0.86);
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
  netTangents(netOf(piece, header), clamp(inParameters.xy / inParameters.z, kInset, 1 - kInset), alongU, alongV);
  mat3 linear = mat3(poses[piece.pose].viewFromLocal);
  vec3 normal = rescaled(cross(rescaled(linear * alongU), rescaled(linear * alongV)));
  return normal == vec3(0) ? toEye : normalize(gl_FrontFacing ? normal : -normal);
}

vec3 levelColor(Piece piece) {
  float share = log2(float(max(piece.levelU, piece.levelV))) / 6;
  return mix(vec3(0.2), vec3(0.95), clamp(1.5 - abs(3 * share - vec3(2.5, 1.5, 0.25)) * 1.2, 0, 1));
}

void main() {
  if (kWireframe) {
    outColor = vec4(linearFromSrgb(kWireframeColor), 1);
    return;
  }
  Piece piece = pieceOf(inPiece);
  PatchHeader header = headerOf(piece);
  bool outer = gl_FrontFacing ^^ (header.shape >= kReversedFlag) ^^ (poses[piece.pose].mirrored != 0);
#ifdef MASK
  // Both sides meet at an outline, where rounding must not let the inner one win.
  gl_FragDepth = outer ? gl_FragCoord.z : nearer(vec4(0, 0, gl_FragCoord.z, 1), -1).z;
  outColor = outer ? vec4(1) : vec4(1, 0, 0, 1);
#else
  vec3 toEye = frame.clipFromDepth.z == 0 ? vec3(0, 0, 1) : -normalize(inViewPosition);
  vec3 normal = visibleNormal(piece, header, toEye);
  if (kShade == kShadeNormal) {
    outColor = vec4(linearFromSrgb(mat3(frame.worldFromView) * (outer ? normal : -normal) / 2 + 0.5), 1);
  } else {
    vec3 albedo = kShade == kShadeLevel ? levelColor(piece) : colorOf(piece, header, kFaceColor);
    outColor = vec4(studio(linearFromSrgb(albedo), normal, toEye), 1);
  }
#endif
}
