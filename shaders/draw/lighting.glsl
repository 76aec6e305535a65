// A studio that moves with the camera: a warm key, a cool fill, a rim light and a bright ceiling.
// Directions are unit vectors in view space, and colours are linear.

const vec3 kKeyLamp = normalize(vec3(-0.58, 0.45, 0.68));
const vec3 kFillLamp = normalize(vec3(0.75, -0.1, 0.6));
const vec3 kRimLamp = normalize(vec3(0.65, 0.5, -0.55));
// A column for each lamp.
const mat3 kLampColors = mat3(1.0, 0.95, 0.87, 0.2, 0.24, 0.31, 0.3, 0.34, 0.4);

// The cosine between a direction and each lamp.
vec3 towardsLamps(vec3 direction) {
  return direction * mat3(kKeyLamp, kFillLamp, kRimLamp);
}

// What a white matt surface gives back. It does not depend on the eye, so a plane needs it only once.
vec3 diffuseLight(vec3 normal) {
  // The lamps are wide, so their light wraps a little past the terminator.
  vec3 wrapped = max(towardsLamps(normal) + 0.2, 0) / 1.2;
  vec3 ambient = mix(vec3(0.05, 0.045, 0.045), vec3(0.15, 0.17, 0.21), normal.y / 2 + 0.5);
  return ambient + kLampColors * (wrapped * sqrt(wrapped));
}

// Adds highlights and the mirrored ceiling to a diffuse colour.
vec3 withReflections(vec3 color, vec3 normal, vec3 toEye) {
  vec3 incidence = towardsLamps(normal);
  float cosine = dot(normal, toEye);
  // Blinn's cosine of the half vector, squared. Its powers come by squaring, which is cheaper than pow() in software.
  vec3 facing = max(incidence + cosine, 0);
  vec3 power2 = facing * facing / max(2 + 2 * towardsLamps(toEye), 1e-4);
  vec3 power4 = power2 * power2;
  vec3 power8 = power4 * power4;
  vec3 power16 = power8 * power8;
  vec3 power32 = power16 * power16;
  vec3 power64 = power32 * power32;
  vec3 highlight = min(0.55 * power64 * power64 * power32 + 0.08 * power16, 1);
  color += kLampColors * (vec3(1, 0.7, 0.7) * highlight * smoothstep(0, 0.2, incidence));

  float grazing = 1 - clamp(cosine, 0, 1);
  float fresnel = 0.03 + 0.3 * (grazing * grazing) * (grazing * grazing);
  color += fresnel * mix(0.1, 0.8, smoothstep(-0.2, 0.7, 2 * cosine * normal.y - toEye.y));
  return color * inversesqrt(1 + 0.3 * color * color);  // Rolls highlights off instead of clipping them.
}
