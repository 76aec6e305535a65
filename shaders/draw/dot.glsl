// Bends a piece's square into a small disc about its anchor.
const float kRadiusInPixels = 3.5;

void emitVertex(Piece piece, PatchHeader header, uvec2 index) {
  vec2 square = 2 * vec2(index) / piece.levelU - 1;
  vec2 disc = square * sqrt(1 - square.yx * square.yx / 2);
  vec4 clip = nearer(clipFromView(viewFromLocal(piece, header.anchor.xyz)), 3 * kRadiusInPixels);
  gl_Position = vec4(clip.xy + disc * kRadiusInPixels * frame.clipPerPixel * clip.w, clip.zw);
}
