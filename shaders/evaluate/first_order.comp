#version 450
// Points, first derivatives and normals. On a grid an invocation takes several samples of one column, and contracts a
// cell's net along u only once for them all.
#include "shaders/evaluate/cell.glsl"

// Gives the cell's rows at the sample's u, and their derivatives by u.
void contractAlongU(Sample at, out real4 values[kMostPoints], out real4 slopes[kMostPoints]) {
  real2 basis[kMostPoints];
  if (!kDeCasteljau) {
    real2 toKnots[kMostPoints];
    loadKnots(at, 0, toKnots);
    deBoorBasis(job.degreeU, toKnots, basis);
  }
  LOOP for (int j = 0; j <= (kSurface ? padded(job.degreeV) : 0); ++j) {
    Jet jet = Jet(real4(0), real4(0));
    if (kDeCasteljau) {
      real4 row[kMostPoints];
      loadRow(at, j, row);
      jet = deCasteljau(row, job.degreeU, at.parameter.x);
    } else {
      LOOP for (int i = 0; i <= padded(job.degreeU); ++i) {
        real4 point = controlPoint(at, i, j);
        jet = Jet(jet.point + basis[i].x * point, jet.slope + basis[i].y * point);
      }
    }
    values[j] = jet.point;
    slopes[j] = jet.slope;
  }
}

// A homogeneous point, and its derivatives by u and by v.
struct SurfaceJet {
  real4 point;
  real4 alongU;
  real4 alongV;
};

SurfaceJet contractAlongV(Sample at, real4 values[kMostPoints], real4 slopes[kMostPoints]) {
  if (kDeCasteljau) {
    Jet jet = deCasteljau(values, job.degreeV, at.parameter.y);
    return SurfaceJet(jet.point, deCasteljau(slopes, job.degreeV, at.parameter.y).point, jet.slope);
  }
  real2 toKnots[kMostPoints];
  real2 basis[kMostPoints];
  loadKnots(at, 1, toKnots);
  deBoorBasis(job.degreeV, toKnots, basis);
  SurfaceJet jet = SurfaceJet(real4(0), real4(0), real4(0));
  LOOP for (int j = 0; j <= padded(job.degreeV); ++j) {
    jet.point += basis[j].x * values[j];
    jet.alongU += basis[j].x * slopes[j];
    jet.alongV += basis[j].y * values[j];
  }
  return jet;
}

real reciprocalRoot(real x) {
  precise real y = inversesqrt(x);
#ifdef DOUBLE
  y += y * (1 - x * y * y) * 0.5;
  y += y * (1 - x * y * y) * 0.5;
#endif
  return y;
}

// Zero where an error of `noise` in the tangents could cancel their product: the host then finds the normal.
real3 unitNormal(real3 tangentU, real3 tangentV, real noise) {
  real3 product = cross(tangentU, tangentV);
  real square = dot(product, product);
  real squareError = noise * noise * (dot(tangentU, tangentU) + dot(tangentV, tangentV) + noise * noise);
  return square > squareError ? product * reciprocalRoot(square) : real3(0);
}

void finishSample(Sample at, SurfaceJet jet, real4 frame, real4 spans) {
  real perWeight = reciprocal(jet.point.w);
  real3 point = jet.point.xyz * perWeight;
  store(at, 0, frame.xyz + frame.w * point);

  real4 alongU = real4(jet.alongU.xyz - jet.alongU.w * point, jet.alongU.w);
  real4 alongV = real4(jet.alongV.xyz - jet.alongV.w * point, jet.alongV.w);
  if (kSurface && job.normalChannel != 0) store(at, job.normalChannel, unitNormal(alongU.xyz, alongV.xyz, spans.z));

  if (kOrders < 1) return;
  alongU = real4(alongU.xyz * perWeight, alongU.w) * spans.x;
  alongV = real4(alongV.xyz * perWeight, alongV.w) * spans.y;
  store(at, 1, frame.w * alongU.xyz);
  if (kSurface) store(at, 2, frame.w * alongV.xyz);

  if (kOrders < 2) return;
  earlier[earlierIndex(at, 0, 0)] = real4(point, jet.point.w);
  earlier[earlierIndex(at, 1, 0)] = alongU;
  if (kSurface) earlier[earlierIndex(at, 0, 1)] = alongV;
}

void main() {
  int stride = job.columns > 0 ? job.columns : job.sampleCount;
  int column = int(gl_GlobalInvocationID.x) % stride;
  int next = int(gl_GlobalInvocationID.x) / stride * job.runLength;
  int end = min(next + job.runLength, job.sampleCount / stride);
  if (next >= end) return;
  Sample at = sampleAt(column, next);
  // The outer loop is over cells, so that a device that masks lanes instead of branching skips the contraction too.
  while (next < end) {
    real4 values[kMostPoints];
    real4 slopes[kMostPoints];
    contractAlongU(at, values, slopes);
    int contracted = at.cell;
    real4 frame = inputAt(at.cell + kCellFrame);
    real4 spans = inputAt(at.cell + kCellSpans);
    do {
      SurfaceJet jet = SurfaceJet(values[0], slopes[0], real4(0));
      if (kSurface) jet = contractAlongV(at, values, slopes);
      // De Casteljau's triangle needs all registers, so there these two are read again instead of being kept.
      finishSample(at, jet, kDeCasteljau ? inputAt(at.cell + kCellFrame) : frame,
                   kDeCasteljau ? inputAt(at.cell + kCellSpans) : spans);
      if (++next < end) at = sampleAt(column, next);
    } while (next < end && at.cell == contracted);
  }
}
