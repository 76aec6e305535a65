#include "renderer/draw/patches/step_estimate.hpp"

#include "renderer/draw/patches/sagitta.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <cmath>

namespace carreau::draw {
namespace {

/// Errors go as the inverse square of the steps, so all is worked out for a tolerance of 1, in real numbers.
struct SampledPatch {
  double error(const Vec2& steps) const {
    const double proven = patch->flatness.asymptoticError(steps);
    if (!sagittas) return proven;
    double estimated = proven / kMostSlide;
    for (const SagittaSamples::Sample& sample : sagittas->samples())
      estimated = std::max(estimated, sample.over(1.0 / steps));
    return std::min(proven, estimated);
  }
  /// The fewest steps in this proportion that keep the tolerance.
  Vec2 needed(const Vec2& steps) const { return steps * std::sqrt(error(steps)); }
  Vec2 stepsIn(const std::vector<double>& strips) const {
    return {strips[patch->strips[0].index], strips[patch->strips[1].index]};
  }

  Patch* patch = nullptr;
  std::optional<SagittaSamples> sagittas;
  /// The Lagrange multiplier of its error.
  double price = 0;
};

/// One round of dual ascent on: least sum of the patches' quads, such that no error is above 1. Each strip
/// moves towards where its cost in quads equals the price of the error that it saves.
void balanceStrips(std::vector<SampledPatch>& patches, std::vector<double>& steps, double least) {
  // Wide enough to see past the kinks where another sample becomes the worst.
  constexpr double kNudge = 1.05;
  std::vector<double> costs(steps.size());
  std::vector<double> savings(steps.size());
  for (SampledPatch& sampled : patches) {
    const Vec2 own = sampled.stepsIn(steps);
    const double error = sampled.error(own);
    sampled.price = (sampled.price > 0 ? sampled.price : own.x * own.y) * std::sqrt(error);
    // The error goes as the inverse square of the steps, so its two logarithmic slopes add up to -2.
    const double turned =
        sampled.error(own * Vec2(1 / kNudge, kNudge)) / sampled.error(own * Vec2(kNudge, 1 / kNudge));
    const double excess = error > 0 ? std::clamp(std::log(turned) / (4 * std::log(kNudge)), -1.0, 1.0) : 0;
    for (const int axis : {0, 1}) {
      costs[sampled.patch->strips[axis].index] += own.x * own.y;
      savings[sampled.patch->strips[axis].index] +=
          sampled.price * error * (axis == 0 ? 1 + excess : 1 - excess);
    }
  }
  for (std::size_t strip = 0; strip < steps.size(); ++strip)
    steps[strip] =
        std::max(steps[strip] * std::clamp(std::pow(savings[strip] / costs[strip], 0.125), 0.9, 1.1), least);
}

}  // namespace

void estimateSteps(PatchSet& set) {
  std::vector<SampledPatch> patches;
  for (Patch& patch : set.patches)
    if (patch.kind == PatchKind::Surface) patches.push_back({&patch});
  tbb::parallel_for(std::size_t{0}, patches.size(),
                    [&](std::size_t i) { patches[i].sagittas = SagittaSamples::of(patches[i].patch->net); });
  // A straight direction needs no steps at all. This stands for none, and can be divided by.
  const double least = 1e-9 * std::sqrt(set.radius);
  std::vector<double> steps(set.surfaceStripCount, least);
  for (const SampledPatch& sampled : patches)
    for (const int axis : {0, 1}) {
      double& shared = steps[sampled.patch->strips[axis].index];
      shared = std::max(shared, sampled.patch->flatness.terms().balanced[axis]);
    }
  // More rounds save under 1% of the triangles. The tolerance holds after any number of them.
  constexpr int kRounds = 30;
  for (int round = 0; round < kRounds; ++round) balanceStrips(patches, steps, least);
  // Each patch asks only for what it needs itself, in the proportion of its strips.
  for (const SampledPatch& sampled : patches)
    sampled.patch->estimatedSteps = sampled.needed(sampled.stepsIn(steps));
}

Vec2 stepsFor(const Patch& patch, double tolerance) {
  const Vec2 proven = patch.flatness.steps(tolerance);
  if (patch.estimatedSteps == Vec2(0)) return proven;
  return glm::max(glm::ceil(patch.estimatedSteps / std::sqrt(tolerance)),
                  glm::min(proven, double{gpu::kLeastEstimatedSteps}));
}

}  // namespace carreau::draw
