// The buffers that both passes of the evaluator use, and the reading of a cell from them.
#include "shaders/evaluate/layout.h"

layout(local_size_x = kGroupSize) in;

// One more than the largest degree that this pipeline takes.
layout(constant_id = 0) const int kMostPoints = 32;
layout(constant_id = 1) const bool kSurface = true;
layout(constant_id = 2) const bool kDeCasteljau = false;
// The highest order of derivatives that is wanted, or 2 for any from there on.
layout(constant_id = 3) const int kOrders = 2;

#include "shaders/spline/de_boor.glsl"
#include "shaders/spline/de_casteljau.glsl"

layout(push_constant) uniform Constants { Job job; };
layout(binding = 0) uniform usamplerBuffer inputs;
// One plane for each coordinate of each channel, as in carreau::Samples.
layout(std430, binding = 1) writeonly buffer Output { real outputs[]; };
// For each channel, the derivative in the cell's coordinates and that of the weight.
layout(std430, binding = 2) buffer Earlier { real4 earlier[]; };

struct Sample {
  int index;
  // Where its cell starts in the input, and its parameters there.
  int cell;
  real2 parameter;
};

real4 inputAt(int i) {
#ifdef DOUBLE
  uvec4 low = texelFetch(inputs, 2 * i);
  uvec4 high = texelFetch(inputs, 2 * i + 1);
  return real4(packDouble2x32(low.xy), packDouble2x32(low.zw), packDouble2x32(high.xy), packDouble2x32(high.zw));
#else
  return uintBitsToFloat(texelFetch(inputs, i));
#endif
}

// `row` is 0 unless the samples are a grid.
Sample sampleAt(int column, int row) {
  real4 entry = inputAt(job.parameterStart + column);
  if (job.columns > 0) entry += inputAt(job.parameterStart + job.columns + row);
  return Sample(row * job.columns + column, int(entry.z), entry.xy);
}

// Direction 0 is u, and 1 is v.
int degreeAlong(int direction) {
  return direction == 0 ? job.degreeU : job.degreeV;
}

// As deBoor takes them.
void loadKnots(Sample at, int direction, out real2 toKnots[kMostPoints]) {
  real t = at.parameter[direction];
  LOOP for (int j = 0; j < padded(degreeAlong(direction)); ++j) {
    real4 gaps = inputAt(at.cell + min(kCellKnots + j, job.netStart - 1));
    toKnots[j] = real2(t, 1 - t) + (direction == 0 ? gaps.xy : gaps.zw);
  }
}

// Padding repeats the last row and column.
real4 controlPoint(Sample at, int i, int j) {
  return inputAt(at.cell + job.netStart + min(j, job.degreeV) * (job.degreeU + 1) + min(i, job.degreeU));
}

void loadRow(Sample at, int j, out real4 row[kMostPoints]) {
  LOOP for (int i = 0; i <= padded(job.degreeU); ++i) row[i] = controlPoint(at, i, j);
}

int channelOf(int du, int dv) {
  int order = du + dv;
  return kSurface ? order * (order + 1) / 2 + dv : order;
}

void store(Sample at, int channel, real3 value) {
  [[unroll]] for (int axis = 0; axis < 3; ++axis)
    outputs[(3 * channel + axis) * job.sampleCount + at.index] = value[axis];
}

int earlierIndex(Sample at, int du, int dv) {
  return channelOf(du, dv) * job.sampleCount + at.index;
}
