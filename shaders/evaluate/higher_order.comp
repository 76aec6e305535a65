#version 450
// The derivatives of one total order above the first, from the cells and all lower orders. Each has an
// invocation of its own, which keeps loops short: drivers stop a shader that runs too long.
#include "shaders/evaluate/cell.glsl"

real4 derivativeAlong(Sample at, int direction, real4 points[kMostPoints], int order) {
  int degree = degreeAlong(direction);
  real perSpan = inputAt(at.cell + kCellSpans)[direction];
  if (kDeCasteljau) return deCasteljauDerivative(points, degree, at.parameter[direction], order, perSpan);
  real2 toKnots[kMostPoints];
  loadKnots(at, direction, toKnots);
  return deBoorDerivative(points, degree, toKnots, order, perSpan);
}

real4 homogeneousDerivative(Sample at, int du, int dv) {
  if (du > job.degreeU || dv > job.degreeV) return real4(0);
  real4 column[kMostPoints];
  [[dont_unroll]] for (int j = job.degreeV; j >= 0; --j) {
    real4 row[kMostPoints];
    loadRow(at, j, row);
    // Shifting needs no index that varies, which would move the array from registers to memory.
    LOOP for (int k = padded(job.degreeV); k > 0; --k) column[k] = column[k - 1];
    column[0] = derivativeAlong(at, 0, row, du);
  }
  return kSurface ? derivativeAlong(at, 1, column, dv) : column[0];
}

// Leibniz's rule, solved for the derivative of the quotient.
real3 divideByWeight(Sample at, real4 weighted, int du, int dv) {
  real3 sum = weighted.xyz;
  real chooseU = 1;
  [[dont_unroll]] for (int i = 0; i <= min(du, job.degreeU); ++i) {
    real choose = chooseU;
    [[dont_unroll]] for (int j = 0; j <= min(dv, job.degreeV); ++j) {
      real weight = i + j == 0 ? 0 : i + j == job.order ? weighted.w : earlier[earlierIndex(at, i, j)].w;
      if (weight != 0) sum -= choose * weight * earlier[earlierIndex(at, du - i, dv - j)].xyz;
      choose *= (dv - j) * reciprocal(j + 1);
    }
    chooseU *= (du - i) * reciprocal(i + 1);
  }
  return sum * reciprocal(earlier[earlierIndex(at, 0, 0)].w);
}

void main() {
  int index = int(gl_GlobalInvocationID.x);
  if (index >= job.sampleCount) return;
  int stride = job.columns > 0 ? job.columns : job.sampleCount;
  Sample at = sampleAt(index % stride, index / stride);
  int dv = int(gl_GlobalInvocationID.y);
  int du = job.order - dv;
  real4 weighted = homogeneousDerivative(at, du, dv);
  real3 derivative = divideByWeight(at, weighted, du, dv);
  earlier[earlierIndex(at, du, dv)] = real4(derivative, weighted.w);
  store(at, channelOf(du, dv), inputAt(at.cell + kCellFrame).w * derivative);
}
