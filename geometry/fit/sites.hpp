// The data of an interpolation problem. A site is the parameter at which a point is given.
#pragma once

#include <carreau/types.hpp>

#include <span>

namespace carreau {

/// At least two points, and their parameters, which rise strictly.
struct Sites {
  std::size_t spanCount() const { return parameters.size() - 1; }
  double step(std::size_t span) const { return parameters[span + 1] - parameters[span]; }
  Vec3 slope(std::size_t span) const { return (points[span + 1] - points[span]) / step(span); }
  Interval range() const { return {parameters.front(), parameters.back()}; }

  std::span<const double> parameters;
  std::span<const Vec3> points;
};

}  // namespace carreau
