// De Boor's and de Casteljau's triangle on one row of a cell, and the buffers that both passes use.
#extension GL_EXT_control_flow_attributes : require

#include "shaders/evaluate/layout.h"

#ifdef DOUBLE
#define real double
#define real2 dvec2
#define real3 dvec3
#define real4 dvec4
#else
#define real float
#define real2 vec2
#define real3 vec3
#define real4 vec4
#endif

#ifdef UNROLLED
// Loops run to kCapacity whatever the degree, so that they unroll and the rows stay in registers.
#define LOOP [[unroll]]
#define padded(count) kCapacity
#else
#define LOOP [[dont_unroll]]
#define padded(count) (count)
#endif

layout(local_size_x = kGroupSize) in;

// The largest degree that this pipeline takes.
layout(constant_id = 0) const int kCapacity = 31;
layout(constant_id = 1) const bool kSurface = true;
layout(constant_id = 2) const bool kDeCasteljau = false;
// The highest order of derivatives that is wanted, or 2 for any from there on.
layout(constant_id = 3) const int kOrders = 2;

layout(push_constant) uniform Constants { Job job; };
layout(binding = 0) uniform usamplerBuffer inputs;
// One plane for each coordinate of each channel, as in carreau::Samples.
layout(std430, binding = 1) writeonly buffer Output { real outputs[]; };
// For each channel, the derivative in the cell's coordinates and that of the weight.
layout(std430, binding = 2) buffer Earlier { real4 earlier[]; };

int sampleIndex;
int cell;
real4 parameter;

real4 gaps[kCapacity];
int degree;
// The parameter's distances from the knots before and after it.
real left[kCapacity];
real right[kCapacity];
real4 row[kCapacity + 1];

real4 inputAt(int i) {
#ifdef DOUBLE
  uvec4 low = texelFetch(inputs, 2 * i);
  uvec4 high = texelFetch(inputs, 2 * i + 1);
  return real4(packDouble2x32(low.xy), packDouble2x32(low.zw), packDouble2x32(high.xy), packDouble2x32(high.zw));
#else
  return uintBitsToFloat(texelFetch(inputs, i));
#endif
}

// Vulkan promises only a float's accuracy for double division and roots; Newton's method restores the rest.
real reciprocal(real x) {
  precise real y = 1 / x;
#ifdef DOUBLE
  y += y * (1 - x * y);
  y += y * (1 - x * y);
#endif
  return y;
}

real reciprocalRoot(real x) {
  precise real y = inversesqrt(x);
#ifdef DOUBLE
  y += y * (1 - x * y * y) * 0.5;
  y += y * (1 - x * y * y) * 0.5;
#endif
  return y;
}

// `row` is 0 unless the samples are a grid.
void loadSample(int column, int row) {
  sampleIndex = row * job.columns + column;
  parameter = inputAt(job.parameterStart + column);
  if (job.columns > 0) parameter += inputAt(job.parameterStart + job.columns + row);
  cell = int(parameter.z);
}

void loadGaps() {
  if (kDeCasteljau) return;
  int count = job.netStart - kCellKnots;
  LOOP for (int j = 0; j < padded(count); ++j) gaps[j] = inputAt(cell + kCellKnots + min(j, count - 1));
}

// 0 is u, and 1 is v.
void chooseDirection(int direction) {
  degree = direction == 0 ? job.degreeU : job.degreeV;
  if (kDeCasteljau) {
    left[0] = parameter[direction];
    return;
  }
  LOOP for (int j = 0; j < padded(degree); ++j) {
    left[j] = parameter[direction] + gaps[j][2 * direction];
    right[j] = 1 - parameter[direction] + gaps[j][2 * direction + 1];
  }
}

// Padding repeats the last row and column.
real4 controlPoint(int i, int j) {
  return inputAt(cell + job.netStart + min(j, job.degreeV) * (job.degreeU + 1) + min(i, job.degreeU));
}

void loadRow(int j) {
  LOOP for (int i = 0; i <= padded(job.degreeU); ++i) row[i] = controlPoint(i, j);
}

// 1 / the range of knots over which points i and i + 1 blend, at the level that leaves `count` points.
real blendRate(int count, int i) {
  return kDeCasteljau || count == 1 ? 1 : reciprocal(left[count - 1 - i] + right[i]);
}

// Levels that padding added leave the points as they are.
void blendLevel(int count) {
  LOOP for (int i = 0; i < padded(count); ++i) {
    if (i >= count) continue;
    real share = left[kDeCasteljau ? 0 : count - 1 - i] * blendRate(count, i);
    row[i] += (row[i + 1] - row[i]) * (count <= degree ? share : 0);
  }
}

int channelOf(int du, int dv) {
  int order = du + dv;
  return kSurface ? order * (order + 1) / 2 + dv : order;
}

void store(int channel, real3 value) {
  [[unroll]] for (int axis = 0; axis < 3; ++axis)
    outputs[(3 * channel + axis) * job.sampleCount + sampleIndex] = value[axis];
}

int earlierIndex(int du, int dv) {
  return channelOf(du, dv) * job.sampleCount + sampleIndex;
}
