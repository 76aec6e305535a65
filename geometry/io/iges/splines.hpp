// IGES's splines: rational B-splines, and the older ones of cubic polynomials. Their points are moved by
// `matrix`.
#pragma once

#include "geometry/io/iges/iges_file.hpp"

namespace carreau::iges {

Curve bSplineCurveOf(const Entity& entity, const Parameters& parameters, const Mat4& matrix);
Surface bSplineSurfaceOf(const Entity& entity, const Parameters& parameters, const Mat4& matrix);
Curve parametricSplineCurveOf(const Parameters& parameters, const Mat4& matrix);
Surface parametricSplineSurfaceOf(const Parameters& parameters, const Mat4& matrix);

/// Three parameters, from `first` on.
inline Vec3 pointFrom(const Parameters& parameters, std::size_t first) {
  const std::span<const double> xyz = parameters.reals(first, 3);
  return {xyz[0], xyz[1], xyz[2]};
}

}  // namespace carreau::iges
