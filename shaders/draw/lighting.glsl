// A studio that moves with the camera: a warm key, a cool fill, a rim light and a bright ceiling.
// Directions are in view space, and colours are linear.

vec3 lamp(vec3 albedo, vec3 normal, vec3 toEye, vec3 toLamp, float gloss) {
  float incidence = dot(normal, toLamp);
  float facing = max(dot(normal, normalize(toLamp + toEye)), 0);
  float highlight = 0.55 * pow(facing, 160) + 0.08 * pow(facing, 16);
  // The lamps are wide, so their light wraps a little past the terminator.
  float diffuse = max(incidence + 0.2, 0) / 1.2;
  return albedo * diffuse * sqrt(diffuse) + gloss * highlight * smoothstep(0, 0.2, incidence);
}

vec3 studio(vec3 albedo, vec3 normal, vec3 toEye) {
  vec3 color = albedo * mix(vec3(0.05, 0.045, 0.045), vec3(0.15, 0.17, 0.21), normal.y / 2 + 0.5);
  color += vec3(1.0, 0.95, 0.87) * lamp(albedo, normal, toEye, normalize(vec3(-0.58, 0.45, 0.68)), 1);
  color += vec3(0.2, 0.24, 0.31) * lamp(albedo, normal, toEye, normalize(vec3(0.75, -0.1, 0.6)), 0.7);
  color += vec3(0.3, 0.34, 0.4) * lamp(albedo, normal, toEye, normalize(vec3(0.65, 0.5, -0.55)), 0.7);
  float fresnel = 0.03 + 0.3 * pow(1 - clamp(dot(normal, toEye), 0, 0.999), 4);
  color += fresnel * mix(0.1, 0.8, smoothstep(-0.2, 0.7, reflect(-toEye, normal).y));
  return color * inversesqrt(1 + 0.3 * color * color);  // Rolls highlights off instead of clipping them.
}
