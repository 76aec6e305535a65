// Puts the background behind a pixel.
#include "shaders/finish/layout.h"

layout(push_constant) uniform Push { Finish job; };

// Linear, and multiplied by its opacity. `place` runs from -1 to 1 across the picture.
vec4 backgroundAt(vec2 place) {
  vec2 fromGlow = (place - vec2(0, -0.35)) * vec2(0.7, 0.75);
  return job.background + vec4(0.032, 0.038, 0.051, 0) * (job.glow * exp(-1.3 * dot(fromGlow, fromGlow)));
}

vec4 over(vec4 front, vec4 back) {
  return front + (1 - front.a) * back;
}
