#include "renderer/draw/levels/frame_plan.hpp"

#include "geometry/model/extent.hpp"
#include "geometry/model/placement.hpp"
#include "renderer/draw/levels/patch_splitter.hpp"
#include "renderer/draw/patches/error_budget.hpp"

namespace carreau::draw {

std::size_t triangleCount(const gpu::Piece& piece) {
  const auto [few, many] = std::minmax(piece.levelU, piece.levelV);
  // Unless all levels are 1, the tessellator raises an inner level of 1 to 2.
  return few == 1 ? 4 * many - 2 : 2 * few * many;
}

void FramePlan::addAll(Scene& scene, const Visibility& visibility, const Ratings* ratings) {
  if (options.shade == Shade::Gaussian || options.shade == Shade::Mean)
    statistics.curvatureRange =
        options.curvatureRange ? *options.curvatureRange : scene.curvatureRange(options.shade);
  const std::span<const Placement> placements = scene.model().placements();
  for (std::size_t i = 0; i < placements.size(); ++i) {
    if (visibility.hidden.contains({i})) continue;
    const ObjectStates states = visibility.statesIn(i);
    const Placement& placement = placements[i];
    const Ratings::OfPart* rated = ratings != nullptr && !states.hidesAny() && !states.highlighted
                                       ? ratings->of(scene, placement.part)
                                       : nullptr;
    if (rated == nullptr || !planOnDevice(*this, scene.shape(placement.part), *rated, placement))
      planOnHost(*this, scene.shape(placement.part), placement, states);
    if (options.controlNet)
      planOnHost(*this, scene.layer(placement.part, Layer::ControlNet), placement, {states.hidden});
    if (options.combs)
      planOnHost(*this, scene.layer(placement.part, Layer::Comb), placement, {states.hidden});
  }
}

std::vector<gpu::Pose> FramePlan::posesFor(const ViewFrustum& present) const {
  std::vector<gpu::Pose> result;
  result.reserve(poses.size());
  for (const auto& [set, placement, resident, hasHiddenObjects, highlighted] : poses) {
    const Mat4 viewFromSet = present.viewFrom(placement->worldFromPart, set->origin);
    const Mat4 viewFromLocal = resident ? viewFromSet * Mat4(glm::dmat3(set->radius)) : Mat4(1);
    const std::optional<Color>& color = placement->color;
    const Vec3 eye = glm::inverse(viewFromSet)[3];
    const bool eyeOutside =
        !present.isPerspective() || glm::clamp(eye, set->bounds.min, set->bounds.max) != eye;
    const bool closed = set->closed && !hasHiddenObjects;
    result.push_back({.viewFromLocal = viewFromLocal,
                      .color = color ? glm::vec4(color->red, color->green, color->blue, 1) : glm::vec4(0),
                      .flags = (mirrors(placement->worldFromPart) ? gpu::kMirroredFlag : 0) |
                               (closed ? gpu::kClosedFlag : 0) |
                               (closed && eyeOutside && !options.section ? gpu::kSeenFromOutsideFlag : 0) |
                               (highlighted ? gpu::kHighlightedFlag : 0),
                      .stretch = static_cast<float>(largestStretch(viewFromLocal))});
  }
  return result;
}

gpu::Frame FramePlan::frameFor(const ViewFrustum& present) const {
  gpu::Frame result = present.frame(present.carriedFrom(lens, seen));
  result.seamHalfWidth = static_cast<float>((kTrimmedFaceShare + kTrimShare + kSeamShare) *
                                                (options.pixelError - kRoundingInPixels) +
                                            kRoundingInPixels);
  if (options.section) result.section = present.windowPlane(*options.section, result);
  const double range = statistics.curvatureRange;
  if (options.shade == Shade::Zebra)
    result.analysis = {options.verticalStripes, !options.verticalStripes, 0, options.stripes};
  if (options.shade == Shade::Gaussian)
    result.analysis.w = static_cast<float>(1 / (std::sqrt(range) * present.unit()));
  if (options.shade == Shade::Mean) result.analysis.w = static_cast<float>(1 / (range * present.unit()));
  if (options.shade == Shade::Draft)
    result.analysis = {present.viewDirection(glm::normalize(options.pullDirection)),
                       std::sin(glm::radians(options.draftAngle))};
  return result;
}

}  // namespace carreau::draw
