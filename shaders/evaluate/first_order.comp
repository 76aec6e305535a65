#version 450
// Points, first derivatives and normals, one sample an invocation.
#include "shaders/evaluate/triangle.glsl"

real4 values[kCapacity + 1];
real4 slopes[kCapacity + 1];
real2 shares[kCapacity + 1];
real2 sharesV[kCapacity + 1];

// The triangle's last two points give the derivative as well.
void collapseRow(out real4 value, out real4 slope) {
  LOOP for (int count = padded(degree); count > 1; --count) blendLevel(count);
  real4 difference = row[1] - row[0];
  value = row[0] + difference * left[0];
  slope = difference * degree;
}

void byDeCasteljau(out real4 value, out real4 alongU, out real4 alongV) {
  chooseDirection(0);
  if (!kSurface) {
    loadRow(0);
    collapseRow(value, alongU);
    alongV = real4(0);
    return;
  }
  LOOP for (int j = 0; j <= padded(job.degreeV); ++j) {
    loadRow(j);
    collapseRow(values[j], slopes[j]);
  }
  chooseDirection(1);
  LOOP for (int j = 0; j <= padded(degree); ++j) row[j] = values[j];
  collapseRow(value, alongV);
  real4 twist;
  LOOP for (int j = 0; j <= padded(degree); ++j) row[j] = slopes[j];
  collapseRow(alongU, twist);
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

void byDeBoor(out real4 value, out real4 alongU, out real4 alongV) {
  if (kSurface) {
    findShares(1);
    LOOP for (int j = 0; j <= padded(degree); ++j) sharesV[j] = shares[j];
  }
  findShares(0);
  value = alongU = alongV = real4(0);
  LOOP for (int j = 0; j <= (kSurface ? padded(job.degreeV) : 0); ++j) {
    real4 rowValue = real4(0);
    real4 rowSlope = real4(0);
    LOOP for (int i = 0; i <= padded(job.degreeU); ++i) {
      real4 point = controlPoint(i, j);
      rowValue += shares[i].x * point;
      rowSlope += shares[i].y * point;
    }
    real2 share = kSurface ? sharesV[j] : real2(1, 0);
    value += share.x * rowValue;
    alongU += share.x * rowSlope;
    alongV += share.y * rowValue;
  }
}

// Zero where tangents that are `blur` off could cancel the product: the host then finds the normal.
real3 unitNormal(real3 tangentU, real3 tangentV, real blur) {
  real3 product = cross(tangentU, tangentV);
  real square = dot(product, product);
  real doubt = blur * blur * (dot(tangentU, tangentU) + dot(tangentV, tangentV) + blur * blur);
  return square > doubt ? product * reciprocalRoot(square) : real3(0);
}

void main() {
  if (!loadSample()) return;
  real4 value, alongU, alongV;
  if (kDeCasteljau)
    byDeCasteljau(value, alongU, alongV);
  else
    byDeBoor(value, alongU, alongV);

  real4 frame = inputs[cell + kCellFrame];
  real4 spans = inputs[cell + kCellSpans];
  real perWeight = reciprocal(value.w);
  real3 point = value.xyz * perWeight;
  store(0, frame.xyz + frame.w * point);

  alongU.xyz -= alongU.w * point;
  alongV.xyz -= alongV.w * point;
  if (kSurface && job.normalChannel != 0) store(job.normalChannel, unitNormal(alongU.xyz, alongV.xyz, spans.z));

  if (job.highestOrder < 1) return;
  alongU = real4(alongU.xyz * perWeight, alongU.w) * spans.x;
  alongV = real4(alongV.xyz * perWeight, alongV.w) * spans.y;
  store(1, frame.w * alongU.xyz);
  if (kSurface) store(2, frame.w * alongV.xyz);

  if (job.highestOrder < 2) return;
  earlier[earlierIndex(0, 0)] = real4(point, value.w);
  earlier[earlierIndex(1, 0)] = alongU;
  if (kSurface) earlier[earlierIndex(0, 1)] = alongV;
}
