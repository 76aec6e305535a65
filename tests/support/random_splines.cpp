#include "tests/support/random_splines.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace carreau::test {

RandomSplines::RandomSplines(unsigned seed, int maxDegree)
    : engine_(seed),
      maxDegree_(maxDegree),
      knotScale_(std::array{1.0, 1e-6, 1e6}[seed % 3]),
      offset_(seed % 4 == 3 ? Vec3(1e6, -2e5, 3e4) : Vec3(0)) {}

double RandomSplines::real(double min, double max) {
  return std::uniform_real_distribution(min, max)(engine_);
}

int RandomSplines::integer(int min, int max) {
  return std::uniform_int_distribution(min, max)(engine_);
}

KnotVector RandomSplines::knots() {
  const int degree = integer(1, integer(0, 1) == 0 ? maxDegree_ : std::min(maxDegree_, 5));
  const bool clamped = integer(0, 1) == 0;
  double knot = real(-3, 3);
  std::vector<double> values;
  for (int i = 0; i <= degree; ++i) values.push_back(knot += clamped ? 0 : real(0.2, 1));
  for (int inner = integer(0, 4); inner > 0; --inner)
    values.insert(values.end(), integer(0, 2) == 0 ? integer(1, degree) : 1, knot += real(0.2, 1));
  for (int i = 0; i <= degree; ++i) values.push_back(knot += clamped && i > 0 ? 0 : real(0.2, 1));
  for (double& value : values) value *= knotScale_;
  return {degree, values};
}

std::vector<Vec3> RandomSplines::points(std::size_t count) {
  std::vector<Vec3> result(count);
  for (Vec3& point : result) point = offset_ + Vec3{real(-1, 1), real(-1, 1), real(-1, 1)};
  return result;
}

std::vector<double> RandomSplines::weights(std::size_t count, double spread) {
  std::vector<double> result(integer(0, 1) == 0 ? 0 : count);
  for (double& weight : result) weight = std::pow(spread, real(-1, 1));
  return result;
}

Curve RandomSplines::curve() {
  const KnotVector vector = knots();
  return {vector, points(vector.basisCount()), weights(vector.basisCount(), 4)};
}

Surface RandomSplines::surface() {
  const KnotVector u = knots();
  const KnotVector v = knots();
  const std::size_t count = u.basisCount() * v.basisCount();
  return {u, v, points(count), weights(count, 4)};
}

Surface RandomSplines::sheet() {
  const KnotVector u = knots();
  const KnotVector v = knots();
  const Vec3 step(1.0 / static_cast<double>(u.basisCount()), 1.0 / static_cast<double>(v.basisCount()), 1);
  std::vector<Vec3> net;
  for (std::size_t j = 0; j < v.basisCount(); ++j)
    for (std::size_t i = 0; i < u.basisCount(); ++i)
      net.push_back(offset_ +
                    step * (Vec3(i, j, 0) + Vec3{real(-0.15, 0.15), real(-0.15, 0.15), real(-0.1, 0.1)}));
  return {u, v, net, weights(net.size(), 1.3)};
}

std::vector<double> RandomSplines::parameters(const KnotVector& knots, int count) {
  std::vector<double> result = knots.breakpoints();
  for (int i = 0; i < count; ++i) result.push_back(knots.domain().at(real(0, 1)));
  return result;
}

double magnitude(std::span<const Vec3> points) {
  double result = 0;
  for (const Vec3& point : points)
    result = std::max({result, std::abs(point.x), std::abs(point.y), std::abs(point.z)});
  return result;
}

}  // namespace carreau::test
