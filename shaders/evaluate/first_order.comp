#version 450
// Points, first derivatives and normals. On a grid an invocation takes several samples of one column, and contracts a
// cell's net along u only once for them all.
#include "shaders/evaluate/triangle.glsl"

// The cell's rows at this u, and their derivatives by it.
real4 values[kCapacity + 1];
real4 slopes[kCapacity + 1];
real2 shares[kCapacity + 1];

// The triangle's last two points give the derivative as well.
void collapseRow(out real4 value, out real4 slope) {
  LOOP for (int count = padded(degree); count > 1; --count) blendLevel(count);
  real4 difference = row[1] - row[0];
  value = row[0] + difference * left[0];
  slope = difference * degree;
}

// De Boor's triangle run from its tip, which gives each point's share in the value (x) and in the slope (y).
// All rows have the same shares, so a surface pays for two triangles and not for one a row.
void findShares(int direction) {
  chooseDirection(direction);
  shares[0] = real2(1, 0);
  LOOP for (int count = 1; count <= padded(degree); ++count) {
    real2 carried = real2(0);
    LOOP for (int i = 0; i < padded(count); ++i) {
      if (i >= count) continue;
      real part = shares[i].x * blendRate(count, i);
      if (count <= degree) shares[i] = carried + part * real2(right[i], -count);
      carried = part * real2(left[count - 1 - i], count);
    }
    shares[count] = count <= degree ? carried : real2(0);
  }
}

void contractAlongU() {
  if (kDeCasteljau)
    chooseDirection(0);
  else
    findShares(0);
  LOOP for (int j = 0; j <= (kSurface ? padded(job.degreeV) : 0); ++j) {
    if (kDeCasteljau) {
      loadRow(j);
      collapseRow(values[j], slopes[j]);
      continue;
    }
    real4 value = real4(0);
    real4 slope = real4(0);
    LOOP for (int i = 0; i <= padded(job.degreeU); ++i) {
      real4 point = controlPoint(i, j);
      value += shares[i].x * point;
      slope += shares[i].y * point;
    }
    values[j] = value;
    slopes[j] = slope;
  }
}

void contractAlongV(out real4 value, out real4 alongU, out real4 alongV) {
  if (kDeCasteljau) {
    chooseDirection(1);
    LOOP for (int j = 0; j <= padded(degree); ++j) row[j] = values[j];
    collapseRow(value, alongV);
    real4 twist;
    LOOP for (int j = 0; j <= padded(degree); ++j) row[j] = slopes[j];
    collapseRow(alongU, twist);
    return;
  }
  findShares(1);
  value = alongU = alongV = real4(0);
  LOOP for (int j = 0; j <= padded(degree); ++j) {
    value += shares[j].x * values[j];
    alongU += shares[j].x * slopes[j];
    alongV += shares[j].y * values[j];
  }
}

// Zero where tangents that are `blur` off could cancel the product: the host then finds the normal.
real3 unitNormal(real3 tangentU, real3 tangentV, real blur) {
  real3 product = cross(tangentU, tangentV);
  real square = dot(product, product);
  real doubt = blur * blur * (dot(tangentU, tangentU) + dot(tangentV, tangentV) + blur * blur);
  return square > doubt ? product * reciprocalRoot(square) : real3(0);
}

void finishSample(real4 frame, real4 spans) {
  real4 value = values[0];
  real4 alongU = slopes[0];
  real4 alongV = real4(0);
  if (kSurface) contractAlongV(value, alongU, alongV);
  real perWeight = reciprocal(value.w);
  real3 point = value.xyz * perWeight;
  store(0, frame.xyz + frame.w * point);

  alongU.xyz -= alongU.w * point;
  alongV.xyz -= alongV.w * point;
  if (kSurface && job.normalChannel != 0) store(job.normalChannel, unitNormal(alongU.xyz, alongV.xyz, spans.z));

  if (kOrders < 1) return;
  alongU = real4(alongU.xyz * perWeight, alongU.w) * spans.x;
  alongV = real4(alongV.xyz * perWeight, alongV.w) * spans.y;
  store(1, frame.w * alongU.xyz);
  if (kSurface) store(2, frame.w * alongV.xyz);

  if (kOrders < 2) return;
  earlier[earlierIndex(0, 0)] = real4(point, value.w);
  earlier[earlierIndex(1, 0)] = alongU;
  if (kSurface) earlier[earlierIndex(0, 1)] = alongV;
}

void main() {
  int stride = job.columns > 0 ? job.columns : job.sampleCount;
  int column = int(gl_GlobalInvocationID.x) % stride;
  int next = int(gl_GlobalInvocationID.x) / stride * job.runLength;
  int end = min(next + job.runLength, job.sampleCount / stride);
  if (next < end) loadSample(column, next);
  // The outer loop is over cells, so that a device that masks lanes instead of branching skips the contraction too.
  while (next < end) {
    loadGaps();
    contractAlongU();
    int contracted = cell;
    real4 frame = inputAt(cell + kCellFrame);
    real4 spans = inputAt(cell + kCellSpans);
    do {
      finishSample(frame, spans);
      if (++next < end) loadSample(column, next);
    } while (next < end && cell == contracted);
  }
}
