// The curves that `carreau make` starts from.
#pragma once

#include "app/support/files.hpp"

#include <carreau/construct.hpp>

namespace carreau::app {

/// All curves of the files, in order. A point file gives a natural spline, or a periodic one if it is closed.
std::vector<Curve> readCurves(std::span<const std::string> files, const ReadOptions& options,
                              Product& product);

/// A profile drawn in the xy plane would turn about z into a flat disc, so its y is taken as the height.
Curve uprightProfile(const Curve& profile, const Axis& axis, Product& product);

/// A profile drawn in the xy plane is moved to the path's start, unless it stands there already.
Curve profileAtStart(const Curve& profile, const Curve& path, Product& product);

}  // namespace carreau::app
