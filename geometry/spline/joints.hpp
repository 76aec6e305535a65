// Knots of full multiplicity, where a spline may have a kink or a tear.
#pragma once

#include <carreau/spline.hpp>

#include <vector>

namespace carreau {

struct Joint {
  double at = 0;
  /// Bounds the jump of the first derivative across the joint.
  double kink = 0;
  /// The jump of the position, where it is more than rounding; else 0.
  double tear = 0;
};

/// Those inside the domain, in order.
std::vector<Joint> joints(const Surface& surface, Direction direction);

/// Only the joints with a tear, and without their kinks.
std::vector<Joint> tearsOf(const Curve& curve);

}  // namespace carreau
