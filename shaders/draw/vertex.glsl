// One vertex of a piece's grid, as the tessellator's evaluation shader or a compute shader makes it, and what it hands
// to fragments. LINE selects ribbons and dots; otherwise it is of a face.
#include "shaders/draw/frame.glsl"
#include "shaders/draw/span_net.glsl"
#include "shaders/draw/capture.glsl"
#include "shaders/draw/color.glsl"
#include "shaders/draw/lighting.glsl"

struct Vertex {
  // In clip space.
  vec4 position;
  // The outer one, in view space.
  vec3 normal;
  float weight;
};

// The scale runs from 1 step to 64.
float levelOnScale(Piece piece) {
  return log2(float(max(piece.steps.x, piece.steps.y))) / 6;
}

// Both files define evaluateVertex(piece, index), and unless COMPUTE is set, emitVertex(piece, index, vertex). The
// index counts from the piece's own corner.
#ifdef LINE
#include "shaders/draw/line_vertex.glsl"
#else
#include "shaders/draw/face_vertex.glsl"
#endif
