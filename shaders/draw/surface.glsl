#ifndef MASK
// (u, v, 1) over the weight: a rational patch is close to its triangles under this interpolation.
layout(location = 1) out vec3 outParameters;
#endif
#ifdef TRIMMED
layout(location = 2) out vec3 outTrimParameters;
#endif
invariant gl_Position;

// `point` is as gridPoint gives it.
void emitVertex(Piece piece, PatchHeader header, uvec2 index, vec4 point) {
  vec2 uv = vec2(index) / uvec2(piece.levelU, piece.levelV);
  vec3 view = viewFromLocal(piece, point.xyz);
#ifndef MASK
  outParameters = vec3(uv, 1) / point.w;
#endif
#ifdef TRIMMED
  outTrimParameters = vec3(uv, 1) / point.w;
#endif
  gl_Position = kOverlay ? nearer(clipFromView(view), 2) : clipFromView(view);
  capture(header, uv, view);
}
