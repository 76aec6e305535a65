// The legs between points that are to be fitted.
#pragma once

#include <carreau/types.hpp>

#include <span>

namespace carreau {

/// Indices wrap around. If it is closed, the points end with their first; otherwise an end has no turn.
class Legs {
public:
  Legs(std::span<const Vec3> points, bool closed)
      : points_(points), count_(std::ssize(points) - 1), closed_(closed) {}

  std::ptrdiff_t legCount() const { return count_; }
  bool hasTurn(std::ptrdiff_t i) const { return closed_ || (i > 0 && i < count_); }
  std::size_t wrapped(std::ptrdiff_t i) const {
    return i >= 0 && i < count_ ? i : (i % count_ + count_) % count_;
  }
  /// From point i to the next.
  Vec3 leg(std::ptrdiff_t i) const { return points_[wrapped(i) + 1] - points_[wrapped(i)]; }
  double lengthOf(std::ptrdiff_t i) const { return glm::length(leg(i)); }

private:
  std::span<const Vec3> points_;
  std::ptrdiff_t count_;
  bool closed_;
};

}  // namespace carreau
