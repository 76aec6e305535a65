#include "renderer/draw/packing/curvature_range.hpp"

#include "geometry/model/extent.hpp"
#include "geometry/spline/derivatives.hpp"
#include "geometry/support/round_number.hpp"

#include <carreau/measure.hpp>

namespace carreau::draw {
namespace {

struct CurvedArea {
  double curvature;
  double area;
};

void sampleCurvature(const Part& part, const PatchSet& set, double stretch, Shade shade,
                     std::vector<CurvedArea>& samples) {
  constexpr std::size_t kMostPatches = 2000;
  for (std::size_t i = 0; i < set.patches.size(); i += set.patches.size() / kMostPatches + 1) {
    const Patch& patch = set.patches[i];
    if (patch.kind != PatchKind::Surface) continue;
    const Surface& surface = part.faces[patch.object].surface;
    for (const Vec2 place : {Vec2(0.2, 0.3), Vec2(0.7, 0.2), Vec2(0.3, 0.8), Vec2(0.8, 0.7)}) {
      const Vec2 uv(patch.domain[0].at(place.x), patch.domain[1].at(place.y));
      const std::optional<SurfaceCurvature> k = curvatureAt(surface, uv.x, uv.y);
      if (!k) continue;
      // As a root, the Gaussian curvature scales and is judged like the mean one.
      const double curvature =
          shade == Shade::Gaussian ? std::sqrt(std::abs(k->gaussian)) : std::abs(k->mean);
      const auto [point, alongU, alongV] = surfaceDerivatives<1>(surface, uv, set.origin);
      if (curvature * set.radius > 1e-2)
        samples.push_back({curvature / stretch, glm::length(glm::cross(alongU, alongV)) *
                                                    patch.domain[0].length() * patch.domain[1].length() *
                                                    stretch * stretch});
    }
  }
}

}  // namespace

double typicalCurvature(const Scene& scene, Shade shade) {
  constexpr double kCoveredFraction = 0.8;
  std::vector<CurvedArea> samples;
  std::vector<bool> sampled(scene.model().parts().size());
  double size = 0;
  for (const Placement& placement : scene.model().placements()) {
    if (sampled[placement.part]) continue;
    sampled[placement.part] = true;
    const PatchSet& set = scene.shape(placement.part).set;
    const double stretch = largestStretch(placement.worldFromPart);
    size = std::max(size, stretch * set.radius);
    sampleCurvature(scene.model().parts()[placement.part], set, stretch, shade, samples);
  }
  std::ranges::sort(samples, {}, &CurvedArea::curvature);
  double left = 0;
  for (const CurvedArea& sample : samples) left += kCoveredFraction * sample.area;
  double curvature = size > 0 ? 0.1 / size : 1;
  for (auto sample = samples.begin(); sample != samples.end() && left > 0; left -= sample++->area)
    curvature = sample->curvature;
  // A sphere's one value must not lie at the very end of the scale.
  return roundNumberFrom(1.05 * (shade == Shade::Gaussian ? curvature * curvature : curvature));
}

}  // namespace carreau::draw
