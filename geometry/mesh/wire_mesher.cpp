#include "geometry/mesh/wire_mesher.hpp"

#include "geometry/mesh/edge/edge_samples.hpp"
#include "geometry/mesh/edge/sampling.hpp"
#include "geometry/spline/joints.hpp"

#include <algorithm>
#include <cmath>

namespace carreau {

WireMesh meshWire(const Curve& curve, const Criteria& criteria, const Evaluator& evaluator) {
  WireMesh mesh;
  std::vector<double> parameters;
  const auto sample = [&](Interval range) {
    const EdgeSamples samples = sampleEdge({curve, range, criteria.grid.value_or(2) - 1}, criteria);
    parameters.insert(parameters.end(), samples.parameters.begin(), samples.parameters.end());
    mesh.deviation = std::max(mesh.deviation, samples.deviation);
  };
  Interval rest = curve.domain();
  double widestTear = 0;
  for (const Joint& joint : tearsOf(curve)) {
    widestTear = std::max(widestTear, joint.tear);
    if (criteria.grid) continue;
    sample({rest.min, joint.at});
    parameters.back() = std::nextafter(joint.at, rest.min);  // A knot itself belongs to the span after it.
    rest.min = joint.at;
  }
  sample(rest);
  // A grid ignores tears, which may move both a chord's end and the curve beside it.
  mesh.deviation = criteria.grid ? mesh.deviation + 2 * widestTear : std::max(mesh.deviation, widestTear / 2);

  std::vector<Vec3>& points = mesh.points = pointsOn(curve, parameters, evaluator);
  // Ends that differ by the rounding of evaluation alone are one point.
  constexpr double kRounding = 1e-13;
  const Vec3 gap = curve.pointAt(curve.domain().max) - curve.pointAt(curve.domain().min);
  if (glm::length(gap) <= kRounding * (glm::length(points.front()) + glm::length(points[points.size() / 2])))
    points.back() = points.front();
  return mesh;
}

}  // namespace carreau
