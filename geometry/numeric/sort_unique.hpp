// Turns a vector into a sorted set.
#pragma once

#include <algorithm>
#include <vector>

namespace carreau {

template <class T>
void sortUnique(std::vector<T>& values) {
  std::ranges::sort(values);
  values.erase(std::unique(values.begin(), values.end()), values.end());
}

}  // namespace carreau
