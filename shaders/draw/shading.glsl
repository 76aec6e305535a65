// The colour of a point of a face, for each shade.
#include "shaders/draw/color.glsl"
#include "shaders/draw/lighting.glsl"

vec4 maskColor(bool outer) {
  return outer ? vec4(1) : vec4(1, 0, 0, 1);
}

vec3 worldDirection(vec3 direction) {
  vec4 q = frame.worldFromView;
  return direction + 2 * cross(q.xyz, cross(q.xyz, direction) + q.w * direction);
}

// Where the eye's ray, mirrored, meets a striped globe, counted in stripes.
float zebraPhase(vec3 normal, vec3 toEye) {
  const float kPi = 3.14159265;
  return asin(clamp(dot(reflect(-toEye, normal), frame.analysis.xyz), -1, 1)) / kPi * frame.analysis.w;
}

// `footprint` is the phase's change across the pixel. Stripes finer than that fade to grey.
vec3 zebraColor(float phase, float footprint) {
  float white = clamp((abs(fract(phase) - 0.5) - 0.25) / max(footprint, 1e-5) + 0.5, 0, 1);
  return vec3(mix(0.01, 0.9, mix(white, 0.5, smoothstep(0.25, 0.5, footprint))));
}

float draftOnScale(vec3 outerNormal) {
  float sine = dot(outerNormal, frame.analysis.xyz);
  float least = max(frame.analysis.w - 1e-5, 1e-5);  // A face at exactly the angle must not flicker.
  return sine >= least ? kDraftOnScale : sine > -least ? kNoDraftOnScale : kUndercutOnScale;
}

// `normal` is in view space, on the side that shows. `measure` is the curvature as a fraction of the range, the level
// on the colour scale, or the change of the stripes' phase across the pixel.
vec4 shadedColor(vec3 albedo, vec3 normal, bool outer, vec3 toEye, float measure) {
  vec3 outerNormal = outer ? normal : -normal;
  if (kShade == kShadeNormal) return vec4(linearFromSrgb(worldDirection(outerNormal) / 2 + 0.5), 1);
  if (kShade == kShadeZebra) return vec4(zebraColor(zebraPhase(normal, toEye), measure), 1);
  if (kShade == kShadeSolid) return vec4(withReflections(albedo * diffuseLight(normal), normal, toEye), 1);
  float onScale = kShade == kShadeLevel   ? measure
                  : kShade == kShadeDraft ? draftOnScale(outerNormal)
                                          : measure / 2 + 0.5;
  // A plain headlight shows the form, and leaves the hue as the legend has it.
  return vec4(linearFromSrgb(scaleColor(onScale) * (0.55 + 0.45 * abs(dot(normal, toEye)))), 1);
}
