// A ribbon along an edge, facing the viewer: with kOverlay the dark line that shows the edge, and otherwise
// what seals the gap between its faces. Each segment is a rectangle of its own that overhangs both ends, so no
// joint can open; the quads between the rectangles lie within the overhangs.

layout(location = 1) out vec3 outNormal;
layout(location = 2) out vec3 outToEye;

const float kEdgeHalfWidth = 0.55;

vec3 curveInView(Piece piece, PatchHeader header, float t) {
  vec4 point = rowJet(netOf(piece, header), 0, t, vec3(0)).point;
  return viewFromLocal(piece, header.anchor.xyz + point.xyz / point.w);
}

// Of the two faces' outer normals at `t`, the one that faces the viewer more.
vec3 frontNormal(Piece piece, PatchHeader header, float t, vec3 toEye) {
  float place = mix(header.cell.x, header.cell.z, t) * (kSeamNormals - 1);
  uint before = min(uint(place), kSeamNormals - 2);
  uint offset = piece.offset + header.extra + 1 + 2 * before;
  mat3 m = mat3(poseMatrix(piece));
  mat3 normalMatrix = mat3(cross(m[1], m[2]), cross(m[2], m[0]), cross(m[0], m[1])) * sign(determinant(m));
  float share = place - before;
  vec3 first = normalize(normalMatrix * mix(pageVector(offset), pageVector(offset + 2), share).xyz);
  vec3 second = normalize(normalMatrix * mix(pageVector(offset + 1), pageVector(offset + 3), share).xyz);
  return dot(first, toEye) > dot(second, toEye) ? first : second;
}

void emitVertex(Piece piece, PatchHeader header, uvec2 index) {
  uint column = index.x;
  uint segments = (piece.levelU + 1) / 2;
  vec3 start = curveInView(piece, header, float(column / 2) / segments);
  vec3 end = curveInView(piece, header, float(column / 2 + 1) / segments);
  vec3 point = column % 2 == 0 ? start : end;

  vec3 toEye = frame.clipFromDepth.z == 0 ? vec3(0, 0, 1) : -normalize(point);
  vec2 run = clipFromView(end).xy / clipFromView(end).w - clipFromView(start).xy / clipFromView(start).w;
  run /= frame.clipPerPixel;
  vec2 along = dot(run, run) > 1e-12 ? normalize(run) : vec2(1, 0);

  vec4 clip = clipFromView(point);
  float pixel = frame.clipPerPixel.x / frame.clipFromLateral.x * clip.w;
  float gap = pageVector(piece.offset + header.extra).x * poseStretch(piece) / toEye.z;
  float radius = kOverlay ? kEdgeHalfWidth : frame.seamHalfWidth + gap / pixel;
  vec2 offset = (column % 2 == 0 ? -along : along) + (index.y == 0 ? -1 : 1) * vec2(-along.y, along.x);
  clip.xy += offset * radius * frame.clipPerPixel * clip.w;

  outNormal = frontNormal(piece, header, float((column + 1) / 2) / segments, toEye);
  outToEye = toEye;
  // The seal stays behind the faces, but for a mask it also hides the rim of one that faces away.
  bool inFront = kOverlay || (kShade == kShadeMask && dot(outNormal, toEye) > kLeastFacing);
  gl_Position = nearer(clip, inFront ? radius + (kOverlay ? 1.5 + gap / pixel : 0) : -radius);
}
