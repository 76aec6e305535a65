#include "renderer/draw/levels/frame_plan.hpp"

#include "geometry/model/extent.hpp"
#include "renderer/draw/levels/float_range.hpp"
#include "renderer/draw/levels/ground.hpp"
#include "renderer/draw/patches/error_budget.hpp"

#include <glm/gtc/color_space.hpp>

namespace carreau::draw {
namespace {

bool mayLookInside(const Scene& scene, const DrawList& list, const ViewFrustum& frustum,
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
            frustum.viewFrom(scene.placements()[placement].worldFromPart, resident->set.origin);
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
  gpu::Selection selection{.halfSpan = frustum.reach(),
                           .pixel = static_cast<float>(frustum.pixelAtTarget()),
                           .pixelError = static_cast<float>(std::min(pixelError, kLargest)),
                           .gapUnderLine = (drawnRoles(options) >> gpu::kRoleEdgeLine & 1) != 0
                                               ? static_cast<float>(lineCover)
                                               : -1};
  const auto [high, low] =
      splitIntoFloats(glm::clamp((frustum.target() - list.center) / list.radius, -kLargest, kLargest));
  const double scale = std::min(list.radius / frustum.unit(), kLargest);
  for (int axis = 0; axis < 3; ++axis)
    selection.columns[axis] = {scale * frustum.viewDirection(glm::dmat3(1)[axis]), high[axis]};
  selection.targetLow = {low, std::min(leastRoundedLength(list, frustum), kLargest)};
  return selection;
}

/// `seen` holds all that is drawn with the same depths.
gpu::Frame frameOf(const ViewFrustum& frustum, const Box& seen, const DrawOptions& options,
                   double curvatureRange) {
  // In pixels. A face that lies in the plane would otherwise be cut away in specks.
  constexpr double kSectionMargin = 0.1;
  gpu::Frame frame = frustum.frame(seen);
  frame.analysis = analysisOf(frustum, options, curvatureRange);
  frame.sealHalfWidth =
      static_cast<float>((gpu::kRimFraction + gpu::kSealFraction) * (options.pixelError - kRoundingInPixels) +
                         kRoundingInPixels);
  frame.lineScale = static_cast<float>(options.lineScale);
  frame.silhouetteWidth *= frame.lineScale;
  if (std::optional<Plane> plane = options.section) {
    plane->point -=
        glm::normalize(plane->normal) * (kSectionMargin * frustum.pixelAtTarget() * frustum.unit());
    frame.section = frustum.windowPlane(*plane, frame);
  }
  return frame;
}

void attach(Pass& pass, const ViewPlan& view, const ViewFrustum& frustum, bool heedsOpacity) {
  pass.view = &view;
  pass.selection = view.selection;
  pass.selection.flags =
      drawnRoles(pass.options, pass.kind) | (frustum.isPerspective() ? gpu::kPerspectiveFlag : 0) |
      (pass.options.section ? gpu::kSectionFlag : 0) | (pass.cullsBackFaces ? gpu::kCullsBackFacesFlag : 0) |
      (heedsOpacity ? gpu::kHeedsOpacityFlag : 0) | gpu::kPassUnit * pass.kind;
  pass.cullsBackFaces = pass.cullsBackFaces && !view.mayShowInside;
}

/// From the other side, caps lie inside their solids.
bool facesSection(const Camera& camera, const Plane& plane) {
  return glm::dot(camera.eye - (camera.orthoHeight ? camera.target : plane.point), plane.normal) > 0;
}

glm::vec4 linearBackground(const DrawOptions& options) {
  if (!options.background)
    return options.shade == Shade::Mask ? glm::vec4(0, 0, 0, 1) : glm::vec4(0.008, 0.01, 0.015, 1);
  const auto [red, green, blue, alpha] = *options.background;
  return glm::vec4(glm::convertSRGBToLinear(glm::vec3(red, green, blue)), 1) * alpha;
}

}  // namespace

ViewPlan::ViewPlan(const Scene& scene, const DrawList& list, const ViewFrustum& frustum,
                   const DrawOptions& options, const Visibility& visibility, std::size_t bufferBytes)
    : selection(selectionOf(list, frustum, options)),
      mayShowInside(mayLookInside(scene, list, frustum, visibility)),
      hostPieces(bufferBytes) {
  const double pixelError = options.pixelError - kRoundingInPixels;
  FloatRange range = findFloatRange(scene, list, visibility, frustum, pixelError);
  selection.nearestDepth = static_cast<float>(range.seen.empty() ? 1 : ViewFrustum::nearestDepth(range.seen));
  byHost = std::move(range.byHost);
  hostPieces.seen = range.seen;
  for (const std::size_t placement : byHost)
    for (const DrawList::Entry& entry :
         std::ranges::equal_range(list.entries, placement, {}, &DrawList::Entry::placement))
      hostPieces.add(scene, entry, visibility, frustum, pixelError);
  hostGroups = groupMembers(hostPieces.members, bufferBytes);
}

std::vector<Pass> passesFor(const DrawOptions& options, bool isTranslucent, bool hasHighlights) {
  // A cap's outline stands out from the edges.
  constexpr double kOutlineScale = 1.25;
  if (options.shade == Shade::Mask) return {{gpu::kPassOpaque, options}};
  const bool seesThrough = isTranslucent && options.shade == Shade::Solid;
  const bool culls = !options.section && !seesThrough;
  const DrawOptions plain{.pixelError = options.pixelError,
                          .pipeline = options.pipeline,
                          .algorithm = options.algorithm,
                          .lineScale = kOutlineScale * options.lineScale,
                          .quality = options.quality};
  std::vector<Pass> passes;
  for (int side = 0; side < 2 && options.quality == Quality::Presentation; ++side)
    passes.push_back({gpu::kPassOpaque,
                      {.shade = Shade::Mask,
                       .section = options.section,
                       .pipeline = options.pipeline,
                       .algorithm = options.algorithm},
                      side});
  passes.push_back({gpu::kPassOpaque, options, {}, culls});
  if (options.section) passes.push_back({gpu::kPassCaps, plain});
  DrawOptions unlined = options;
  unlined.wireframe = false;
  if (hasHighlights || options.controlNet) {
    DrawOptions faint = unlined;
    faint.shade = Shade::Solid;
    faint.edges = faint.edges && hasHighlights;
    passes.push_back({gpu::kPassBehind, faint, {}, culls});
  }
  if (seesThrough)
    passes.insert(passes.end(), {{gpu::kPassTranslucentSum, unlined}, {gpu::kPassTranslucentFront, unlined}});
  return passes;
}

Visibility capVisibility(const Section& section, const Visibility& visibility) {
  Visibility result;
  if (visibility == result) return result;
  for (std::size_t cap = 0; cap < section.solids.size(); ++cap) {
    const CutSolid& solid = section.solids[cap];
    if (!std::ranges::all_of(solid.faces, [&](std::size_t face) {
          return visibility.shows({solid.placement, face});
        }))
      result.hidden.insert({cap});
    if (visibility.highlighted.contains({solid.placement}) ||
        std::ranges::all_of(solid.faces, [&](std::size_t face) {
          return visibility.highlighted.contains({solid.placement, face});
        }))
      result.highlighted.insert({cap});
  }
  return result;
}

FramePlan::FramePlan(const ShownScene& model, const ShownScene& caps, const Camera& camera, PictureSize size,
                     int supersampling, const DrawOptions& options, std::size_t bufferBytes) {
  // Of the model's radius.
  constexpr double kOcclusionRadius = 0.16;
  DrawOptions drawn = options;
  drawn.lineScale *= supersampling;
  passes = passesFor(drawn, model.scene->isTranslucent(), !model.visibility.highlighted.empty());
  if (options.section && !facesSection(camera, *options.section))
    std::erase_if(passes, [](const Pass& pass) { return pass.kind == gpu::kPassCaps; });
  if (options.shade == Shade::Gaussian || options.shade == Shade::Mean)
    curvatureRange =
        options.curvatureRange ? *options.curvatureRange : model.scene->curvatureRange(options.shade);
  const bool heedsOpacity = passes.back().kind == gpu::kPassTranslucentFront;

  const ViewFrustum frustum(camera, {supersampling * size.width, supersampling * size.height},
                            drawn.lineScale);
  Box seen = views.emplace_back(*model.scene, *model.list, frustum, drawn, model.visibility, bufferBytes)
                 .hostPieces.seen;
  if (const auto pass = std::ranges::find(passes, gpu::kPassCaps, &Pass::kind); pass != passes.end()) {
    capView =
        &views.emplace_back(*caps.scene, *caps.list, frustum, pass->options, caps.visibility, bufferBytes);
    seen = united(seen, capView->hostPieces.seen);
  }
  finish = {.background = linearBackground(options),
            .clipFromDepth = frustum.frame(seen).clipFromDepth,
            .size = {size.width, size.height},
            .pixel = static_cast<float>(supersampling * frustum.pixelAtTarget()),
            .occlusionRadius =
                static_cast<float>(std::min(kOcclusionRadius * model.list->radius / frustum.unit(), 1e18)),
            .supersampling = static_cast<std::uint32_t>(supersampling),
            .flags = heedsOpacity ? gpu::kTranslucentFlag : 0,
            .glow = options.background ? 0.0F : 1.0F};
  std::optional<Ground> ground;
  if (passes.front().groundSide) {
    ground.emplace(*model.scene, options.up);
    ground->describe(camera, size, finish);
    finish.flags |= gpu::kShadowFlag | (options.shade == Shade::Solid ? gpu::kOcclusionFlag : 0);
  }
  for (Pass& pass : passes) {
    if (!pass.groundSide) {
      attach(pass, pass.kind == gpu::kPassCaps ? *capView : views.front(), frustum,
             heedsOpacity && pass.kind != gpu::kPassCaps);
      pass.frame = frameOf(frustum, seen, pass.options, curvatureRange);
      continue;
    }
    const ViewFrustum ofMap = ground->frustumOf(*pass.groundSide);
    attach(pass,
           views.emplace_back(*model.scene, *model.list, ofMap, pass.options, model.visibility, bufferBytes),
           ofMap, false);
    pass.frame = frameOf(ofMap, views.back().hostPieces.seen, pass.options, 0);
    Ground::describeMap(*pass.groundSide, pass.frame, finish);
  }
}

std::uint32_t drawnRoles(const DrawOptions& options, std::uint32_t pass) {
  constexpr std::uint32_t kFaces = 1 << gpu::kRoleInterior | 1 << gpu::kRoleRim;
  constexpr std::uint32_t kNet = 1 << gpu::kRoleDot | 1 << gpu::kRoleNetLine;
  if (options.shade == Shade::Mask) return kFaces | 1 << gpu::kRoleSeal;
  if (pass >= gpu::kPassTranslucentSum) return kFaces;
  const std::uint32_t shapes =
      kFaces | 1 << gpu::kRoleCurve | (options.edges && options.shade != Shade::Normal) << gpu::kRoleEdgeLine;
  return pass == gpu::kPassOpaque ? shapes | kNet | 1 << gpu::kRoleSeal
                                  : shapes | (options.controlNet ? kNet : 0);
}

}  // namespace carreau::draw
