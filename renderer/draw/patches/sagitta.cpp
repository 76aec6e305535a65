#include "renderer/draw/patches/sagitta.hpp"

#include <carreau/evaluator.hpp>

#include <algorithm>
#include <cmath>

namespace carreau::draw {
namespace {

constexpr int kSagSamples = 9;

/// The bend of a side's own curve, which is an outline where the face ends or has a crease.
double bendAcross(const Vec3& first, const Vec3& second) {
  const double speed = glm::length(first);
  return speed > 0 ? glm::length(glm::cross(first, second)) / speed : glm::length(second);
}

bool turnsGently(const Samples<double>& at) {
  constexpr double kLeastCosine = 0.5;
  for (std::size_t i = 0; i < at.size(); ++i)
    if ((i % kSagSamples > 0 && glm::dot(at.normal(i), at.normal(i - 1)) < kLeastCosine) ||
        (i >= kSagSamples && glm::dot(at.normal(i), at.normal(i - kSagSamples)) < kLeastCosine))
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

  std::array<double, kSagSamples> lattice{};
  for (int i = 0; i < kSagSamples; ++i) lattice[i] = i / (kSagSamples - 1.0);
  const auto patch = fromHomogeneous<Surface>(net.points, true, KnotVector::bezier(net.degree[0]),
                                              KnotVector::bezier(net.degree[1]));
  Samples<double> at;
  makeCpuEvaluator(1)->evaluateGrid(patch, lattice, lattice, at, {.derivatives = 2, .normals = true});
  if (!turnsGently(at)) return std::nullopt;

  SagittaSamples sag;
  for (std::size_t i = 0; i < at.size(); ++i) {
    const auto normalPart = [&](int du, int dv) { return glm::dot(at.normal(i), at.derivative(i, du, dv)); };
    const Vec3 form(normalPart(2, 0), normalPart(0, 2), 2 * normalPart(1, 1));
    sag.samples_.push_back({at.point(i), glm::abs(form) * (kMargin / 8), form.x * form.y > 0});
    const Vec3 side(
        i / kSagSamples % (kSagSamples - 1) == 0 ? bendAcross(at.derivative(i, 1, 0), at.derivative(i, 2, 0))
                                                 : 0,
        i % kSagSamples % (kSagSamples - 1) == 0 ? bendAcross(at.derivative(i, 0, 1), at.derivative(i, 0, 2))
                                                 : 0,
        0);
    if (side != Vec3(0)) sag.samples_.push_back({at.point(i), side * (kMargin / 8), false});
  }
  return sag;
}

}  // namespace carreau::draw
