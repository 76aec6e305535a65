// Trimming by a patch's table; interface.h gives its layout. Each vec4 here has an entry for each sample of the pixel.
#include "shaders/draw/samples.glsl"

// Positive where the offset (x, y) is to the left of `direction`.
vec4 leftOf(vec2 direction, vec4 x, vec4 y) {
  precise vec4 area = direction.x * y - direction.y * x;
  return area;
}

// The samples at (u, v) that one cell keeps. Each chord between its anchor and a sample flips the anchor's answer, and
// so does lying between a chord and its arc. Two chords judge their common end by the same bits, and a chord and its
// arc judge the chord by the same bits, so no crossing counts twice or not at all.
int keptInCell(uint table, uint side, uvec2 cell, vec4 u, vec4 v) {
  uvec4 entry = patchWords(table + cell.y * side + cell.x);
  vec2 anchor = (vec2(cell) + vec2(kAnchorU, kAnchorV)) / side;
  int kept = entry.z == 1 ? 15 : 0;
  for (uint i = entry.x; i < entry.y; i += 2) {
    vec4 chord = patchVector(table + i);
    vec4 arc = patchVector(table + i + 1);
    int straddles = maskOf(lessThan(leftOf(chord.xy - anchor, u - anchor.x, v - anchor.y), vec4(0))) ^
                    maskOf(lessThan(leftOf(chord.zw - anchor, u - anchor.x, v - anchor.y), vec4(0)));
    vec4 height = leftOf(chord.zw - chord.xy, u - chord.x, v - chord.y);
    // Beyond the chord's ends this makes the arc's height 0, so that nothing lies between them.
    vec4 s = clamp(arc.z * (u - chord.x) + arc.w * (v - chord.y), 0, 1);
    int beyondChord = maskOf(lessThan(height, vec4(0)));
    int beyondArc = maskOf(lessThan(height, s * (1 - s) * mix(arc.xxxx, arc.yyyy, s)));
    kept ^= (straddles & beyondChord) ^ beyondChord ^ beyondArc;
  }
  return kept;
}

// The samples of this pixel that the trim keeps. `perX` and `perY` are the parameters' change across it.
int keptSamples(uint table, uint side, vec2 uv, vec2 perX, vec2 perY) {
  // Just inside the patch, since a trim along its side is not listed.
  const float kInset = 1e-7;
  vec4 u = clamp(uv.x + kSamplesX * perX.x + kSamplesY * perY.x, kInset, 1 - kInset);
  vec4 v = clamp(uv.y + kSamplesX * perX.y + kSamplesY * perY.y, kInset, 1 - kInset);
  uvec4 cells = min(uvec4(u * side), side - 1) | min(uvec4(v * side), side - 1) << 16;
  int kept = 0;
  // All four are usually in one cell.
  for (int open = 15; open != 0;) {
    uint cell = (open & 1) != 0 ? cells.x : (open & 2) != 0 ? cells.y : (open & 4) != 0 ? cells.z : cells.w;
    int inCell = maskOf(equal(cells, uvec4(cell)));
    kept |= inCell & keptInCell(table, side, unpackPair(cell), u, v);
    open &= ~inCell;
  }
  return kept;
}
