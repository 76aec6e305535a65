// The entry to the SIMD kernels, which evaluate one tile of a batch.
#pragma once

#include "geometry/evaluate/cpu/local_net.hpp"

#include <cstdint>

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

/// Highway's bit for each instruction set that there are kernels for and that this processor has, the best
/// first.
std::vector<std::int64_t> usableInstructionSets();

/// For tests: runKernel() takes this one of them from now on, on every thread.
void useInstructionSet(std::int64_t target);

/// Runs the kernel for the best instruction set that this processor has.
void runKernel(const TileTask<double>& task);
void runKernel(const TileTask<float>& task);

}  // namespace carreau::cpu
