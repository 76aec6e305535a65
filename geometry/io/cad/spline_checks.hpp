// What can be wrong with the numbers of a B-spline in a CAD file.
#pragma once

#include <span>
#include <string>
#include <vector>

namespace carreau::cad {

/// Both are empty if nothing is wrong. Knots may decrease by rounding.
std::string faultOfKnots(std::span<const double> knots);
std::string faultOfWeights(std::span<const double> weights);

/// Knots that a file has rounded apart are one again. Throws InvalidArgument for a fault.
std::vector<double> soundKnots(std::span<const double> knots);
/// None if `count` weights are all the same, and so have no effect. Throws InvalidArgument for a fault.
std::vector<double> effectiveWeights(std::vector<double> weights, std::size_t count);

}  // namespace carreau::cad
