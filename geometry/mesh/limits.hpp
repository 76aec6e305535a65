#pragma once

#include <carreau/mesh.hpp>

namespace carreau {

/// Unlike a fault of one face, this ends the whole job.
struct TooManyTriangles : std::exception {
  explicit TooManyTriangles(double count) : estimate(count) {}

  double estimate;
};

inline void requireTriangleRoom(double count) {
  if (count > static_cast<double>(kMaxTriangles)) throw TooManyTriangles(count);
}

}  // namespace carreau
