const vec3 kHighlightColor = vec3(0.25, 0.62, 1.0);

vec3 linearFromSrgb(vec3 color) {
  return mix(color / 12.92, pow((color + 0.055) / 1.055, vec3(2.4)), greaterThan(color, vec3(0.04045)));
}

// In sRGB: the patch's own colour, or else its placement's, or else `fallback`.
vec3 colorOf(Piece piece, PatchHeader header, vec3 fallback) {
  vec4 own = unpackUnorm4x8(header.color);
  vec4 placed = poseColor(piece);
  vec3 color = own.a > 0 ? own.rgb : placed.a > 0 ? placed.rgb : fallback;
  return poseHas(piece, kHighlightedFlag) ? mix(color, kHighlightColor, 0.85) : color;
}
