#version 450
// The obvious way: each invocation runs de Casteljau's algorithm on one bicubic Bézier patch.
layout(local_size_x = 64) in;
layout(push_constant) uniform Push {
  int side;
  int spans;
};
layout(std430, binding = 0) readonly buffer Patches { vec4 points[]; };
layout(std430, binding = 1) writeonly buffer Planes { float planes[]; };

void cubic(vec3 p[4], float t, out vec3 value, out vec3 slope) {
  vec3 a = mix(mix(p[0], p[1], t), mix(p[1], p[2], t), t);
  vec3 b = mix(mix(p[1], p[2], t), mix(p[2], p[3], t), t);
  value = mix(a, b, t);
  slope = b - a;
}

void main() {
  int index = int(gl_GlobalInvocationID.x);
  vec2 place = vec2(index % side, index / side) * spans / (side - 1);
  ivec2 span = min(ivec2(place), spans - 1);
  vec3 values[4], slopes[4], point, alongU, alongV, twist;
  for (int j = 0; j < 4; ++j) {
    int row = 16 * (span.y * spans + span.x) + 4 * j;
    cubic(vec3[](points[row].xyz, points[row + 1].xyz, points[row + 2].xyz, points[row + 3].xyz), place.x - span.x, values[j], slopes[j]);
  }
  cubic(values, place.y - span.y, point, alongV);
  cubic(slopes, place.y - span.y, alongU, twist);
  vec3 normal = normalize(cross(alongU, alongV));
  for (int axis = 0; axis < 3; ++axis) {
    planes[axis * side * side + index] = point[axis];
    planes[(3 + axis) * side * side + index] = normal[axis];
  }
}
