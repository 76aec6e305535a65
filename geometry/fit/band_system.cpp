#include "geometry/fit/band_system.hpp"

#include <cmath>

namespace carreau {

BandSystem::BandSystem(std::size_t unknowns, std::size_t band, std::size_t width)
    : band_(band), width_(width), triangle_(unknowns * band), rightSides_(unknowns * width, Vec3(0)) {}

void BandSystem::addEquation(std::size_t first, std::span<double> factors, std::span<Vec3> rightSide) {
  for (std::size_t i = 0; i < factors.size(); ++i) {
    double* row = triangle_.data() + (first + i) * band_;
    const double length = std::sqrt(row[0] * row[0] + factors[i] * factors[i]);
    if (factors[i] == 0 || length == 0) continue;
    const auto rotate = [cosine = row[0] / length, sine = factors[i] / length](auto& kept, auto& passed) {
      const auto old = kept;
      kept = cosine * old + sine * passed;
      passed = cosine * passed - sine * old;
    };
    for (std::size_t k = i; k < factors.size(); ++k) rotate(row[k - i], factors[k]);
    for (std::size_t k = 0; k < width_; ++k) rotate(rightSides_[(first + i) * width_ + k], rightSide[k]);
  }
}

std::vector<Vec3> BandSystem::solve() && {
  const std::size_t unknowns = triangle_.size() / band_;
  for (std::size_t i = unknowns; i-- > 0;)
    for (std::size_t k = 0; k < width_; ++k) {
      Vec3& value = rightSides_[i * width_ + k];
      for (std::size_t j = 1; j < band_ && i + j < unknowns; ++j)
        value -= triangle_[i * band_ + j] * rightSides_[(i + j) * width_ + k];
      value /= triangle_[i * band_];
    }
  return std::move(rightSides_);
}

}  // namespace carreau
