#version 450
// Cuts the grid of one slot's patch into pieces, by walking a quadtree over it. Pieces share the grid's vertices, so
// they meet without cracks however they are cut, and nothing has to be stored for them but their ranges.
#include "shaders/tessellate/selection.glsl"
#include "shaders/draw/horner.glsl"

// The surface over a range of the grid lies within Flatness's bound of the hull of the range's four corners.
bool isOffPicture(Piece piece, PatchHeader header, Pose pose, bool isTested) {
  uvec2 degree = degreesOf(header);
  Net net = Net(piece.offset + kHeaderLength, degree.x, degree.y, true);
  vec4 beyond = vec4(isTested ? 1e30 : -1e30);
  for (uint corner = 0; corner < (isTested ? 4 : 0); ++corner) {
    vec4 point = netPoint(net, vec2(piece.first + piece.count * uvec2(corner % 2, corner / 2)) / piece.steps);
    beyond = min(beyond, beyondSides(viewFromLocal(pose, header.anchor.xyz + point.xyz / point.w)));
  }
  vec2 size = vec2(piece.count) / piece.steps;
  vec2 balanced = header.flatness.xy * size;
  float error = min(dot(header.flatness.zw, size * size), max(balanced.x * balanced.x, balanced.y * balanced.y));
  return any(greaterThan(beyond, vec4(pose.stretch * (error + header.anchor.w))));
}

// The cells with arcs that lie below and to the left of a corner of cells.
uint crossedCellsBefore(uint table, uint side, uvec2 corner) {
  return min(corner.x, corner.y) == 0 ? 0 : patchWords(table + (corner.y - 1) * side + corner.x - 1).w;
}

const uint kTrimmedAway = 0xffffffff;

// The role that draws a range of a face's grid, or kTrimmedAway.
uint roleByTrims(Piece piece, PatchHeader header) {
  uint side = header.tableSide;
  if (side == 0) return kRoleInterior;
  uint table = piece.offset + header.extra;
  uvec2 low = piece.first * side / piece.steps;
  uvec2 high = ((piece.first + piece.count) * side + piece.steps - 1) / piece.steps;
  uint crossed = crossedCellsBefore(table, side, high) + crossedCellsBefore(table, side, low) -
                 crossedCellsBefore(table, side, uvec2(low.x, high.y)) -
                 crossedCellsBefore(table, side, uvec2(high.x, low.y));
  // Caps may overlap, and only within one batch does each cover all of those before it.
  uint kept = job.flags / kPassUnit == kPassCaps ? kRoleRim : kRoleInterior;
  return crossed > 0 ? kRoleRim : patchWords(table + low.y * side + low.x).z == 1 ? kept : kTrimmedAway;
}

void add(Piece piece, uint role, inout uvec3 sums) {
  if (has(job.flags, kWritesPiecesFlag) && sums.x <= job.pieceCapacity)
    pieces[sums.x] = StoredPiece(packPiece(piece), sums.y, sums.z, uvec2(0));
  uvec2 vertices = quadsOf(piece, role) + 1;
  sums = addSums(sums, uvec3(1, vertices.x * vertices.y, piece.count.x * piece.count.y));
}

void addPieces(Slot slot, inout uvec3 sums) {
  uint role = slot.flags & kRoleMask;
  PatchHeader header = headerAt(slot.offset);
  Pose pose = poseAt(slot.pose);
  Piece piece = Piece(slot.offset, slot.pose, unpackPair(slot.steps), uvec2(0), uvec2(0),
                      has(slot.flags, kHighlightedFlag));
  uint root = 1u << findMSB(2 * max(piece.steps.x, piece.steps.y) - 1);
  uint largestPiece = unpackPair(job.pieceSteps)[role >= kRoleSeal ? 1 : 0];
  uint smallestRim = clamp(root / (slot.flags / kTrimPartsUnit), 1, largestPiece);
  // Drivers stop a shader that runs too long, lavapipe after 65,535 turns of its loops. What is not tested is drawn.
  const uint kTurnsForCulling = 24000;
  uvec2 order = degreesOf(header) + 1;
  bool isWorthCulling = has(slot.flags, kStraddlesFlag) && root > largestPiece;
  uint testedNodes = isWorthCulling ? kTurnsForCulling / (4 * order.x * (order.y + 1)) : 0;

  for (uint node = 0, size = root; size <= root; ++node) {
    bool isDrawn = all(lessThan(piece.first, piece.steps));
    piece.count = min(uvec2(size), piece.steps - piece.first);
    if (isOffPicture(piece, header, pose, isDrawn && node < testedNodes && size >= largestPiece)) isDrawn = false;
    uint drawnBy = isDrawn && role <= kRoleRim ? roleByTrims(piece, header) : role;
    // Both roles of a face must cut it alike, until one of them has all of a range.
    bool isMixed = drawnBy == kRoleRim && size > smallestRim;
    if (isDrawn && (isMixed || (drawnBy == role && size > largestPiece))) {
      size /= 2;
    } else {
      if (isDrawn && drawnBy == role) add(piece, role, sums);
      // On to the next sibling, of this node or of the nearest ancestor that has one. After the root there is none.
      size <<= findLSB(~((piece.first.x & piece.first.y) / size));
      piece.first &= ~(size - 1);
      piece.first = has(piece.first.x, size) ? uvec2(piece.first.x - size, piece.first.y + size)
                                             : piece.first + uvec2(size, 0);
      if (size == root) size *= 2;
    }
  }
}

void main() {
  uint index = itemIndex();
  Slot slot = slots[index];
  bool writes = has(job.flags, kWritesPiecesFlag);
  if (!writes && has(slot.flags, kSharesStepsFlag)) {
    slot.steps = packPair(uvec2(words[slot.sums.x], words[slot.sums.y]));
    slots[index].steps = slot.steps;
  }
  uvec3 sums = writes ? sumsBefore(index) : uvec3(0);
  if (slot.steps != 0) addPieces(slot, sums);
  if (!writes) slots[index].sums = uvec4(sums, 0);
  // The last slot is always empty.
  if (writes && index + 1 == job.count && sums.x <= job.pieceCapacity)
    pieces[sums.x] = StoredPiece(uvec4(0), sums.y, sums.z, uvec2(0));
}
