// Prepares a spline's knots and control points for the SIMD kernels.
#pragma once

#include <carreau/evaluator.hpp>

#include <vector>

namespace carreau::cpu {

/// The knots of the spans that a batch touches in one direction. A curve's second axis has degree 0.
struct Axis {
  int degree = 0;
  std::size_t pointCount = 1;
  std::vector<double> knots{0, 1};
};

/// The control points that a batch touches, made safe for `Real`: near the origin and of size about 1.
/// A point of the spline is origin + scale * (the local point), and neither step rounds.
template <class Real>
struct LocalNet {
  Axis u;
  Axis v;
  /// Homogeneous x, y, z, w, with u running fastest.
  std::vector<Real> points;
  Vec3 origin{0};
  double scale = 1;
  bool rational = false;
};

/// For de Casteljau the net is in Bézier form, with every knot repeated degree + 1 times.
template <class Real>
LocalNet<Real> localNet(const Curve& curve, Interval range, Algorithm algorithm);
template <class Real>
LocalNet<Real> localNet(const Surface& surface, Interval rangeU, Interval rangeV, Algorithm algorithm);

}  // namespace carreau::cpu
