// Trimming by a patch's table; interface.h gives its layout.

uint tableWord(uint table, uint index) {
  return pageWords(table + index / 4)[index % 4];
}

uvec2 cellOf(vec2 uv, uint side) {
  return min(uvec2(uv * side), side - 1);
}

float leftOf(vec2 direction, vec2 offset) {
  precise float area = direction.x * offset.y - direction.y * offset.x;
  return area;
}

// Each segment between the cell's anchor and the point flips the anchor's answer. Two segments judge their
// common end by the same bits, so no crossing counts twice or not at all.
bool isKept(uint table, uint side, vec2 uv) {
  uvec2 cell = cellOf(uv, side);
  uint entry = tableWord(table, 1 + cell.y * side + cell.x);
  uint end = tableWord(table, 2 + cell.y * side + cell.x) / 2;
  vec2 anchor = (vec2(cell) + vec2(kAnchorU, kAnchorV)) / side;
  bool kept = entry % 2 == 1;
  for (uint i = entry / 2; i < end; ++i) {
    vec4 line = pageVector(table + i);
    bool straddles = (leftOf(uv - anchor, line.xy - anchor) > 0) != (leftOf(uv - anchor, line.zw - anchor) > 0);
    kept = kept != (straddles && leftOf(line.zw - line.xy, uv - line.xy) < 0);
  }
  return kept;
}

// The samples of this pixel that the trim keeps. `perX` and `perY` are the parameters' change across it.
int keptSamples(uint table, vec2 uv, vec2 perX, vec2 perY) {
  uint side = tableWord(table, 0);
#ifdef MASK
  return isKept(table, side, clamp(uv, 0, 1)) ? 1 : 0;
#else
  vec2 reach = (abs(perX) + abs(perY)) / 2;
  uvec2 cell = cellOf(clamp(uv - reach, 0, 1), side);
  uint entry = tableWord(table, 1 + cell.y * side + cell.x);
  bool empty = tableWord(table, 2 + cell.y * side + cell.x) / 2 == entry / 2;
  if (empty && cell == cellOf(clamp(uv + reach, 0, 1), side)) return entry % 2 == 1 ? 15 : 0;

  // Vulkan's standard places for four samples: each is the one before it turned by a right angle.
  const int bits[4] = int[](1, 2, 8, 4);
  vec2 place = vec2(-0.125, -0.375);
  int mask = 0;
  for (int i = 0; i < 4; ++i) {
    if (isKept(table, side, clamp(uv + place.x * perX + place.y * perY, 0, 1))) mask |= bits[i];
    place = vec2(-place.y, place.x);
  }
  return mask;
#endif
}
