// The checked request that Evaluator hands to a back end.
#pragma once

#include <carreau/evaluator.hpp>

#include <array>

namespace carreau {

/// Non-empty work with every parameter in its domain, and with the output already shaped for it.
struct Evaluator::Batch {
  /// Exactly one of these is set.
  const Curve* curve = nullptr;
  const Surface* surface = nullptr;
  /// A curve has `u`; a surface has either `scattered`, or the grid of `u` and `v`.
  std::span<const double> u;
  std::span<const double> v;
  std::span<const Vec2> scattered;
  /// `normals` is never set for a curve.
  EvalOptions options;
  /// What the scattered parameters span, in u and in v.
  std::array<Interval, 2> scatteredRanges;

  bool isGrid() const { return surface != nullptr && scattered.empty(); }
  std::size_t size() const { return curve != nullptr ? u.size() : scattered.size() + u.size() * v.size(); }
  /// The parameters of a surface's sample.
  Vec2 uv(std::size_t i) const { return isGrid() ? Vec2(u[i % u.size()], v[i / u.size()]) : scattered[i]; }
};

template <class Real>
void storeSample(Samples<Real>& out, std::size_t channel, std::size_t i, const Vec3& value) {
  for (int axis = 0; axis < 3; ++axis) out.plane(channel, axis)[i] = static_cast<Real>(value[axis]);
}

}  // namespace carreau
