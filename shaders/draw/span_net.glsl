// Evaluates a patch for its vertices: by de Boor's algorithm on the B-spline's own span, or by de Casteljau's on the
// Bézier net. The host has found the span, once for the patch.
#include "shaders/spline/de_boor.glsl"
#include "shaders/spline/de_casteljau.glsl"

struct SpanNet {
  uint points;
  // 0 for the knots of a Bézier patch, which all lie at its ends.
  uint knots;
  ivec2 degree;
  // The parameters in the span.
  vec2 uv;
};

SpanNet spanNetAt(uint offset, PatchHeader header, vec2 uv) {
  ivec2 degree = ivec2(degreesOf(header));
  if (!kDeBoor || header.spanNet == 0) return SpanNet(offset + kHeaderLength, 0, degree, uv);
  vec4 place = patchVector(offset + header.spanNet);
  uint knots = offset + header.spanNet + 1;
  return SpanNet(knots + max(degree.x, degree.y), knots, degree, place.xy + uv * place.zw);
}

// Homogeneous, and measured from `origin`. Padding repeats the last point.
void loadPoints(uint offset, int degree, vec3 origin, out vec4 points[kMostPoints]) {
  LOOP for (int i = 0; i <= padded(degree); ++i) {
    vec4 point = patchVector(offset + min(i, degree));
    precise vec4 weighted = vec4((point.xyz - origin) * point.w, point.w);
    points[i] = weighted;
  }
}

void loadKnots(SpanNet net, int axis, out vec2 toKnots[kMostPoints]) {
  if (!kDeBoor) return;
  LOOP for (int j = 0; j < padded(net.degree[axis]); ++j) {
    vec4 gaps = net.knots == 0 ? vec4(0) : patchVector(net.knots + min(j, net.degree[axis] - 1));
    toKnots[j] = vec2(net.uv[axis], 1 - net.uv[axis]) + (axis == 0 ? gaps.xy : gaps.zw);
  }
}

Jet alongAxis(SpanNet net, int axis, vec4 points[kMostPoints], vec2 toKnots[kMostPoints]) {
  return kDeBoor ? deBoor(points, net.degree[axis], toKnots) : deCasteljau(points, net.degree[axis], net.uv[axis]);
}

// Measured from the anchor.
vec3 curvePoint(SpanNet net) {
  vec2 toKnots[kMostPoints];
  vec4 points[kMostPoints];
  loadKnots(net, 0, toKnots);
  loadPoints(net.points, net.degree.x, vec3(0), points);
  vec4 point = alongAxis(net, 0, points, toKnots).point;
  return point.xyz / point.w;
}

struct SurfacePoint {
  // Measured from the anchor.
  vec3 point;
  float weight;
  // Positive multiples of Su and Sv.
  vec3 alongU;
  vec3 alongV;
};

// As a tensor product: each row along u, and then the results along v.
SurfacePoint surfacePoint(SpanNet net) {
  // Measuring from the nearest corner makes a pole exactly zero, so the small tangents beside it keep their digits.
  ivec2 corner = ivec2(greaterThan(net.uv, vec2(0.5))) * net.degree;
  vec3 origin = patchVector(net.points + corner.y * (net.degree.x + 1) + corner.x).xyz;
  vec2 toKnots[kMostPoints];
  vec4 values[kMostPoints];
  vec4 slopes[kMostPoints];
  loadKnots(net, 0, toKnots);
  LOOP for (int j = 0; j <= padded(net.degree.y); ++j) {
    vec4 row[kMostPoints];
    loadPoints(net.points + min(j, net.degree.y) * (net.degree.x + 1), net.degree.x, origin, row);
    Jet jet = alongAxis(net, 0, row, toKnots);
    values[j] = jet.point;
    slopes[j] = jet.slope;
  }
  loadKnots(net, 1, toKnots);
  Jet jet = alongAxis(net, 1, values, toKnots);
  vec4 slopeU = alongAxis(net, 1, slopes, toKnots).point;
  vec3 point = jet.point.xyz / jet.point.w;
  return SurfacePoint(origin + point, jet.point.w, slopeU.xyz - point * slopeU.w, jet.slope.xyz - point * jet.slope.w);
}

// Vertex `index` of `steps` along a side, in local coordinates. Both patches at a side hold the same Bézier curve,
// whatever their own knots, and every step here is `precise`, so they get the same bits.
vec3 sidePoint(uint offset, PatchHeader header, uint side, uint index, uint steps) {
  uvec2 netSize = degreesOf(header) + 1;
  uvec4 codes = uvec4(header.sides) >> uvec4(0, 8, 16, 24) & 0xff;
  uvec3 earlier = (codes.xyz / 2 + 1) * uvec3(lessThan(uvec3(0, 1, 2), uvec3(side)));
  uint curve = offset + kHeaderLength + netSize.x * netSize.y + earlier.x + earlier.y + earlier.z;
  uint code = header.sides >> 8 * side & 0xff;
  int degree = int(code / 2);
  if (code % 2 == 1) index = steps - index;

  // A corner is the curve's own end, which the other sides there share.
  vec3 origin = patchVector(curve + (index == steps ? degree : 0)).xyz;
  vec4 points[kMostPoints];
  loadPoints(curve, degree, origin, points);
  precise float t = float(index) / float(steps);
  vec4 point = deCasteljau(points, degree, t).point;
  precise vec3 result = origin + point.xyz / point.w;
  return index == steps ? origin : result;
}
