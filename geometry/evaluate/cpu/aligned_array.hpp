// Arrays for the SIMD kernels. A vector that straddles two cache lines takes twice as long to load or store.
#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <new>

namespace carreau::cpu {

inline constexpr std::size_t kCacheLine = 64;

/// Frees the larger block that an array lies in.
struct FreeAligned {
  void operator()(void* /*array*/) const { ::operator delete(block); }

  void* block = nullptr;
};

template <class Real>
using AlignedArray = std::unique_ptr<Real[], FreeAligned>;

/// Its items have no values yet.
template <class Real>
AlignedArray<Real> alignedArray(std::size_t size) {
  // Not an aligned operator new: glibc 2.36's seldom reuses a freed block, so the heap grows with each call.
  std::size_t room = size * sizeof(Real) + kCacheLine;
  void* const block = ::operator new(room);
  void* start = block;
  return {static_cast<Real*>(std::align(kCacheLine, size * sizeof(Real), start, room)), FreeAligned{block}};
}

template <class Real>
AlignedArray<Real> alignedArray(std::size_t size, Real value) {
  AlignedArray<Real> array = alignedArray<Real>(size);
  std::fill_n(array.get(), size, value);
  return array;
}

}  // namespace carreau::cpu
