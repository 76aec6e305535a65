// A sample's 8 bits a channel need a curve. Where sRGB costs time, they hold the square root, which is nearly the same.
layout(constant_id = 14) const bool kStoresRoots = false;

vec3 sampleFromLinear(vec3 color) {
  return kStoresRoots ? sqrt(max(color, 0)) : color;
}

vec4 linearFromSample(vec4 stored) {
  return vec4(kStoresRoots ? stored.rgb * stored.rgb : stored.rgb, stored.a);
}
