// Holds a triangle of any shape to the criteria.
#pragma once

#include "geometry/mesh/face/face_vertices.hpp"

namespace carreau {

struct TriangleVerdict {
  double deviation = 0;
  /// It faces away from the surface.
  bool folded = false;
  /// It would keep the tolerance if it were not folded.
  bool nearIfUnfolded = true;
  /// The side, from this corner to the next, that breaks the angle most, unless that is at a singular point.
  std::optional<int> bentSide;
  /// The longest side, if it is longer than an edge may be.
  std::optional<int> longSide;
};

class TriangleJudge {
public:
  TriangleJudge(const FaceTask& task, const FaceVertices& vertices);

  TriangleVerdict operator()(const Triangle& corners) const;
  bool passes(const TriangleVerdict& verdict) const {
    return verdict.deviation <= task_.criteria.tolerance && !verdict.bentSide && !verdict.longSide;
  }
  UvTriangle uvOf(const Triangle& corners) const {
    return {vertices_.uv(corners[0]), vertices_.uv(corners[1]), vertices_.uv(corners[2])};
  }
  PatchBound boundUnder(const UvTriangle& uv) const {
    const Vec2 low = glm::min(uv[0], glm::min(uv[1], uv[2]));
    const Vec2 high = glm::max(uv[0], glm::max(uv[1], uv[2]));
    // A grid has as many steps on every parallel. Triangles of even shape need fewer on the short ones.
    const RevolvedShape* shape = task_.plan.isotropic ? task_.plan.chart.revolved() : nullptr;
    return shape != nullptr ? shape->boundOver(low, high) : task_.plan.bounds.over(low, high);
  }
  void giveUpAngle() { leastCosine_ = -1; }

private:
  std::optional<int> tooLongSide(const Triangle& corners) const;
  bool isNearlySliver(const Triangle& corners) const;
  bool isTiny(std::uint32_t a, std::uint32_t b, double cosine) const;

  const FaceTask& task_;
  const FaceVertices& vertices_;
  double leastCosine_;
  /// Found when it is first needed.
  mutable std::optional<double> shortest_;
};

}  // namespace carreau
