// Arrays for the SIMD kernels. A vector that straddles two cache lines takes twice as long to load or store.
#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <new>

namespace carreau::cpu {

inline constexpr std::align_val_t kCacheLine{64};

struct FreeAligned {
  void operator()(void* array) const { ::operator delete(array, kCacheLine); }
};

template <class Real>
using AlignedArray = std::unique_ptr<Real[], FreeAligned>;

/// Its items have no values yet.
template <class Real>
AlignedArray<Real> alignedArray(std::size_t size) {
  return AlignedArray<Real>(static_cast<Real*>(::operator new(size * sizeof(Real), kCacheLine)));
}

template <class Real>
AlignedArray<Real> alignedArray(std::size_t size, Real value) {
  AlignedArray<Real> array = alignedArray<Real>(size);
  std::fill_n(array.get(), size, value);
  return array;
}

}  // namespace carreau::cpu
