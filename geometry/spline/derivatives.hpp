// Derivatives at one parameter, which must be in the domain. Batches belong to an Evaluator.
#pragma once

#include "geometry/spline/basis.hpp"
#include "geometry/spline/homogeneous.hpp"

namespace carreau {

/// Which span a knot belongs to.
enum class KnotSide { After, Before };

/// Writes the point and its derivatives up to order out.size() - 1, which is at most kMaxDegree.
void curveDerivatives(const Curve& curve, double t, std::span<Vec3> out, KnotSide side = KnotSide::After);

/// The point, measured from `origin`; Su and Sv; and for order 2, Suu, Suv and Svv.
template <int Order>
std::array<Vec3, 3 * Order> surfaceDerivatives(const Surface& surface, Vec2 uv, const Vec3& origin) {
  static_assert(Order == 1 || Order == 2);
  constexpr std::array kOrderU{0, 1, 0, 2, 1, 0};
  constexpr std::array kOrderV{0, 0, 1, 0, 1, 2};
  const std::size_t spanU = findSpan(surface.u(), uv.x);
  const std::size_t spanV = findSpan(surface.v(), uv.y);
  std::array<PerBasis<double>, Order + 1> alongU;
  std::array<PerBasis<double>, Order + 1> alongV;
  basisAndSlopes(surface.u(), spanU, uv.x, alongU[0].data(), alongU[1].data());
  basisAndSlopes(surface.v(), spanV, uv.y, alongV[0].data(), alongV[1].data());
  if constexpr (Order == 2) {
    basisDerivative(surface.u(), spanU, uv.x, 2, alongU[2].data());
    basisDerivative(surface.v(), spanV, uv.y, 2, alongV[2].data());
  }
  const std::size_t first =
      (spanV - surface.v().degree()) * surface.u().basisCount() + spanU - surface.u().degree();
  std::array<Vec4, 3 * Order> sums{};
  for (int j = 0; j <= surface.v().degree(); ++j) {
    std::array<Vec4, Order + 1> row{};
    for (int i = 0; i <= surface.u().degree(); ++i) {
      const Vec4 control = homogeneousPoint(surface, first + j * surface.u().basisCount() + i, origin);
      for (int order = 0; order <= Order; ++order) row[order] += alongU[order][i] * control;
    }
    for (std::size_t k = 0; k < sums.size(); ++k) sums[k] += alongV[kOrderV[k]][j] * row[kOrderU[k]];
  }
  std::array<Vec3, 3 * Order> result;
  const auto quotient = [&](int k, const Vec3& mixedTerms) {
    return (Vec3(sums[k]) - sums[k].w * result[0] - mixedTerms) / sums[0].w;
  };
  result[0] = euclidean(sums[0]);
  result[1] = quotient(1, Vec3(0));
  result[2] = quotient(2, Vec3(0));
  if constexpr (Order == 2) {
    result[3] = quotient(3, 2 * sums[1].w * result[1]);
    result[4] = quotient(4, sums[1].w * result[2] + sums[2].w * result[1]);
    result[5] = quotient(5, 2 * sums[2].w * result[2]);
  }
  return result;
}

/// From the first two derivatives, of which the first is not zero.
inline Vec3 curvatureVector(const Vec3& velocity, const Vec3& acceleration) {
  const double squared = glm::dot(velocity, velocity);
  return (acceleration - velocity * (glm::dot(velocity, acceleration) / squared)) / squared;
}

}  // namespace carreau
