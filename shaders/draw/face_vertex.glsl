// A vertex of a face.

// The index in the whole patch's grid. Running u backwards turns the triangles over.
uvec2 patchIndex(Piece piece, PatchHeader header, Pose pose, uvec2 index) {
  bool turnsOver = isTurned(header, pose) && frontIsOuter(header, pose);
  return piece.first + uvec2(turnsOver ? piece.count.x - index.x : index.x, index.y);
}

Vertex evaluateVertex(Piece piece, uvec2 pieceIndex) {
  PatchHeader header = headerAt(piece.offset);
  Pose pose = poseAt(piece.pose);
  uvec2 index = patchIndex(piece, header, pose, pieceIndex);
  vec2 uv = vec2(index) / piece.steps;
  // A pole has a normal only as a limit. This moves only vertices on a side, which take their place from its curve.
  vec2 inset = has(header.shape, kPoleFlag) ? 1e-3 / piece.steps : vec2(0);
  SurfacePoint surface = surfacePoint(spanNetAt(piece.offset, header, clamp(uv, inset, 1 - inset)));

  vec3 local = header.anchor.xyz + surface.point;
  bool alongU = index.y == 0 || index.y == piece.steps.y;
  if (alongU || index.x == 0 || index.x == piece.steps.x) {
    uint side = alongU ? (index.y == 0 ? 0 : 2) : (index.x == 0 ? 3 : 1);
    local = sidePoint(piece.offset, header, side, alongU ? index.x : index.y, alongU ? piece.steps.x : piece.steps.y);
  }
  vec3 view = viewFromLocal(pose, local);

  mat3 linear = mat3(pose.viewFromLocal);
  vec3 normal = cross(rescaled(linear * surface.alongU), rescaled(linear * surface.alongV));
  normal = unitAlong(has(header.shape, kPlaneFlag) ? normalMatrix(pose) * header.normalCone.xyz
                     : isTurned(header, pose)      ? -normal
                                                   : normal);
  capture(header, uv, view, normal);
  return Vertex(clipFromView(view), normal, surface.weight);
}

#ifndef COMPUTE
// The patch's offset, its pose, its trim table's offset or 0, and that table's side.
layout(location = 0) flat out uvec4 outPatch;
#ifndef MASK
// (u, v) is xy / zw. Over the weight, they interpolate as a rational patch's own parameters do.
layout(location = 1) out vec4 outParameters;
// On the triangles' front, or for a plane on the side that shows.
layout(location = 2) out vec3 outNormal;
// Linear, and for a plane already lit diffusely. Its w is the level on the colour scale, or else the opacity.
layout(location = 3) flat out vec4 outColor;
// The cosine between outNormal and the ray to the eye.
layout(location = 5) out float outFacing;
#endif
#if defined(TRIMMED) || defined(MASK)
layout(location = 4) out vec4 outTrimParameters;
#endif
invariant gl_Position;

void emitVertex(Piece piece, uvec2 pieceIndex, Vertex vertex) {
  PatchHeader header = headerAt(piece.offset);
  Pose pose = poseAt(piece.pose);
  outPatch = uvec4(piece.offset, piece.pose, kRole == kRoleRim ? piece.offset + header.extra : 0, header.tableSide);
  bvec2 isPlain = notEqual(header.shape & uvec2(kExtrusionFlag, 2 * kExtrusionFlag), uvec2(0));
  vec2 perWeight = mix(vec2(1 / vertex.weight), vec2(1), isPlain);
  vec4 parameters = vec4(vec2(patchIndex(piece, header, pose, pieceIndex)) / piece.steps * perWeight, perWeight);
#if defined(TRIMMED) || defined(MASK)
  outTrimParameters = parameters;
#endif
#ifndef MASK
  outParameters = parameters;
  vec3 normal = frontIsOuter(header, pose) ? vertex.normal : -vertex.normal;
  vec3 color = linearFromSrgb(colorOf(header, pose, piece.isHighlighted, kFaceColor));
  vec3 toEye = isPerspective() ? vec3(-vertex.position.xy / frame.clipFromLateral, vertex.position.w) : vec3(0, 0, 1);
  if (kNormalSource == kNormalOfPlane && kPass != kPassCaps) {
    normal = dot(normal, toEye) < 0 ? -normal : normal;
    color *= diffuseLight(normal);
  }
  outNormal = normal;
  outFacing = kSilhouettes ? dot(normal, normalize(toEye)) : 1;
  outColor = vec4(color, kShade == kShadeLevel ? levelOnScale(piece) : opacityOf(header, pose));
#endif
  gl_Position = kWireframe ? nearer(vertex.position, 2) : vertex.position;
}
#endif
