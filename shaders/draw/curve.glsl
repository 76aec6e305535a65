void emitVertex(Piece piece, PatchHeader header, uvec2 index) {
  float t = float(index.x) / piece.levelU;
  vec4 point = rowJet(netOf(piece, header), 0, t, vec3(0)).point;
  vec3 view = viewFromLocal(piece, header.anchor.xyz + point.xyz / point.w);
  gl_Position = nearer(clipFromView(view), 3);  // A curve on a face shows over it.
  capture(header, vec2(t, 0), view);
}
