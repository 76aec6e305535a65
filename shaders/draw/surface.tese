#version 450
#include "shaders/draw/bezier.glsl"
#include "shaders/draw/capture.glsl"

// The domain's origin is its upper left corner, so `cw` winds triangles about Su x Sv.
layout(quads, equal_spacing, cw) in;
layout(location = 0) in uvec4 inPiece[];
layout(location = 0) flat out uvec4 outPiece;
#ifndef MASK
// (u, v, 1) over the weight: a rational patch is close to its triangles under this interpolation.
layout(location = 1) out vec3 outParameters;
#endif
#ifdef TRIMMED
layout(location = 2) out vec3 outTrimParameters;
#endif
invariant gl_Position;

void main() {
  Piece piece = pieceOf(inPiece[0]);
  PatchHeader header = headerOf(piece);
  Net net = netOf(piece, header);
  uvec2 level = uvec2(piece.levelU, piece.levelV);
  // At level 1 the tessellator adds a row in the middle, which this folds onto the side.
  uvec2 index = uvec2(gl_TessCoord.xy * level + 0.25);
  vec2 uv = vec2(index) / level;

  bool alongU = index.y == 0 || index.y == level.y;
  bool onSide = alongU || index.x == 0 || index.x == level.x;
  vec4 point = kRational || !onSide ? netPoint(net, uv) : vec4(1);
  vec3 local = header.anchor.xyz + point.xyz / point.w;
  if (onSide) {
    uint side = alongU ? (index.y == 0 ? 0 : 2) : (index.x == 0 ? 3 : 1);
    local = sidePoint(net, header, side, alongU ? index.x : index.y, alongU ? level.x : level.y);
  }

  vec3 view = viewFromLocal(piece, local);
  outPiece = inPiece[0];
#ifndef MASK
  outParameters = vec3(uv, 1) / point.w;
#endif
#ifdef TRIMMED
  outTrimParameters = vec3(uv, 1) / point.w;
#endif
  gl_Position = kOverlay ? nearer(clipFromView(view), 2) : clipFromView(view);
  capture(header, uv, view);
}
