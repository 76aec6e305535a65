// The pieces that the device has selected for this frame, and the range of them that the present commands draw.
#include "shaders/tessellate/layout.h"

layout(std430, binding = 2) readonly buffer Pieces { StoredPiece pieces[]; };
layout(std430, binding = 3) readonly buffer Words { uint words[]; };

uint drawWord(uint at) {
  return words[frame.draw + at];
}
