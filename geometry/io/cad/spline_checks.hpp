// What can be wrong with the numbers of a B-spline in a CAD file.
#pragma once

#include <span>
#include <string>

namespace carreau::cad {

/// Both are empty if nothing is wrong. Knots may decrease by rounding.
std::string faultOfKnots(std::span<const double> knots);
std::string faultOfWeights(std::span<const double> weights);

}  // namespace carreau::cad
