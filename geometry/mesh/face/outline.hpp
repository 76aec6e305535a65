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

/// The sheet's loops as polygons through the samples of their edges.
std::vector<OutlinePoint> traceOutline(const FaceTask& task);

}  // namespace carreau
