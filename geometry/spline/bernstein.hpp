// Exact algebra on rational Bézier curves of any degree, given as homogeneous control points on [0, 1].
// Products are convolutions in the scaled Bernstein basis (Farouki and Rajan, "Algorithms for polynomials in
// Bernstein form", 1988).
#pragma once

#include "geometry/spline/homogeneous.hpp"

namespace carreau {

using BezierNet = std::vector<Vec4>;

/// The image of `path`, whose x and y are u and v in [0, 1], on a patch with `columns` points in each row. A
/// patch of one row is a curve, which `path` then reparametrizes. The image's degree is the path's times the
/// sum of the patch's.
void compose(std::span<const Vec4> patch, std::size_t columns, std::span<const Vec4> path, BezierNet& image);

/// The curve a(t) - b(t).
void subtract(std::span<const Vec4> a, std::span<const Vec4> b, BezierNet& difference);

/// The same curve with any raising of its degree undone, as far as rounding lets that be told.
BezierNet lowestDegree(BezierNet net);

/// By Horner's rule from the nearer end.
Vec4 bezierValue(std::span<const Vec4> net, double t);

}  // namespace carreau
