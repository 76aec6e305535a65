// The entry to the SIMD kernels, which evaluate one tile of a batch.
#pragma once

#include "geometry/evaluate/cpu/local_net.hpp"

namespace carreau::cpu {

/// A rectangle of a grid's samples, or, with one row, a run of scattered ones.
struct Tile {
  std::size_t columnBegin = 0;
  std::size_t columnEnd = 0;
  std::size_t rowBegin = 0;
  std::size_t rowEnd = 1;
};

template <class Real>
struct TileTask {
  const LocalNet<Real>& net;
  /// The parameters of the whole batch, as in Evaluator::Batch.
  std::span<const double> u;
  std::span<const double> v;
  std::span<const Vec2> scattered;
  EvalOptions options;
  Samples<Real>& out;
  Tile tile;
  /// Gets the samples whose normal was lost in rounding.
  std::vector<std::size_t>& singular;
};

/// Runs the kernel for the best instruction set that this processor has.
void runKernel(const TileTask<double>& task);
void runKernel(const TileTask<float>& task);

}  // namespace carreau::cpu
