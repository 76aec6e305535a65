// What the host and the evaluation shaders agree on. This is both C++ and GLSL.
//
// The input is a list of four-vectors: first the cells, then the parameters. A cell is one span, or one pair
// of spans, in coordinates and parameters of its own, so that floats lose nothing to offsets and scales:
//   kCellFrame: the origin, and the scale of its points;
//   kCellSpans: 1 / the span's length in u and in v, and the rounding error of a tangent (see
//   first_order.comp); kCellKnots + j: how far the j-th knots before and after the span lie from its ends,
//   for u and for v; netStart + i: the homogeneous control points, u running fastest.
// A parameter is (s, t, the cell's start, 0), with s and t from 0 to 1. On a grid it is the sum of an entry
// for the column and one for the row.
#ifndef CARREAU_SHADERS_EVALUATE_LAYOUT_H
#define CARREAU_SHADERS_EVALUATE_LAYOUT_H

#ifdef __cplusplus
namespace carreau::compute {
#endif

const int kGroupSize = 64;
const int kCellFrame = 0;
const int kCellSpans = 1;
const int kCellKnots = 2;

struct Job {
  int degreeU;
  int degreeV;  // 0 for a curve.
  int netStart;
  int parameterStart;
  int sampleCount;
  int columns;        // 0 unless the samples are a grid.
  int runLength;      // How many rows of a grid an invocation of first_order.comp takes; else 1.
  int highestOrder;   // Of the derivatives wanted.
  int normalChannel;  // 0 for no normals.
  int order;          // The one that higher_order.comp works on.
};

#ifdef __cplusplus
static_assert(sizeof(Job) == 40, "push constants are packed");
}  // namespace carreau::compute
#endif

#endif
