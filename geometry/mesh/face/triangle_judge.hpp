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
};

class TriangleJudge {
public:
  TriangleJudge(const FaceTask& task, const FaceVertices& vertices);

  TriangleVerdict operator()(const Triangle& corners) const;
  bool passes(const TriangleVerdict& verdict) const {
    return verdict.deviation <= task_.criteria.tolerance && !verdict.bentSide;
  }
  UvTriangle uvOf(const Triangle& corners) const {
    return {vertices_.uv(corners[0]), vertices_.uv(corners[1]), vertices_.uv(corners[2])};
  }
  PatchBound boundUnder(const UvTriangle& uv) const {
    return task_.plan.bounds.over(glm::min(uv[0], glm::min(uv[1], uv[2])),
                                  glm::max(uv[0], glm::max(uv[1], uv[2])));
  }
  void giveUpAngle() { leastCosine_ = -1; }

private:
  bool isTiny(std::uint32_t a, std::uint32_t b, double cosine) const;

  const FaceTask& task_;
  const FaceVertices& vertices_;
  double leastCosine_;
  /// Found when it is first needed.
  mutable std::optional<double> shortest_;
};

}  // namespace carreau
