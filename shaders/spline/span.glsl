// The types that de Boor's and de Casteljau's algorithms share. Both work on the control points of one span, and on
// nothing but their arguments, so any stage may call them.
//
// Before including this, declare kMostPoints, the length of an array of control points, as a constant or a
// specialisation constant. Define DOUBLE to compute in doubles, and UNROLLED if kMostPoints is small. Entries past the
// degree are ignored, but with UNROLLED they must be finite.
#ifndef CARREAU_SHADERS_SPLINE_SPAN_GLSL
#define CARREAU_SHADERS_SPLINE_SPAN_GLSL
#extension GL_EXT_control_flow_attributes : require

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
// Loops run to the largest degree, whatever the actual one, so that they unroll and their arrays stay in registers.
#define LOOP [[unroll]]
#define padded(count) (kMostPoints - 1)
#else
#define LOOP [[dont_unroll]]
#define padded(count) (count)
#endif

// A homogeneous point of a curve, and its first derivative.
struct Jet {
  real4 point;
  real4 slope;
};

// Vulkan promises only a float's accuracy for division in doubles; Newton's method restores the rest.
real reciprocal(real x) {
  precise real y = 1 / x;
#ifdef DOUBLE
  y += y * (1 - x * y);
  y += y * (1 - x * y);
#endif
  return y;
}

// Exactly `a` at a fraction of 0. It is `precise`, so that every pipeline gets the same bits from the same input.
real4 lerp(real4 a, real4 b, real fraction) {
#ifdef DOUBLE
  // Compilers move the difference b - a out of loops, and in doubles then run out of registers.
  precise real4 result = fma(b, real4(fraction), a * (1 - fraction));
#else
  precise real4 result = fma(b - a, real4(fraction), a);
#endif
  return result;
}

// The last level of either triangle, whose two points also give the derivative. The span runs from 0 to 1.
Jet lastLevel(real4 first, real4 second, int degree, real t) {
  return Jet(lerp(first, second, t), (second - first) * degree);
}

#endif
