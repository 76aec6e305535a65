// A Bézier net by Horner's scheme in t and 1 - t, for the passes that make no vertices. It takes linear time and no
// array at any degree, and all of its factors are positive.

struct Net {
  uint offset;
  uint degreeU;
  uint degreeV;
  bool rational;
};

uint rowOffset(Net net, uint row) {
  return net.offset + row * (net.degreeU + 1);
}

vec4 homogeneous(Net net, uint offset, vec3 origin) {
  vec4 point = patchVector(offset);
  return net.rational ? vec4((point.xyz - origin) * point.w, point.w) : vec4(point.xyz - origin, 1);
}

// Turns C(degree, i - 1) t^(i - 1) into C(degree, i) t^i.
float nextTerm(float term, uint degree, uint i, float t) {
  return term * t * (float(degree - i + 1) / float(i));
}

// A homogeneous point of a curve, and its derivative over the degree.
struct Tangent {
  vec4 point;
  vec4 slope;
};

// Sums the two points of de Casteljau's last step.
Tangent rowTangent(Net net, uint row, float u, vec3 origin) {
  uint offset = rowOffset(net, row);
  vec4 previous = homogeneous(net, offset + 1, origin);
  vec4 first = homogeneous(net, offset, origin);
  vec4 second = previous;
  float term = 1;
  for (uint i = 1; i < net.degreeU; ++i) {
    vec4 next = homogeneous(net, offset + i + 1, origin);
    term = nextTerm(term, net.degreeU - 1, i, u);
    first = first * (1 - u) + term * previous;
    second = second * (1 - u) + term * next;
    previous = next;
  }
  return Tangent(first * (1 - u) + second * u, second - first);
}

// Homogeneous, and measured from the anchor.
vec4 netPoint(Net net, vec2 uv) {
  vec4 sum = rowTangent(net, 0, uv.x, vec3(0)).point;
  float term = 1;
  for (uint row = 1; row <= net.degreeV; ++row) {
    term = nextTerm(term, net.degreeV, row, uv.y);
    sum = sum * (1 - uv.y) + term * rowTangent(net, row, uv.x, vec3(0)).point;
  }
  return sum;
}

// Measuring from here makes a collapsed side exactly zero, so that the small tangents beside a pole lose no
// digits.
vec3 nearestCorner(Net net, vec2 uv) {
  return patchVector(rowOffset(net, uv.y < 0.5 ? 0 : net.degreeV) + (uv.x < 0.5 ? 0 : net.degreeU)).xyz;
}

// Positive multiples of Su and Sv.
void netTangents(Net net, vec2 uv, out vec3 alongU, out vec3 alongV) {
  vec3 origin = nearestCorner(net, uv);
  Tangent first = rowTangent(net, 0, uv.x, origin);
  Tangent previous = rowTangent(net, 1, uv.x, origin);
  Tangent second = previous;
  float term = 1;
  float rest = 1 - uv.y;
  for (uint row = 1; row < net.degreeV; ++row) {
    Tangent next = rowTangent(net, row + 1, uv.x, origin);
    term = nextTerm(term, net.degreeV - 1, row, uv.y);
    first = Tangent(first.point * rest + term * previous.point, first.slope * rest + term * previous.slope);
    second = Tangent(second.point * rest + term * next.point, second.slope * rest + term * next.slope);
    previous = next;
  }
  vec4 point = first.point * rest + second.point * uv.y;
  vec4 slopeU = first.slope * rest + second.slope * uv.y;
  vec4 slopeV = second.point - first.point;
  alongU = net.rational ? slopeU.xyz * point.w - point.xyz * slopeU.w : slopeU.xyz;
  alongV = net.rational ? slopeV.xyz * point.w - point.xyz * slopeV.w : slopeV.xyz;
}
