// The curve in space for a border that the model gives only in its surface's parameters.
#pragma once

#include "geometry/topology/topology.hpp"

namespace carreau {

struct BorderCurve {
  /// With the border's own parameter.
  Curve curve;
  /// A proven bound on its distance from the border, at equal parameters.
  double error = 0;
};

/// Exact on a plane and along a line of constant parameter. Otherwise it is fitted to a billionth of the
/// surface's size.
BorderCurve borderCurve(const Surface& surface, const Border& border);

}  // namespace carreau
