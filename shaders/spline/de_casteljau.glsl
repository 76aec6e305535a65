// De Casteljau's algorithm: a Bézier curve by repeated linear interpolation of its control points (Farin, "Curves and
// Surfaces for CAGD", chapter 4). A tensor-product patch takes it along each row, and then across the results.
#include "shaders/spline/span.glsl"

// The point and the derivative at `t`. The degree is at least 1.
Jet deCasteljau(real4 points[kMostPoints], int degree, real t) {
  LOOP for (int count = padded(degree); count > 1; --count)
    LOOP for (int i = 0; i < padded(count); ++i)
      if (i < count) points[i] = lerp(points[i], points[i + 1], count <= degree ? t : 0);
  return lastLevel(points[0], points[1], degree, t);
}

// The derivative of any order up to the degree: the first `order` levels take differences, each times `scale`.
real4 deCasteljauDerivative(real4 points[kMostPoints], int degree, real t, int order, real scale) {
  LOOP for (int count = padded(degree); count > 0; --count)
    LOOP for (int i = 0; i < padded(count); ++i) {
      if (i >= count || count > degree) continue;
      points[i] = count > degree - order ? (points[i + 1] - points[i]) * (count * scale)
                                         : lerp(points[i], points[i + 1], t);
    }
  return points[0];
}
