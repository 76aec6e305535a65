// The words for the kinds of shape, which the command, the viewer and Python all show.
#pragma once

#include <carreau/model.hpp>

#include <array>

namespace carreau {

inline const char* kindName(SurfaceKind kind) {
  return std::array{"spline", "plane", "cylinder", "cone", "sphere", "torus"}[static_cast<int>(kind)];
}

inline const char* kindName(CurveKind kind) {
  return std::array{"spline", "line", "circle"}[static_cast<int>(kind)];
}

}  // namespace carreau
