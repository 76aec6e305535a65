// Round steps for the axes of charts and the ranges of legends.
#pragma once

#include <cmath>

namespace carreau {

/// The first of 1, 2 and 5 times a power of ten that is at least `least`, which is positive.
inline double roundNumberFrom(double least) {
  const double power = std::pow(10, std::floor(std::log10(least)));
  return power * (least <= power ? 1 : least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
}

}  // namespace carreau
