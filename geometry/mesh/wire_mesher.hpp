// Turns a curve that stands alone into a polyline.
#pragma once

#include "geometry/mesh/bound/criteria.hpp"

#include <carreau/evaluator.hpp>

namespace carreau {

struct WireMesh {
  std::vector<Vec3> points;
  double deviation = 0;
};

/// One polyline for a curve. It has to bridge a tear, which counts in its deviation.
WireMesh meshWire(const Curve& curve, const Criteria& criteria, const Evaluator& evaluator);

}  // namespace carreau
