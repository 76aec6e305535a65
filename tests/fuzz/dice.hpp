// Turns a fuzzer's bytes into choices.
#pragma once

#include <algorithm>
#include <cmath>
#include <string_view>

namespace carreau::test {

/// Hands out the input as numbers, and zeros once it is used up.
class Dice {
public:
  explicit Dice(std::string_view bytes) : rest_(bytes) {}

  bool isEmpty() const { return rest_.empty(); }
  int below(int count) {
    if (rest_.empty()) return 0;
    const int byte = static_cast<unsigned char>(rest_.front());
    rest_.remove_prefix(1);
    return byte % count;
  }
  /// On a coarse lattice, so that points often coincide or line up; or a hair beside it.
  double fraction() {
    const double coarse = below(65) / 64.0;
    const int fine = below(32);
    return std::clamp(coarse + (fine < 16 ? 0 : std::pow(-0.15, fine - 14)), 0.0, 1.0);
  }

private:
  std::string_view rest_;
};

}  // namespace carreau::test
