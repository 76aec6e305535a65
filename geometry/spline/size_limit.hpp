// Refuses a spline that would be too large, before it is made.
#pragma once

#include "geometry/support/memory.hpp"

#include <carreau/spline.hpp>

#include <fmt/core.h>

namespace carreau {

/// Call it before allocating.
inline void requireControlPointRoom(std::size_t count) {
  // Asking the system for its memory costs more than making a spline below this size.
  constexpr std::size_t kAlwaysFit = 1'000'000;
  // A point and its weight, in the old net and in the new.
  constexpr std::size_t kBytesEach = 2 * (sizeof(Vec3) + sizeof(double));
  if (count <= kAlwaysFit) return;
  const std::size_t limit = std::min(kMaxControlPoints, memoryInReach() / kBytesEach);
  if (count > limit)
    throw InvalidArgument(fmt::format("the spline would have {} control points, and {} {}", count,
                                      limit == kMaxControlPoints ? "the limit is" : "the memory holds",
                                      limit));
}

}  // namespace carreau
