// A subface's loops as polygons in its chart, through the samples of their edges.
#pragma once

#include "geometry/mesh/face/face_task.hpp"

namespace carreau {

struct OutlinePoint {
  Vec2 uv{0};
  SharedPoint shared;
  /// The next point, going with the face on the left.
  std::uint32_t next = 0;
  /// The border of the segment that leads there, and the segment's first sample on that border's edge.
  const Border* border = nullptr;
  std::uint32_t segment = 0;
};

struct Outline {
  std::vector<OutlinePoint> points;
  /// Bounds how far FacePlan::snap has moved any of them on the surface.
  double snapError = 0;
  /// As in FaceMesh.
  std::vector<std::uint32_t> backwardLoops;
};

/// Positive for a counter-clockwise triangle.
inline double twiceArea(Vec2 a, Vec2 b, Vec2 c) {
  return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

Outline traceOutline(const FaceTask& task);

/// Those of the points that the outline encloses, and that do not all but lie on it.
std::vector<Vec2> pointsInside(const std::vector<OutlinePoint>& outline, std::vector<Vec2> points);

}  // namespace carreau
