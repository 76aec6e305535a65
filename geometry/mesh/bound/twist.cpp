#include "geometry/mesh/bound/twist.hpp"

#include <algorithm>
#include <cmath>

namespace carreau {
namespace {

/// Fits each line of the net as a shifted and scaled copy of the longest one.
double distanceFromScaledCopies(std::span<const Vec3> points, std::size_t count, std::size_t step,
                                std::size_t lineStep) {
  const std::size_t lines = points.size() / count;
  const auto offset = [&](std::size_t line, std::size_t i) {
    return points[line * lineStep + i * step] - points[line * lineStep];
  };
  const auto product = [&](std::size_t a, std::size_t b) {
    double sum = 0;
    for (std::size_t i = 1; i < count; ++i) sum += glm::dot(offset(a, i), offset(b, i));
    return sum;
  };
  std::size_t longest = 0;
  double longestSquared = 0;
  for (std::size_t line = 0; line < lines; ++line)
    if (const double squared = product(line, line); squared > longestSquared) {
      longest = line;
      longestSquared = squared;
    }
  double worst = 0;
  for (std::size_t line = 0; line < lines && longestSquared > 0; ++line) {
    const double scale = std::max(product(line, longest) / longestSquared, 0.0);
    for (std::size_t i = 1; i < count; ++i) {
      const Vec3 miss = offset(line, i) - scale * offset(longest, i);
      worst = std::max(worst, glm::dot(miss, miss));
    }
  }
  return std::sqrt(worst);
}

/// How far the surface moves at most when its weights are replaced by products a(i) b(j).
double distanceFromSeparableWeights(const Surface& surface) {
  if (!surface.isRational()) return 0;
  const std::span<const double> weights = surface.weights();
  const std::size_t columns = surface.u().basisCount();
  double worst = 1;
  Box box;
  for (std::size_t i = 0; i < weights.size(); ++i) {
    const double ratio = weights[i] * weights[0] / (weights[i % columns] * weights[i - i % columns]);
    worst = std::max({worst, ratio, 1 / ratio});
    box.add(surface.points()[i]);
  }
  return (worst * worst - 1) * box.diagonal();
}

}  // namespace

double distanceFromTwistFree(const Surface& surface) {
  const std::size_t columns = surface.u().basisCount();
  return distanceFromSeparableWeights(surface) +
         std::min(distanceFromScaledCopies(surface.points(), columns, 1, columns),
                  distanceFromScaledCopies(surface.points(), surface.v().basisCount(), columns, 1));
}

}  // namespace carreau
