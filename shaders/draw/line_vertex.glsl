// A vertex of a dot or of a ribbon, both of which face the viewer. Each segment of a ribbon is a rectangle of its own
// that overhangs both ends, so no joint can open; the quads between the rectangles lie within the overhangs.

// Bends a piece's square into a small disc about its anchor.
Vertex dotVertex(Piece piece, PatchHeader header, Pose pose, uvec2 index) {
  vec2 square = 2 * vec2(piece.first + index) / piece.steps - 1;
  vec2 disc = square * sqrt(1 - square.yx * square.yx / 2);
  float radius = kDotRadius * frame.lineScale;
  vec4 clip = nearer(clipFromView(viewFromLocal(pose, header.anchor.xyz)), 3 * radius);
  return Vertex(vec4(clip.xy + disc * radius * frame.clipPerPixel * clip.w, clip.zw), vec3(0), 1);
}

vec3 curveInView(Piece piece, PatchHeader header, Pose pose, uint index) {
  SpanNet net = spanNetAt(piece.offset, header, vec2(float(index) / piece.steps.x, 0));
  return viewFromLocal(pose, header.anchor.xyz + curvePoint(net));
}

// Of the two faces' outer normals at `t`, the one that faces the viewer more.
vec3 frontNormal(Piece piece, PatchHeader header, Pose pose, float t, vec3 toEye) {
  float place = mix(header.cell.x, header.cell.z, t) * (kRibbonNormals - 1);
  uint before = min(uint(place), kRibbonNormals - 2);
  uint offset = piece.offset + header.extra + 1 + 2 * before;
  mat3 toView = normalMatrix(pose);
  vec3 first = unitAlong(toView * mix(patchVector(offset), patchVector(offset + 2), place - before).xyz);
  vec3 second = unitAlong(toView * mix(patchVector(offset + 1), patchVector(offset + 3), place - before).xyz);
  return dot(first, toEye) > dot(second, toEye) ? first : second;
}

Vertex ribbonVertex(Piece piece, PatchHeader header, Pose pose, uvec2 index) {
  bool atEnd = index.x % 2 == 1;
  uint own = piece.first.x + (index.x + 1) / 2;
  vec3 point = curveInView(piece, header, pose, own);
  vec3 other = curveInView(piece, header, pose, atEnd ? own - 1 : own + 1);
  capture(header, vec2(float(own) / piece.steps.x, 0), point, vec3(0));

  // A segment has a direction in the picture only in front of the eye, so what is too near to show is cut off.
  float limit = -pose.nearestDepth / 2;
  if (isPerspective() && max(point.z, other.z) > limit) {
    if (min(point.z, other.z) >= limit) return Vertex(clipFromView(point), vec3(0, 0, 1), 1);
    vec3 crossing = vec3(mix(point.xy, other.xy, (limit - point.z) / (other.z - point.z)), limit);
    if (point.z > limit)
      point = crossing;
    else
      other = crossing;
  }
  vec4 clip = clipFromView(point);
  vec4 otherClip = clipFromView(other);
  vec2 run = (otherClip.xy / otherClip.w - clip.xy / clip.w) / frame.clipPerPixel * (atEnd ? -1 : 1);
  vec2 along = dot(run, run) > 1e-12 ? normalize(run) : vec2(1, 0);

  vec3 toEye = isPerspective() ? -normalize(point) : vec3(0, 0, 1);
  float pixel = frame.clipPerPixel.x / frame.clipFromLateral.x * clip.w;
  float gap = header.anchor.w * pose.stretch / (toEye.z * pixel);
  // The seal is wider by two roundings, and narrower by what they took from the tolerances of the rims and itself.
  const float kSealPerRounding = 2 - kRoundings * (kRimFraction + kSealFraction);
  float radius = kRole == kRoleSeal ? max(frame.sealHalfWidth + kSealPerRounding * pose.rounding / pixel, 0) + gap
                 : frame.lineScale * (kRole == kRoleEdgeLine ? kEdgeLineHalfWidth
                                      : kRole == kRoleCurve  ? kCurveHalfWidth
                                                             : kNetLineHalfWidth);
  vec2 offset = (atEnd ? along : -along) + (index.y == 0 ? -1 : 1) * vec2(-along.y, along.x);
  clip.xy += offset * radius * frame.clipPerPixel * clip.w;

  // Lines show over the faces that they lie on.
  if (kRole != kRoleSeal) return Vertex(nearer(clip, radius + (kRole == kRoleEdgeLine ? 1.5 + gap : 2.5)), vec3(0), 1);
  // The seal stays behind the faces, but for a mask it also hides the rim of one that faces away.
  vec3 normal = frontNormal(piece, header, pose, float(own) / piece.steps.x, toEye);
  bool inFront = kShade == kShadeMask && dot(normal, toEye) > kLeastFacing;
  return Vertex(nearer(clip, inFront ? radius : -radius), normal, 1);
}

Vertex evaluateVertex(Piece piece, uvec2 index) {
  PatchHeader header = headerAt(piece.offset);
  Pose pose = poseAt(piece.pose);
  return kRole == kRoleDot ? dotVertex(piece, header, pose, index) : ribbonVertex(piece, header, pose, index);
}

#ifndef COMPUTE
// Linear, or for the shade of levels the level on the colour scale. Its w is 1 if no inner side of the part can show.
layout(location = 0) flat out vec4 outColor;
layout(location = 1) out vec3 outNormal;

const vec3 kCurveColor = vec3(1.0, 0.74, 0.3);

void emitVertex(Piece piece, uvec2 index, Vertex vertex) {
  Pose pose = poseAt(piece.pose);
  vec3 fallback = kRole == kRoleSeal ? kFaceColor : kCurveColor;
  vec3 color = colorOf(headerAt(piece.offset), pose, piece.isHighlighted, fallback);
  if (kRole == kRoleEdgeLine) color = kPass == kPassBehind ? kHighlightColor / 2 : kEdgeColor;
  bool hidesInside = kRole == kRoleSeal && has(pose.flags, kClosedFlag) && has(pose.flags, kSeenFromOutsideFlag);
  outColor = vec4(kShade == kShadeLevel ? vec3(levelOnScale(piece)) : linearFromSrgb(color), hidesInside);
  outNormal = vertex.normal;
  gl_Position = vertex.position;
}
#endif
