// Refuses a mesh that would not fit, before it is made.
#pragma once

#include <atomic>
#include <cstddef>
#include <exception>

namespace carreau {

/// Unlike a fault of one face, this ends the whole job.
struct TooManyTriangles : std::exception {};

/// A running count from below, on any thread, which stops a hopeless job before it has taken time or memory.
class TriangleBudget {
public:
  /// The most segments across a face or along a curve, beside 100 for each of its own pieces.
  static constexpr double kMostInARow = 1e6;

  explicit TriangleBudget(double limit) : limit_(limit) {}

  void require(double triangles) const {
    if (triangles > limit_) throw TooManyTriangles();
  }
  void claim(double triangles) {
    // Small faces leave the shared counter alone, so that threads do not contend for it.
    constexpr double kNegligible = 64;
    if (triangles > kNegligible) require(claimed_.fetch_add(triangles) + triangles);
  }
  static void requireRow(double segments, std::size_t pieces) {
    if (segments > kMostInARow + 100 * static_cast<double>(pieces)) throw TooManyTriangles();
  }

private:
  double limit_;
  std::atomic<double> claimed_ = 0;
};

}  // namespace carreau
