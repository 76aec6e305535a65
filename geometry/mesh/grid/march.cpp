#include "geometry/mesh/grid/march.hpp"

#include <algorithm>

namespace carreau {

double march(std::span<const double> breaks, std::span<const double> steps, double scale,
             std::vector<double>& lines) {
  double at = breaks.front();
  for (std::size_t tile = 0, count = 0;; ++count) {
    double step = steps[tile] * scale;
    while (tile + 1 < steps.size() && at + step >= breaks[tile + 1]) {
      ++tile;
      step = std::max(std::min(step, steps[tile] * scale), breaks[tile] - at);
    }
    if (at + step * (1 + 1e-6) >= breaks.back() || at + step == at) {
      lines.push_back(breaks.back());
      return static_cast<double>(count) + std::min((breaks.back() - at) / step, 1.0);
    }
    lines.push_back(at += step);
  }
}

void marchEvenly(std::span<const double> breaks, std::span<const double> steps, double scale,
                 std::vector<double>& lines) {
  // The count goes about as 1 / scale. A guess that adds a cell is tried again, damped. A last cell
  // that is a tenth short is even enough.
  constexpr int kMostAttempts = 4;
  constexpr double kDamping = 0.7;
  constexpr double kShortfall = 0.1;
  const std::size_t start = lines.size();
  double count = march(breaks, steps, scale, lines);
  const auto whole = static_cast<double>(lines.size() - start);
  double damping = 1;
  std::vector<double> evened;
  for (int attempt = 0; attempt < kMostAttempts && whole > 1 && count < whole - kShortfall; ++attempt) {
    const double tried = scale * (1 - damping * (whole - count) / whole);
    evened.clear();
    const double triedCount = march(breaks, steps, tried, evened);
    if (evened.size() != lines.size() - start) {
      damping *= kDamping;
      continue;
    }
    std::ranges::copy(evened, &lines[start]);
    scale = tried;
    count = triedCount;
  }
}

}  // namespace carreau
