#include "renderer/draw/patches/arc_fit.hpp"

#include "geometry/spline/basis.hpp"

#include <algorithm>
#include <utility>

namespace carreau::draw {
namespace {

/// A polynomial in the basis t^i (1 - t)^(n - i), in which a product is a convolution (Farouki and Rajan,
/// "Algorithms for polynomials in Bernstein form", 1988). It has room for the product of three curves.
struct ScaledBernstein {
  ScaledBernstein operator*(const ScaledBernstein& other) const {
    ScaledBernstein product(degree + other.degree);
    for (int i = 0; i <= degree; ++i)
      for (int j = 0; j <= other.degree; ++j) product.terms[i + j] += terms[i] * other.terms[j];
    return product;
  }

  explicit ScaledBernstein(int itsDegree) : degree(itsDegree) { std::fill_n(terms.begin(), degree + 1, 0); }

  int degree;
  std::array<double, 3 * kMaxDegree + 1> terms;
};

/// A curve whose x is the fraction along the chord, and whose y is the height over it.
using ChordNet = std::span<const Vec4>;

Vec2 chordPointAt(ChordNet net, double t) {
  PerBasis<Vec4> work;
  std::ranges::copy(net, work.begin());
  for (std::size_t count = net.size() - 1; count > 0; --count)
    for (std::size_t i = 0; i < count; ++i) work[i] += (work[i + 1] - work[i]) * t;
  return euclidean(work[0]);
}

/// With the curve (S, H) / W, the error times W³ is a polynomial, which its coefficients bound.
bool isWithinOne(ChordNet net, const Vec2& fit) {
  const int degree = static_cast<int>(net.size()) - 1;
  ScaledBernstein along(degree);
  ScaledBernstein rest(degree);
  ScaledBernstein height(degree);
  ScaledBernstein weight(degree);
  ScaledBernstein factor(degree);
  double binomial = 1;
  for (int i = 0; i <= degree; binomial *= (degree - i) / (i + 1.0), ++i) {
    along.terms[i] = binomial * net[i].x;
    height.terms[i] = binomial * net[i].y;
    weight.terms[i] = binomial * net[i].w;
    rest.terms[i] = weight.terms[i] - along.terms[i];
    factor.terms[i] = fit.x * rest.terms[i] + fit.y * along.terms[i];
  }
  const ScaledBernstein square = weight * weight;
  const ScaledBernstein exact = height * square;
  const ScaledBernstein fitted = along * rest * factor;
  const ScaledBernstein cube = weight * square;
  for (int i = 0; i <= cube.degree; ++i)
    if (!(std::abs(exact.terms[i] - fitted.terms[i]) <= cube.terms[i])) return false;
  return true;
}

}  // namespace

std::optional<Vec2> fitArc(std::span<const Vec4> net) {
  const Vec2 start(euclidean(net.front()));
  const Vec2 chord = Vec2(euclidean(net.back())) - start;
  const double length = glm::length(chord);
  const Vec2 direction = length > 0 ? chord / length : Vec2(1, 0);
  PerBasis<Vec4> onChord;
  bool isStraight = true;
  bool advances = length > 0;
  double reached = 0;
  for (std::size_t i = 0; i < net.size(); ++i) {
    const Vec2 offset = Vec2(euclidean(net[i])) - start;
    const Vec2 place(glm::dot(direction, offset), direction.x * offset.y - direction.y * offset.x);
    isStraight = isStraight && glm::length(place - Vec2(std::clamp(place.x, 0.0, length), 0)) <= 1;
    advances = advances && std::exchange(reached, place.x) <= place.x;
    onChord[i] = Vec4(place.x / length, place.y, 0, 1) * net[i].w;
  }
  if (isStraight) return Vec2(0);
  if (!advances) return std::nullopt;

  // Near the inner zeros of the Chebyshev polynomial of degree 4 with its outer ones at the ends.
  const ChordNet curve(onChord.data(), net.size());
  const Vec2 first = chordPointAt(curve, 0.3);
  const Vec2 second = chordPointAt(curve, 0.7);
  const double atFirst = first.y / (first.x * (1 - first.x));
  const double slope = (second.y / (second.x * (1 - second.x)) - atFirst) / (second.x - first.x);
  const Vec2 fit(atFirst - slope * first.x, atFirst + slope * (1 - first.x));
  // A steeper arc would be tested in many cells of a trim table that it does not pass through.
  const bool isShallow = std::max(std::abs(fit.x), std::abs(fit.y)) <= length / 2;
  return isShallow && isWithinOne(curve, fit) ? std::optional(fit) : std::nullopt;
}

}  // namespace carreau::draw
