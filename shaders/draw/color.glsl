// The colours of the model, of a selection, and of what has none.

const vec3 kFaceColor = vec3(0.66, 0.76, 0.86);
const vec3 kEdgeColor = vec3(0.13, 0.15, 0.19);
const vec3 kHighlightColor = vec3(0.25, 0.62, 1.0);

vec3 linearFromSrgb(vec3 color) {
  return mix(color / 12.92, pow((color + 0.055) / 1.055, vec3(2.4)), greaterThan(color, vec3(0.04045)));
}

// In sRGB: the patch's own colour, or else its placement's, or else `fallback`.
vec3 colorOf(PatchHeader header, Pose pose, bool isHighlighted, vec3 fallback) {
  vec4 own = unpackUnorm4x8(header.color);
  vec3 color = own.a > 0 ? own.rgb : pose.color.a > 0 ? pose.color.rgb : fallback;
  return isHighlighted ? mix(color, kHighlightColor, 0.85) : color;
}
