// The colour of a point of a face, for each shade.
#include "shaders/draw/color.glsl"
#include "shaders/draw/lighting.glsl"

const vec3 kFaceColor = vec3(0.66, 0.76, 0.86);

vec4 maskColor(bool outer) {
  return outer ? vec4(1) : vec4(1, 0, 0, 1);
}

vec3 levelColor(Piece piece) {
  float share = log2(float(max(piece.levelU, piece.levelV))) / 6;
  return mix(vec3(0.2), vec3(0.95), clamp(1.5 - abs(3 * share - vec3(2.5, 1.5, 0.25)) * 1.2, 0, 1));
}

// `normal` is in view space, on the side that shows.
vec4 shadedColor(Piece piece, PatchHeader header, vec3 normal, bool outer, vec3 toEye) {
  if (kShade == kShadeNormal)
    return vec4(linearFromSrgb(mat3(frame.worldFromView) * (outer ? normal : -normal) / 2 + 0.5), 1);
  vec3 albedo = kShade == kShadeLevel ? levelColor(piece) : colorOf(piece, header, kFaceColor);
  return vec4(studio(linearFromSrgb(albedo), normal, toEye), 1);
}
