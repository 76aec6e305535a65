// C1 cubics from a tangent at each site, and two ways to choose those tangents.
#pragma once

#include "geometry/fit/sites.hpp"

#include <carreau/spline.hpp>

namespace carreau {

Curve hermiteSpline(const Sites& sites, std::span<const Vec3> tangents);

/// Catmull and Rom, "A class of local interpolating splines", 1974. An end follows its chord, unless the last
/// point repeats the first.
std::vector<Vec3> catmullRomTangents(const Sites& sites);

/// Fritsch and Butland, "A method for constructing local monotone piecewise cubic interpolants", 1984.
std::vector<Vec3> monotoneTangents(const Sites& sites);

}  // namespace carreau
