#include "renderer/draw/levels/thinning.hpp"

#include <algorithm>
#include <cmath>

namespace carreau::draw {
namespace {

struct RatedPatch {
  bool allows(const std::vector<double>& levels) const {
    const Vec2 steps(levels[visible.patch->strips[0].index], levels[visible.patch->strips[1].index]);
    const double proven = visible.patch->flatness.error(steps);
    if (proven <= visible.tolerance) return true;
    const Vec2 step = 1.0 / steps;
    return proven <= kMostSlide * visible.tolerance && !sags.empty() &&
           std::ranges::all_of(sags,
                               [&](const SagittaSamples::Sample& sample) { return sample.over(step) <= 1; });
  }

  VisiblePatch visible;
  /// As shares of the tolerance where each lies.
  std::vector<SagittaSamples::Sample> sags;
};

}  // namespace

void thinStrips(std::span<const VisiblePatch> patches, const std::function<double(const Vec3&)>& toleranceAt,
                std::vector<double>& levels) {
  // With fewer steps than this, the terms that SagittaSamples ignores are not small.
  constexpr double kLeastLevel = 3;
  std::vector<RatedPatch> rated;
  std::vector<std::vector<std::size_t>> members(levels.size());
  for (const VisiblePatch& visible : patches) {
    for (const Directed& strip : visible.patch->strips) members[strip.index].push_back(rated.size());
    RatedPatch& entry = rated.emplace_back(RatedPatch{visible});
    if (visible.patch->sag) entry.sags = visible.patch->sag->samples();
    for (SagittaSamples::Sample& sample : entry.sags) sample.terms /= toleranceAt(sample.point);
  }
  std::vector<std::size_t> open;
  for (std::size_t strip = 0; strip < levels.size(); ++strip) open.push_back(strip);
  while (!open.empty())
    std::erase_if(open, [&](std::size_t strip) {
      if (levels[strip] <= kLeastLevel) return true;
      --levels[strip];
      const bool kept =
          std::ranges::all_of(members[strip], [&](std::size_t i) { return rated[i].allows(levels); });
      if (!kept) ++levels[strip];
      return !kept;
    });
}

}  // namespace carreau::draw
