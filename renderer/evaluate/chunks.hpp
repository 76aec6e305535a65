// Cuts a batch into chunks that fit a device, each with just the cells that it needs.
#pragma once

#include "renderer/evaluate/cells.hpp"

#include <functional>

namespace carreau::compute {

/// The most that one chunk may hold. Both are at least 1.
struct ChunkLimits {
  std::size_t samples = 1;
  std::size_t cells = 1;
};

/// A chunk's samples in their batch: `rows` runs of `columns`, which start `rowStride` apart.
struct Tile {
  std::size_t first = 0;
  std::size_t columns = 0;
  std::size_t rows = 1;
  std::size_t rowStride = 0;

  std::size_t size() const { return columns * rows; }
};

template <class Real>
struct Chunk {
  Tile tile;
  /// The cells, then at most one parameter more than there are samples.
  std::vector<glm::vec<4, Real>> input;
  std::size_t parameterStart = 0;
};

template <class Real>
using ChunkSink = std::function<void(const Chunk<Real>&)>;

/// `Parameter` is double for a curve, and Vec2 for a surface.
template <class Real, class Parameter>
void chunkList(Cells& cells, std::span<const Parameter> parameters, ChunkLimits limits,
               const ChunkSink<Real>& sink);

template <class Real>
void chunkGrid(Cells& cells, std::span<const double> u, std::span<const double> v, ChunkLimits limits,
               const ChunkSink<Real>& sink);

}  // namespace carreau::compute
