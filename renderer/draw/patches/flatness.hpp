// A proven bound on the distance between a Bézier patch and the triangles of a regular grid on it.
//
// Linear interpolation on a triangle errs by at most half the sum, over its edges, of the two barycentric
// coordinates times the largest second derivative along that edge (Waldron, "The error in linear
// interpolation at the vertices of a simplex", 1998). With A = Suu du², B = Svv dv² and C = Suv du dv, half
// a grid cell so errs by at most max(max |A| + max |B|, max |A + B ± 2 C|) / 8, and a finer grid by no
// more. Control points bound each maximum. Rational patches are bounded in homogeneous form (Zheng and
// Sederberg, "Estimating tessellation parameter intervals for rational curves and surfaces", 2000).
//
// An extrusion is bounded by its profile alone, so a cylinder takes one step along its axis. That holds if
// the parameter along the extrusion is interpolated plainly, and only the other one by the weights.
#pragma once

#include "renderer/draw/patches/net.hpp"

namespace carreau::draw {

class Flatness {
public:
  Flatness() = default;
  /// `extrusion` is as extrusionAxis() gives it.
  explicit Flatness(const Net& net, std::optional<int> extrusion = {});

  /// Whole numbers of steps along u and v, at least 1, with which the error is at most `tolerance`.
  Vec2 steps(double tolerance) const;
  /// The bound for a grid of this many steps, which need not be whole. It goes as their inverse square.
  double asymptoticError(const Vec2& steps) const;

  struct Terms {
    double diagonal;
    Vec2 balanced;
    Vec2 separate;
  };
  /// For a shader that does what steps() does.
  Terms terms() const { return {diagonal_, balanced_, separate_}; }

private:
  /// No grid errs by more than the size of the control net.
  double diagonal_ = 0;
  /// The steps for a tolerance of 1, before rounding up.
  Vec2 balanced_{0};
  /// A looser bound with a term for each axis: the error is at most the sum of separate_ / steps².
  Vec2 separate_{0};
};

}  // namespace carreau::draw
