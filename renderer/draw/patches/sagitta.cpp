#include "renderer/draw/patches/sagitta.hpp"

#include <carreau/evaluator.hpp>

#include <algorithm>
#include <cmath>

namespace carreau::draw {
namespace {

constexpr int kLatticeSide = 9;

/// The normal acceleration of a side's own curve, which is an outline where the face ends or has a crease.
double normalAcceleration(const Vec3& first, const Vec3& second) {
  const double speed = glm::length(first);
  return speed > 0 ? glm::length(glm::cross(first, second)) / speed : glm::length(second);
}

bool turnsGently(const Samples<double>& at) {
  constexpr double kLeastCosine = 0.5;
  for (std::size_t i = 0; i < at.size(); ++i)
    if ((i % kLatticeSide > 0 && glm::dot(at.normal(i), at.normal(i - 1)) < kLeastCosine) ||
        (i >= kLatticeSide && glm::dot(at.normal(i), at.normal(i - kLatticeSide)) < kLeastCosine))
      return false;
  return true;
}

}  // namespace

double SagittaSamples::Sample::over(const Vec2& step) const {
  const Vec2 pure = Vec2(terms) * step * step;
  return (adds ? pure.x + pure.y : std::max(pure.x, pure.y)) + terms.z * step.x * step.y;
}

std::optional<SagittaSamples> SagittaSamples::of(const Net& net) {
  constexpr int kHighestDegree = 3;
  constexpr double kLargestWeightRatio = 2;
  constexpr double kMargin = 1.02;
  const auto [lightest, heaviest] =
      std::ranges::minmax(net.points, {}, [](const Vec4& point) { return point.w; });
  if (std::max(net.degree[0], net.degree[1]) > kHighestDegree ||
      heaviest.w > kLargestWeightRatio * lightest.w)
    return std::nullopt;

  std::array<double, kLatticeSide> lattice{};
  for (int i = 0; i < kLatticeSide; ++i) lattice[i] = i / (kLatticeSide - 1.0);
  const auto patch = fromHomogeneous<Surface>(net.points, true, KnotVector::bezier(net.degree[0]),
                                              KnotVector::bezier(net.degree[1]));
  Samples<double> at;
  makeCpuEvaluator(1)->evaluateGrid(patch, lattice, lattice, at, {.derivatives = 2, .normals = true});
  if (!turnsGently(at)) return std::nullopt;

  SagittaSamples sagittas;
  for (std::size_t i = 0; i < at.size(); ++i) {
    const auto normalPart = [&](int du, int dv) { return glm::dot(at.normal(i), at.derivative(i, du, dv)); };
    const Vec3 form(normalPart(2, 0), normalPart(0, 2), 2 * normalPart(1, 1));
    sagittas.samples_.push_back({glm::abs(form) * (kMargin / 8), form.x * form.y > 0});
    const Vec3 side(i / kLatticeSide % (kLatticeSide - 1) == 0
                        ? normalAcceleration(at.derivative(i, 1, 0), at.derivative(i, 2, 0))
                        : 0,
                    i % kLatticeSide % (kLatticeSide - 1) == 0
                        ? normalAcceleration(at.derivative(i, 0, 1), at.derivative(i, 0, 2))
                        : 0,
                    0);
    if (side != Vec3(0)) sagittas.samples_.push_back({side * (kMargin / 8), false});
  }
  return sagittas;
}

}  // namespace carreau::draw
