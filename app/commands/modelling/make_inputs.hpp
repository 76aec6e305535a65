// The curves that `carreau make` starts from.
#pragma once

#include "app/support/files.hpp"

#include <carreau/construct.hpp>
#include <carreau/fit.hpp>

namespace carreau::app {

struct CurveReading {
  ReadOptions options;
  /// Of a point file.
  bool keepsCorners = true;
  /// A point file's curve returns to its first point.
  bool closesPoints = false;
  /// A drawing gives the outlines of what it fills.
  bool takesFills = false;
  bool skipsWhite = false;
  /// For a point file that is not closed.
  Interpolation method = Interpolation::Natural;
};

/// All curves of the files, in order. A point file gives a spline through its points.
std::vector<Curve> readCurves(std::span<const std::string> files, const CurveReading& reading,
                              Product& product);

/// A profile drawn in the xy plane would turn about z into a flat disc, so its y is taken as the height.
Curve uprightProfile(const Curve& profile, const Axis& axis, Product& product);

/// A profile drawn in the xy plane is moved to the path's start, unless it stands there already. Its y
/// points up. In the Frenet frame, its x points away from the centre of curvature, and its y the way that the
/// path advances.
Curve profileAtStart(const Curve& profile, const Curve& path, SweepFrame frame, Product& product);

}  // namespace carreau::app
