// Curvature from a patch's exact first and second derivatives.

// Sums the three points of de Casteljau's last step but one, each by Horner's scheme.
#define SECOND_ORDER(Type, degree, t, fetch)                                              \
  Type before = fetch(0);                                                                 \
  Type after = fetch(min(2, degree));                                                     \
  Type middle = degree == 1 ? (before + after) / 2 : fetch(1);                            \
  Type first = before, second = middle, third = after;                                    \
  float term = 1;                                                                         \
  for (uint i = 1; i + 1 < degree; ++i) {                                                 \
    before = middle;                                                                      \
    middle = after;                                                                       \
    after = fetch(i + 2);                                                                 \
    term = nextTerm(term, degree - 2, i, t);                                              \
    first = first * (1 - t) + term * before;                                              \
    second = second * (1 - t) + term * middle;                                            \
    third = third * (1 - t) + term * after;                                               \
  }                                                                                       \
  float n = max(degree, 2);                                                               \
  Type value = (first * (1 - t) + second * t) * (1 - t) + (second * (1 - t) + third * t) * t; \
  Type slope = n * ((second - first) * (1 - t) + (third - second) * t);                   \
  Type acceleration = n * (n - 1) * ((third - second) - (second - first))

// A homogeneous point of a row, and its first two derivatives.
mat3x4 rowDerivatives(Net net, uint row, float u, vec3 origin) {
#define POINT(i) homogeneous(net, rowOffset(net, row) + (i), origin)
  SECOND_ORDER(vec4, net.degreeU, u, POINT);
  return mat3x4(value, slope, acceleration);
}

// As a fraction of the range. `normal` is the outer unit normal in view space.
float curvatureInRange(Net net, vec2 uv, mat3 viewFromNet, vec3 normal) {
  vec3 origin = nearestCorner(net, uv);
#define ROW(j) rowDerivatives(net, (j), uv.x, origin)
  SECOND_ORDER(mat3x4, net.degreeV, uv.y, ROW);
  // The terms that the quotient rule adds to second derivatives are tangent, so the normal ignores them.
  vec3 point = value[0].xyz / value[0].w;
#define PLAIN(derivative) (viewFromNet * (derivative.xyz - derivative.w * point) / value[0].w)
  vec3 alongU = PLAIN(value[1]);
  vec3 alongV = PLAIN(slope[0]);
  vec2 speed = max(vec2(length(alongU), length(alongV)), 1e-18);
  vec3 form = -vec3(dot(normal, PLAIN(value[2])), dot(normal, PLAIN(slope[1])), dot(normal, PLAIN(acceleration[0])));
  form = form / speed.xxy * frame.analysis.w / speed.xyy;
  vec3 across = cross(alongU / speed.x, alongV / speed.y);
  float cosine = dot(alongU / speed.x, alongV / speed.y);
  float sum = kShade == kShadeGaussian ? form.x * form.z - form.y * form.y : (form.x + form.z) / 2 - cosine * form.y;
  return sum / max(dot(across, across), 1e-12);
}
