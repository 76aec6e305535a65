#version 450
// The derivatives of one total order above the first, from the cells and all lower orders. Each has an
// invocation of its own, which keeps loops short: drivers stop a shader that runs too long.
#include "shaders/evaluate/triangle.glsl"

real4 column[kCapacity + 1];

// The triangle, with differences in place of its first `order` levels.
real4 differentiateRow(int order, real perSpan) {
  LOOP for (int count = degree; count > degree - order; --count)
    LOOP for (int i = 0; i < count; ++i)
      row[i] = (row[i + 1] - row[i]) * (count * blendRate(count, i) * perSpan);
  LOOP for (int count = degree - order; count > 0; --count) blendLevel(count);
  return row[0];
}

real4 homogeneousDerivative(int du, int dv) {
  if (du > job.degreeU || dv > job.degreeV) return real4(0);
  real4 spans = inputAt(cell + kCellSpans);
  chooseDirection(0);
  LOOP for (int j = 0; j <= job.degreeV; ++j) {
    loadRow(j);
    column[j] = differentiateRow(du, spans.x);
  }
  if (!kSurface) return column[0];
  chooseDirection(1);
  LOOP for (int j = 0; j <= degree; ++j) row[j] = column[j];
  return differentiateRow(dv, spans.y);
}

// Leibniz's rule, solved for the derivative of the quotient.
real3 divideByWeight(real4 weighted, int du, int dv) {
  real3 sum = weighted.xyz;
  real chooseU = 1;
  LOOP for (int i = 0; i <= min(du, job.degreeU); ++i) {
    real choose = chooseU;
    LOOP for (int j = 0; j <= min(dv, job.degreeV); ++j) {
      real weight = i + j == 0 ? 0 : i + j == job.order ? weighted.w : earlier[earlierIndex(i, j)].w;
      if (weight != 0) sum -= choose * weight * earlier[earlierIndex(du - i, dv - j)].xyz;
      choose *= (dv - j) * reciprocal(j + 1);
    }
    chooseU *= (du - i) * reciprocal(i + 1);
  }
  return sum * reciprocal(earlier[earlierIndex(0, 0)].w);
}

void main() {
  int index = int(gl_GlobalInvocationID.x);
  if (index >= job.sampleCount) return;
  int stride = job.columns > 0 ? job.columns : job.sampleCount;
  loadSample(index % stride, index / stride);
  loadGaps();
  int dv = int(gl_GlobalInvocationID.y);
  int du = job.order - dv;
  real4 weighted = homogeneousDerivative(du, dv);
  real3 derivative = divideByWeight(weighted, du, dv);
  earlier[earlierIndex(du, dv)] = real4(derivative, weighted.w);
  store(channelOf(du, dv), inputAt(cell + kCellFrame).w * derivative);
}
