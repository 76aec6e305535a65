// Polynomial interpolation in the Newton and Lagrange forms.
//
// De Boor, "A practical guide to splines", chapter I; Berrut and Trefethen, "Barycentric Lagrange
// interpolation", 2004.
#include <carreau/polynomial.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace carreau {
namespace {

void requireNewNode(std::span<const double> earlier, double node) {
  if (!std::isfinite(node)) throw InvalidArgument(fmt::format("a node is {}", node));
  if (std::ranges::find(earlier, node) != earlier.end())
    throw InvalidArgument(fmt::format("the node {} is given twice", node));
}

void requireOneValueEach(std::size_t nodes, std::size_t values) {
  if (nodes == 0 || nodes != values)
    throw InvalidArgument(
        fmt::format("a polynomial cannot pass through {} values at {} nodes", values, nodes));
}

}  // namespace

template <class Value>
NewtonPolynomial<Value>::NewtonPolynomial(std::span<const double> nodes, std::span<const Value> values) {
  requireOneValueEach(nodes.size(), values.size());
  for (std::size_t i = 0; i < nodes.size(); ++i) addPoint(nodes[i], values[i]);
}

template <class Value>
void NewtonPolynomial<Value>::addPoint(double node, const Value& value) {
  requireNewNode(centres_, node);
  Value difference = value;
  for (std::size_t i = 0; i < centres_.size(); ++i)
    difference = (difference - coefficients_[i]) / (node - centres_[i]);
  centres_.push_back(node);
  coefficients_.push_back(difference);
}

template <class Value>
Value NewtonPolynomial<Value>::operator()(double x) const {
  Value sum(0);
  for (std::size_t i = centres_.size(); i-- > 0;) sum = coefficients_[i] + (x - centres_[i]) * sum;
  return sum;
}

// The partial sums of Horner's rule at z are the coefficients for the centres z, x0, x1, ...
template <class Value>
NewtonPolynomial<Value> NewtonPolynomial<Value>::recentred(std::span<const double> centres) const {
  NewtonPolynomial result = *this;
  for (std::size_t last = centres.size(); last-- > 0;) {
    const double centre = centres[last];
    if (!std::isfinite(centre)) throw InvalidArgument(fmt::format("a centre is {}", centre));
    for (std::size_t i = centres_.size(); i-- > 1;)
      result.coefficients_[i - 1] += (centre - result.centres_[i - 1]) * result.coefficients_[i];
    result.centres_.insert(result.centres_.begin(), centre);
    result.centres_.pop_back();
  }
  return result;
}

// Horner's rule again, with each product by (x - centre) taken in the Bernstein basis.
template <class Value>
std::vector<Value> NewtonPolynomial<Value>::bezierPoints(Interval range) const {
  if (!(range.min < range.max))
    throw InvalidArgument(fmt::format("the range {} to {} is empty", range.min, range.max));
  std::vector<Value> points;
  for (std::size_t k = centres_.size(); k-- > 0;) {
    const auto degree = static_cast<double>(points.size());
    std::vector<Value> product(points.size() + 1, coefficients_[k]);
    for (std::size_t i = 0; i < points.size(); ++i) {
      product[i] += (degree - i) / degree * (range.min - centres_[k]) * points[i];
      product[i + 1] += (i + 1) / degree * (range.max - centres_[k]) * points[i];
    }
    points = std::move(product);
  }
  return points;
}

template <class Value>
LagrangePolynomial<Value>::LagrangePolynomial(std::span<const double> nodes, std::span<const Value> values)
    : nodes_(nodes.begin(), nodes.end()), weights_(nodes.size(), 1), values_(values.begin(), values.end()) {
  requireOneValueEach(nodes.size(), values.size());
  // Products of many differences leave the range of a double, and only the weights' ratios matter.
  std::vector<int> exponents(nodes.size());
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    requireNewNode(nodes.first(i), nodes[i]);
    for (std::size_t j = 0; j < nodes.size(); ++j) {
      if (j == i) continue;
      int exponent = 0;
      weights_[i] = std::frexp(weights_[i] / (nodes[i] - nodes[j]), &exponent);
      exponents[i] += exponent;
    }
  }
  const int largest = std::ranges::max(exponents);
  for (std::size_t i = 0; i < nodes.size(); ++i)
    weights_[i] = std::ldexp(weights_[i], exponents[i] - largest);
}

template <class Value>
std::vector<double> LagrangePolynomial<Value>::basis(double x) const {
  std::vector<double> result(nodes_.size());
  if (const auto node = std::ranges::find(nodes_, x); node != nodes_.end()) {
    result[node - nodes_.begin()] = 1;
    return result;
  }
  double sum = 0;
  for (std::size_t i = 0; i < result.size(); ++i) sum += result[i] = weights_[i] / (x - nodes_[i]);
  for (double& value : result) value /= sum;
  return result;
}

template <class Value>
Value LagrangePolynomial<Value>::operator()(double x) const {
  const std::vector<double> basisValues = basis(x);
  Value sum(0);
  for (std::size_t i = 0; i < basisValues.size(); ++i) sum += basisValues[i] * values_[i];
  return sum;
}

double lebesgueConstant(std::span<const double> nodes) {
  // The Lebesgue function has one smooth hump between two nodes, and an estimate of its top will do.
  constexpr int kSamplesBetweenNodes = 32;
  const LagrangePolynomial<double> polynomial(nodes, nodes);
  std::vector<double> sorted(nodes.begin(), nodes.end());
  std::ranges::sort(sorted);
  double largest = 1;
  for (std::size_t i = 1; i < sorted.size(); ++i)
    for (int k = 1; k < kSamplesBetweenNodes; ++k) {
      double sum = 0;
      for (const double basisValue :
           polynomial.basis(Interval{sorted[i - 1], sorted[i]}.at(1.0 * k / kSamplesBetweenNodes)))
        sum += std::abs(basisValue);
      largest = std::max(largest, sum);
    }
  return largest;
}

template class NewtonPolynomial<double>;
template class NewtonPolynomial<Vec3>;
template class LagrangePolynomial<double>;
template class LagrangePolynomial<Vec3>;

}  // namespace carreau
