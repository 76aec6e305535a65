// Bézier curves and patches in a page. Sums over the Bernstein basis use Horner's scheme in t and 1 - t,
// which takes linear time and no array, and whose factors are all positive.

struct Net {
  uint offset;
  uint degreeU;
  uint degreeV;
};

Net netOf(Piece piece, PatchHeader header) {
  return Net(piece.offset + kHeaderLength, kDegreeU != kAnyDegree ? kDegreeU : header.shape % kDegreeVUnit,
             kDegreeV != kAnyDegree ? kDegreeV : header.shape % kReversedFlag / kDegreeVUnit);
}

uint rowOffset(Net net, uint row) {
  return net.offset + row * (net.degreeU + 1);
}

vec4 homogeneous(uint offset, vec3 origin) {
  vec4 point = pageVector(offset);
  return kRational ? vec4((point.xyz - origin) * point.w, point.w) : vec4(point.xyz - origin, 1);
}

// Turns C(degree, i - 1) t^(i - 1) into C(degree, i) t^i.
float nextTerm(float term, uint degree, uint i, float t) {
  return term * t * (float(degree - i + 1) / float(i));
}

// A homogeneous point of a curve, and its derivative over the degree.
struct Jet {
  vec4 point;
  vec4 slope;
};

// Sums the two points of de Casteljau's last step.
Jet rowJet(Net net, uint row, float u, vec3 origin) {
  uint offset = rowOffset(net, row);
  vec4 previous = homogeneous(offset + 1, origin);
  vec4 first = homogeneous(offset, origin);
  vec4 second = previous;
  float term = 1;
  for (uint i = 1; i < net.degreeU; ++i) {
    vec4 next = homogeneous(offset + i + 1, origin);
    term = nextTerm(term, net.degreeU - 1, i, u);
    first = first * (1 - u) + term * previous;
    second = second * (1 - u) + term * next;
    previous = next;
  }
  return Jet(first * (1 - u) + second * u, second - first);
}

// Homogeneous, and measured from the anchor.
vec4 netPoint(Net net, vec2 uv) {
  vec4 sum = rowJet(net, 0, uv.x, vec3(0)).point;
  float term = 1;
  for (uint row = 1; row <= net.degreeV; ++row) {
    term = nextTerm(term, net.degreeV, row, uv.y);
    sum = sum * (1 - uv.y) + term * rowJet(net, row, uv.x, vec3(0)).point;
  }
  return sum;
}

// Measuring from here makes a collapsed side exactly zero, so that the small tangents beside a pole lose no
// digits.
vec3 nearestCorner(Net net, vec2 uv) {
  return pageVector(rowOffset(net, uv.y < 0.5 ? 0 : net.degreeV) + (uv.x < 0.5 ? 0 : net.degreeU)).xyz;
}

// Positive multiples of Su and Sv.
void netTangents(Net net, vec2 uv, out vec3 alongU, out vec3 alongV) {
  vec3 origin = nearestCorner(net, uv);
  Jet first = rowJet(net, 0, uv.x, origin);
  Jet previous = rowJet(net, 1, uv.x, origin);
  Jet second = previous;
  float term = 1;
  float rest = 1 - uv.y;
  for (uint row = 1; row < net.degreeV; ++row) {
    Jet next = rowJet(net, row + 1, uv.x, origin);
    term = nextTerm(term, net.degreeV - 1, row, uv.y);
    first = Jet(first.point * rest + term * previous.point, first.slope * rest + term * previous.slope);
    second = Jet(second.point * rest + term * next.point, second.slope * rest + term * next.slope);
    previous = next;
  }
  vec4 point = first.point * rest + second.point * uv.y;
  vec4 slopeU = first.slope * rest + second.slope * uv.y;
  vec4 slopeV = second.point - first.point;
  alongU = kRational ? slopeU.xyz * point.w - point.xyz * slopeU.w : slopeU.xyz;
  alongV = kRational ? slopeV.xyz * point.w - point.xyz * slopeV.w : slopeV.xyz;
}

// Vertex `index` of `level` steps along a side. Both patches at a side hold the same curve, and this code
// depends on no specialisation constant, so they get the same bits.
vec3 sidePoint(Net net, PatchHeader header, uint side, uint index, uint level) {
  uint offset = rowOffset(net, net.degreeV + 1);
  uint code = header.sides.x;
  for (uint earlier = 0; earlier < 3; ++earlier) {
    if (earlier < side) {
      offset += code / 2 + 1;
      code = header.sides[earlier + 1];
    }
  }
  uint degree = code / 2;
  if (code % 2 == 1) index = level - index;
  if (index == level) return pageVector(offset + degree).xyz;

  vec4 start = pageVector(offset);
  precise float t = float(index) / float(level);
  precise float term = 1;
  precise vec4 sum = vec4(0, 0, 0, start.w);
  for (uint i = 1; i <= degree; ++i) {
    vec4 point = pageVector(offset + i);
    term = term * t * (float(degree - i + 1) / float(i));
    sum = sum * (1 - t) + (term * point.w) * vec4(point.xyz - start.xyz, 1);
  }
  precise vec3 result = start.xyz + sum.xyz / sum.w;
  return result;
}

// The point, before its pose, at these indices of a surface piece's grid; and its weight.
vec4 gridPoint(Piece piece, PatchHeader header, uvec2 index) {
  Net net = netOf(piece, header);
  uvec2 level = uvec2(piece.levelU, piece.levelV);
  bool alongU = index.y == 0 || index.y == level.y;
  bool onSide = alongU || index.x == 0 || index.x == level.x;
  vec4 point = kRational || !onSide ? netPoint(net, vec2(index) / level) : vec4(1);
  if (!onSide) return vec4(header.anchor.xyz + point.xyz / point.w, point.w);
  uint side = alongU ? (index.y == 0 ? 0 : 2) : (index.x == 0 ? 3 : 1);
  return vec4(sidePoint(net, header, side, alongU ? index.x : index.y, alongU ? level.x : level.y), point.w);
}
