// Faster first use of arrays of many megabytes.
#pragma once

#include <sys/mman.h>

#include <cstdint>
#include <vector>

namespace carreau {

/// Resizes an empty vector, on huge pages if it is large and the system has them. Touching small pages for
/// the first time costs more than filling them.
template <class T>
void resizeLarge(std::vector<T>& values, std::size_t size) {
  // On x86-64, and on ARM64 with 4 KiB pages.
  constexpr std::uintptr_t kHugePage = 2 << 20;
  values.reserve(size);
  const auto start = reinterpret_cast<std::uintptr_t>(values.data());
  const std::uintptr_t skipped = -start % kHugePage;
  if (size * sizeof(T) >= skipped + kHugePage)
    madvise(reinterpret_cast<char*>(values.data()) + skipped,
            (size * sizeof(T) - skipped) / kHugePage * kHugePage, MADV_HUGEPAGE);
  values.resize(size);
}

}  // namespace carreau
