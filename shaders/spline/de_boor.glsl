// De Boor's algorithm: a B-spline from the degree + 1 control points that act on one knot span (de Boor, "On
// calculating with B-splines", 1972). It is de Casteljau's triangle with a fraction of its own for each pair of points.
//
// Parameters are scaled so that the span runs from 0 to 1. The knots come as distances from the parameter t:
// toKnots[j] is (t - knot[span - j], knot[span + 1 + j] - t), for j below the degree. Neither is ever negative.
#include "shaders/spline/span.glsl"

// 1 / the range of knots over which two neighbouring points blend.
real perKnotRange(real before, real after, int count) {
  return count == 1 ? 1 : reciprocal(before + after);
}

// The point and the derivative. The degree is at least 1.
Jet deBoor(real4 points[kMostPoints], int degree, real2 toKnots[kMostPoints]) {
  LOOP for (int count = padded(degree); count > 1; --count)
    LOOP for (int i = 0; i < padded(count); ++i) {
      if (i >= count) continue;
      real before = toKnots[count - 1 - i].x;
      real fraction = before * perKnotRange(before, toKnots[i].y, count);
      points[i] = lerp(points[i], points[i + 1], count <= degree ? fraction : 0);
    }
  return lastLevel(points[0], points[1], degree, toKnots[0].x);
}

// The derivative of any order up to the degree: the first `order` levels take differences, each times `scale`.
real4 deBoorDerivative(real4 points[kMostPoints], int degree, real2 toKnots[kMostPoints], int order, real scale) {
  LOOP for (int count = padded(degree); count > 0; --count)
    LOOP for (int i = 0; i < padded(count); ++i) {
      if (i >= count || count > degree) continue;
      real before = toKnots[count - 1 - i].x;
      real rate = perKnotRange(before, toKnots[i].y, count);
      points[i] = count > degree - order ? (points[i + 1] - points[i]) * (count * rate * scale)
                                         : lerp(points[i], points[i + 1], before * rate);
    }
  return points[0];
}

// The triangle run from its tip, which gives the basis functions (x) and their derivatives (y). Rows that are
// evaluated at one parameter can share them, and then take a sum each instead of a triangle.
void deBoorBasis(int degree, real2 toKnots[kMostPoints], out real2 basis[kMostPoints]) {
  basis[0] = real2(1, 0);
  LOOP for (int count = 1; count <= padded(degree); ++count) {
    real2 carried = real2(0);
    LOOP for (int i = 0; i < padded(count); ++i) {
      if (i >= count) continue;
      real before = toKnots[count - 1 - i].x;
      real part = basis[i].x * perKnotRange(before, toKnots[i].y, count);
      if (count <= degree) basis[i] = carried + part * real2(toKnots[i].y, -count);
      carried = part * real2(before, count);
    }
    basis[count] = count <= degree ? carried : real2(0);
  }
}
