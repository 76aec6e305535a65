// Checks and builds knot vectors, and finds their spans.
#include "geometry/spline/basis.hpp"
#include "geometry/spline/size_limit.hpp"

#include <carreau/spline.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace carreau {
namespace {

/// The length of a knot vector for this many points.
std::size_t checkedKnotCount(int degree, std::size_t pointCount) {
  if (degree < 1 || degree > kMaxDegree)
    throw InvalidArgument(fmt::format("the degree is {}, but must be from 1 to {}", degree, kMaxDegree));
  if (pointCount <= static_cast<std::size_t>(degree))
    throw InvalidArgument(fmt::format("degree {} needs at least {} control points and {} knots", degree,
                                      degree + 1, 2 * degree + 2));
  requireControlPointRoom(pointCount);
  return pointCount + degree + 1;
}

}  // namespace

KnotVector::KnotVector(int degree, std::vector<double> knots) : degree_(degree), knots_(std::move(knots)) {
  checkedKnotCount(degree, std::max<std::ptrdiff_t>(std::ssize(knots_) - degree - 1, 0));
  for (std::size_t i = 0; i < knots_.size(); ++i) {
    if (!std::isfinite(knots_[i])) throw InvalidArgument(fmt::format("knot {} is {}", i, knots_[i]));
    if (i > 0 && knots_[i] < knots_[i - 1])
      throw InvalidArgument(
          fmt::format("the knots decrease: knot {} is {}, after {}", i, knots_[i], knots_[i - 1]));
  }
  if (!std::isfinite(knots_.back() - knots_.front()))
    throw InvalidArgument("the knots span a range too wide for a double");
  domain_ = {knots_[degree], knots_[basisCount()]};
  if (domain_.min == domain_.max)
    throw InvalidArgument(
        fmt::format("the domain is empty: knots {} to {} are all {}", degree, basisCount(), domain_.min));
}

KnotVector KnotVector::bezier(int degree) {
  return clamped(degree, static_cast<std::size_t>(degree) + 1);
}

KnotVector KnotVector::clamped(int degree, std::size_t pointCount) {
  std::vector<double> knots(checkedKnotCount(degree, pointCount));
  const auto spans = static_cast<double>(pointCount - degree);
  for (std::size_t i = 0; i < knots.size(); ++i)
    knots[i] = std::clamp((static_cast<double>(i) - degree) / spans, 0.0, 1.0);
  return {degree, std::move(knots)};
}

KnotVector KnotVector::uniform(int degree, std::size_t pointCount) {
  std::vector<double> knots(checkedKnotCount(degree, pointCount));
  std::iota(knots.begin(), knots.end(), 0.0);
  return {degree, std::move(knots)};
}

KnotVector KnotVector::periodic(int degree, std::size_t distinctPointCount) {
  std::vector<double> knots(checkedKnotCount(degree, distinctPointCount + degree));
  for (std::size_t i = 0; i < knots.size(); ++i)
    knots[i] = (static_cast<double>(i) - degree) / static_cast<double>(distinctPointCount);
  return {degree, std::move(knots)};
}

KnotVector KnotVector::restricted(Interval domain) const {
  if (!(domain.min < domain.max) || !domain_.contains(domain.min) || !domain_.contains(domain.max))
    throw InvalidArgument(fmt::format("the range {} to {} is not a non-empty part of the domain {} to {}",
                                      domain.min, domain.max, domain_.min, domain_.max));
  KnotVector result = *this;
  result.domain_ = domain;
  return result;
}

std::vector<double> KnotVector::breakpoints() const {
  std::vector<double> result{domain_.min};
  for (auto knot = std::ranges::upper_bound(knots_, domain_.min); *knot < domain_.max; ++knot)
    if (*knot > result.back()) result.push_back(*knot);
  result.push_back(domain_.max);
  return result;
}

int KnotVector::multiplicity(double t) const {
  const auto [first, last] = std::equal_range(knots_.begin(), knots_.end(), t);
  return static_cast<int>(last - first);
}

std::size_t KnotVector::span(double t) const {
  requireInDomain(*this, t);
  return findSpan(*this, t);
}

std::vector<double> KnotVector::basis(double t, int order) const {
  if (order < 0) throw InvalidArgument(fmt::format("the order of a derivative cannot be {}", order));
  std::vector<double> values(degree_ + 1);
  basisDerivative(*this, span(t), t, order, values.data());
  return values;
}

}  // namespace carreau
