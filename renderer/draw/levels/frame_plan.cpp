#include "renderer/draw/levels/frame_plan.hpp"

#include "geometry/model/extent.hpp"
#include "renderer/draw/levels/float_range.hpp"
#include "renderer/draw/patches/error_budget.hpp"

namespace carreau::draw {
namespace {

bool mayShowInside(const Model& model, const DrawList& list, const ViewFrustum& frustum,
                   const Visibility& visibility) {
  bool may = std::ranges::any_of(visibility.hidden,
                                 [](const PlacedObject& hidden) { return hidden.object != kWholePart; });
  const std::optional<Vec3> eye = frustum.eye();
  list.tree.search(
      [&](const BoxTree::Bound& bound) {
        return !may && eye && glm::clamp(*eye, bound.box.min, bound.box.max) == eye;
      },
      [&](std::size_t index) {
        const auto& [resident, placement] = list.entries[index];
        const Mat4 viewFromSet =
            frustum.viewFrom(model.placements()[placement].worldFromPart, resident->set.origin);
        may = may || (resident->encloses && frustum.hasEyeIn(resident->set.bounds, viewFromSet));
      });
  return may;
}

glm::vec4 analysisOf(const ViewFrustum& frustum, const DrawOptions& options, double curvatureRange) {
  switch (options.shade) {
    case Shade::Zebra:
      return {options.verticalStripes, !options.verticalStripes, 0, options.stripes};
    case Shade::Gaussian:
      return {0, 0, 0, 1 / (std::sqrt(curvatureRange) * frustum.unit())};
    case Shade::Mean:
      return {0, 0, 0, 1 / (curvatureRange * frustum.unit())};
    case Shade::Draft:
      return {frustum.viewDirection(glm::normalize(options.pullDirection)),
              std::sin(glm::radians(options.draftAngle))};
    default:
      return glm::vec4(0);
  }
}

gpu::Selection selectionOf(const DrawList& list, const ViewFrustum& frustum, const DrawOptions& options) {
  // Beyond this, all that is in sight is placed by the host, and the device only has to leave out the rest.
  constexpr double kLargest = 1e18;
  const double pixelError = options.pixelError - kRoundingInPixels;
  const double lineCover = gpu::kEdgeLineHalfWidth * options.lineScale - kRoundingInPixels -
                           (gpu::kRimFraction + gpu::kEdgeLineFraction) * pixelError;
  gpu::Selection selection{
      .halfSpan = frustum.reach(),
      .pixel = static_cast<float>(frustum.pixelAtTarget()),
      .pixelError = static_cast<float>(std::min(pixelError, kLargest)),
      .gapUnderLine =
          (drawnRoles(options) >> gpu::kRoleEdgeLine & 1) != 0 ? static_cast<float>(lineCover) : -1,
      .flags = drawnRoles(options) | (frustum.isPerspective() ? gpu::kPerspectiveFlag : 0) |
               (options.section ? gpu::kSectionFlag : 0) |
               (mayCullBackFaces(options) ? gpu::kCullsBackFacesFlag : 0)};
  const auto [high, low] =
      splitIntoFloats(glm::clamp((frustum.target() - list.center) / list.radius, -kLargest, kLargest));
  const double scale = std::min(list.radius / frustum.unit(), kLargest);
  for (int axis = 0; axis < 3; ++axis)
    selection.columns[axis] = {scale * frustum.viewDirection(glm::dmat3(1)[axis]), high[axis]};
  selection.targetLow = {low, std::min(leastRoundedLength(list, frustum), kLargest)};
  return selection;
}

}  // namespace

FramePlan::FramePlan(Scene& scene, const DrawList& list, const ViewFrustum& frustum,
                     const DrawOptions& options, const Visibility& visibility, std::size_t bufferBytes)
    : selection(selectionOf(list, frustum, options)),
      cullsBackFaces(mayCullBackFaces(options) && !mayShowInside(scene.model(), list, frustum, visibility)),
      hostPieces(bufferBytes) {
  const double pixelError = options.pixelError - kRoundingInPixels;
  FloatRange range = findFloatRange(scene.model(), list, visibility, frustum, pixelError);
  selection.nearestDepth = static_cast<float>(range.seen.empty() ? 1 : ViewFrustum::nearestDepth(range.seen));
  byHost = std::move(range.byHost);
  hostPieces.seen = range.seen;
  for (const std::size_t placement : byHost)
    for (const DrawList::Entry& entry :
         std::ranges::equal_range(list.entries, placement, {}, &DrawList::Entry::placement))
      hostPieces.add(scene.model(), entry, visibility, frustum, pixelError);
  hostGroups = groupMembers(hostPieces.members, bufferBytes);

  if (options.shade == Shade::Gaussian || options.shade == Shade::Mean)
    curvatureRange = options.curvatureRange ? *options.curvatureRange : scene.curvatureRange(options.shade);
  frame = frustum.frame(hostPieces.seen);
  frame.analysis = analysisOf(frustum, options, curvatureRange);
  frame.sealHalfWidth =
      static_cast<float>((gpu::kRimFraction + gpu::kSealFraction) * pixelError + kRoundingInPixels);
  frame.lineScale = static_cast<float>(options.lineScale);
  if (options.section) frame.section = frustum.windowPlane(*options.section, frame);
}

std::uint32_t drawnRoles(const DrawOptions& options) {
  constexpr std::uint32_t kOfFaces = 1 << gpu::kRoleInterior | 1 << gpu::kRoleRim | 1 << gpu::kRoleSeal;
  if (options.shade == Shade::Mask) return kOfFaces;
  const bool showsEdges = options.edges && options.shade != Shade::Normal;
  return kOfFaces | 1 << gpu::kRoleDot | 1 << gpu::kRoleCurve | 1 << gpu::kRoleNetLine |
         showsEdges << gpu::kRoleEdgeLine;
}

}  // namespace carreau::draw
