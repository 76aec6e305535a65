#include "renderer/draw/levels/float_range.hpp"

#include "geometry/model/extent.hpp"
#include "geometry/numeric/sort_unique.hpp"

namespace carreau::draw {
namespace {

class FloatRangeSearch {
public:
  FloatRangeSearch(const ViewFrustum& frustum, double pixelError, double leastRounded)
      : frustum_(frustum), pixelError_(pixelError), leastRounded_(leastRounded) {}

  /// Whether a node of the placements needs a closer look.
  bool entersPlacements(const BoxTree::Bound& bound) {
    const Vec3 center = frustum_.viewFrom(Mat4(1), bound.box.center())[3];
    const double radius = bound.box.diagonal() / (2 * frustum_.unit());
    const double rounding = roundingOf(center, radius);
    return needsCloserLook(frustum_.sight(center, radius + rounding), rounding,
                           bound.leastTolerance / frustum_.unit());
  }

  bool floatsSuffice(const ResidentSet& resident, const Placement& placement) {
    const PatchSet& set = resident.set;
    viewFromSet_ = frustum_.viewFrom(placement.worldFromPart, set.origin);
    const double stretch = largestStretch(viewFromSet_);
    // What floats may move into sight counts as in sight.
    const double rounding = roundingOf(viewFromSet_[3], stretch * resident.reach);
    bool suffice = true;
    const auto enters = [&](const BoxTree::Bound& bound) {
      const Vec3 center = viewFromSet_ * Vec4(bound.box.center(), 1);
      return suffice && needsCloserLook(frustum_.sight(center, stretch * bound.box.diagonal() / 2 + rounding),
                                        rounding, stretch * bound.leastTolerance);
    };
    resident.tree.search(enters, [&](std::size_t index) {
      const Patch& patch = set.patches[index];
      const double margin = rounding + (patch.ribbon ? stretch * patch.ribbon->gap : 0);
      suffice = suffice && sufficeFor(patch.net, margin, rounding, stretch * leastTolerance(set, patch));
    });
    return suffice;
  }

  Box seen;

private:
  /// As pose.comp has it, for any set within this ball.
  double roundingOf(const Vec3& center, double radius) const {
    return gpu::kFloatError * (glm::distance(center, frustum_.targetInView()) + radius + leastRounded_);
  }

  /// The length of a pixel at which steps.comp has a rounding's worth of error left, and the least tolerance.
  double leastPixel(double rounding, double leastTolerance) const {
    return ((gpu::kRoundings + 1) * rounding + leastTolerance) / pixelError_;
  }

  /// False if the box is out of sight, or if floats suffice in all of it and it is now counted as seen. A box
  /// that reaches much nearer to the eye than what it holds would make the device divide too finely.
  bool needsCloserLook(const std::optional<Box>& box, double rounding, double leastTolerance) {
    if (!box) return false;
    if (!(frustum_.pixelLength(*box) >= leastPixel(rounding, leastTolerance))) return true;
    if (frustum_.isDeep(*box) && box->max.z > seen.max.z && halvingsLeft_ > 0) return true;
    seen = boxOf(std::array{box->min, box->max}, seen);
    return false;
  }

  bool sufficeFor(const Net& net, double margin, double rounding, double leastTolerance) {
    const std::optional<Box> box = frustum_.sight(net, viewFromSet_, margin);
    if (!needsCloserLook(box, rounding, leastTolerance)) return true;
    const Box farEnd{box->min, {box->max.x, box->max.y, box->min.z}};
    // Halving would seldom change the answer for a piece whose far end is so near the limit.
    constexpr double kNearLimit = 1.1;
    if (halvingsLeft_ == 0 ||
        frustum_.pixelLength(farEnd) < kNearLimit * leastPixel(rounding, leastTolerance))
      return false;
    --halvingsLeft_;
    const Vec2 lengths = polygonLengths(net);
    return std::ranges::all_of(std::array{false, true}, [&](bool upper) {
      return sufficeFor(restricted(net, halved({}, lengths.x >= lengths.y ? 0 : 1, upper)), margin, rounding,
                        leastTolerance);
    });
  }

  const ViewFrustum& frustum_;
  double pixelError_;
  double leastRounded_;
  Mat4 viewFromSet_{1};
  /// For the whole frame, so that the search stays within about a millisecond.
  int halvingsLeft_ = 1500;
};

}  // namespace

FloatRange findFloatRange(const Scene& scene, const DrawList& list, const Visibility& visibility,
                          const ViewFrustum& frustum, double pixelError) {
  FloatRangeSearch search(frustum, pixelError, leastRoundedLength(list, frustum));
  std::vector<std::size_t> byHost;
  list.tree.search([&](const BoxTree::Bound& bound) { return search.entersPlacements(bound); },
                   [&](std::size_t index) {
                     const auto& [resident, placement] = list.entries[index];
                     if (!visibility.hidden.contains({placement}) &&
                         !search.floatsSuffice(*resident, scene.placements()[placement]))
                       byHost.push_back(placement);
                   });
  sortUnique(byHost);
  return {std::move(byHost), search.seen};
}

double leastRoundedLength(const DrawList& list, const ViewFrustum& frustum) {
  // Scene coordinates are sums of two floats, and so lose this fraction of what one float would.
  constexpr double kSecondFloat = 0x1p-22;
  const double sceneLength = (list.radius + glm::distance(frustum.target(), list.center)) / frustum.unit();
  return frustum.depthFraction() + kSecondFloat * sceneLength;
}

}  // namespace carreau::draw
