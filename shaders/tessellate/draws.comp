#version 450
// Writes the indirect commands of one batch in one round, and the totals that tell the host whether there was room.
#include "shaders/tessellate/selection.glsl"

// The first of `count` pieces that starts at or after this vertex, or else `count`.
uint firstPieceFrom(uint vertex, uint count) {
  uint low = 0;
  for (uint high = count; low < high;) {
    uint middle = (low + high) / 2;
    if (pieces[middle].firstVertex < vertex)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

void put(uint at, uvec4 values) {
  for (int i = 0; i < 4; ++i) words[at + i] = values[i];
}

void main() {
  uint item = itemIndex();
  if (item >= job.end) return;
  uint round = item / job.batchCount;
  uint batch = item % job.batchCount;
  BatchRange range = rangeAt(batch);
  uvec3 before = sumsBefore(texelFetch(runs, int(range.firstRun)).x);
  uvec3 after = sumsBefore(range.endSlot);
  uvec3 total = sumsBefore(job.count - 1);
  if (round == 0 && range.role <= kRoleRim) atomicAdd(words[kTotalTrianglesAt], 2 * (after.z - before.z));
  if (item == 0) {
    words[kTotalPiecesAt] = total.x;
    words[kTotalVerticesAt] = total.y;
  }

  uint stored = min(total.x, job.pieceCapacity);
  uint roundFirst = firstPieceFrom(round * job.roundVertices, stored);
  uint roundEnd = firstPieceFrom((round + 1) * job.roundVertices, stored);
  uint firstPiece = clamp(before.x, roundFirst, roundEnd);
  uint endPiece = clamp(after.x, roundFirst, roundEnd);
  StoredPiece base = pieces[roundFirst];
  StoredPiece first = pieces[firstPiece];
  StoredPiece end = pieces[endPiece];
  uint count = endPiece - firstPiece;

  uint draw = job.start + item * kDrawWords;
  // Not an offset of the index buffer, which Mesa 22's lavapipe ignores in indirect draws.
  uint firstIndex = 6 * (first.firstQuad - base.firstQuad);
  put(draw + kIndexedCommandAt, uvec4(6 * (end.firstQuad - first.firstQuad), min(count, 1), firstIndex, 0));
  words[draw + kIndexedCommandAt + 4] = 0;
  uint instances = (count + kPiecesPerInstance - 1) / kPiecesPerInstance;
  put(draw + kPatchCommandAt, uvec4(min(count, kPiecesPerInstance), instances, 0, 0));
  put(draw + kDispatchCommandAt, uvec4((end.firstVertex - first.firstVertex + kBlockSlots - 1) / kBlockSlots, 1, 1, 0));
  words[draw + kFirstPieceAt] = firstPiece;
  words[draw + kEndPieceAt] = endPiece;
  words[draw + kBaseVertexAt] = base.firstVertex;
  words[draw + kBaseQuadAt] = base.firstQuad;
}
