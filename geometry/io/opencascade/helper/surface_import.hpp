// Converts Open CASCADE's surfaces to NURBS surfaces.
#pragma once

#include "geometry/io/opencascade/helper/curve_import.hpp"

#include <Geom_Surface.hxx>

#include <array>

namespace carreau::cad {

struct ImportedSurface {
  Surface surface;
  /// For u and for v.
  std::array<ParameterMap, 2> maps;
  /// 0 where the spline is exact, as it is for all but offsets of free-form surfaces.
  double approximationError = 0;
};

/// The part of the surface on a rectangle of the file's parameters, with the same Su x Sv side.
ImportedSurface importSurface(const Handle(Geom_Surface) & surface, Interval u, Interval v);

}  // namespace carreau::cad
