#include "renderer/draw/levels/patch_splitter.hpp"

#include "geometry/model/extent.hpp"
#include "renderer/draw/levels/shared_levels.hpp"
#include "renderer/draw/levels/thinning.hpp"
#include "renderer/draw/patches/error_budget.hpp"

#include <glm/matrix.hpp>

#include <algorithm>
#include <cmath>
#include <deque>

namespace carreau::draw {
namespace {

/// What the shaders' arithmetic loses, as a share of the largest coordinate.
constexpr double kFloatError = 4 * std::numeric_limits<float>::epsilon();
constexpr double kDoubleError = 4 * std::numeric_limits<double>::epsilon();
/// Splitting stops at these limits, and the frame then reports that it is coarser than asked.
constexpr double kShortestRange = 0x1p-48;
constexpr std::size_t kMostSplits = 1 << 16;

constexpr std::uint32_t kDotLevel = 3;

/// Whether lines in this box of view space may end too far off the picture. Mesa 25's lavapipe loses a line
/// of 60,000 pixels, though it draws one of 30,000.
bool isTooWideForLines(const ViewFrustum& lens, const Box& box, double pixel) {
  constexpr double kSafeReachInPixels = 8192;
  return glm::length(Vec2(glm::max(-box.min, box.max))) >
         pixel * std::max(kSafeReachInPixels, lens.diagonalInPixels());
}

/// Whether a box of view space may leave a guard band, which is twice as large as the viewport.
bool leavesGuardBand(const ViewFrustum& lens, const Box& box) {
  constexpr double kBand = 1.5;  // Less than 2, since reach() has a margin.
  const double depth = lens.isPerspective() ? -box.max.z : 1;
  const Vec2 extent(glm::max(-box.min, box.max));
  return depth > 0 && glm::any(glm::greaterThan(extent, kBand * depth * lens.reach()));
}

/// Whether a placement can be drawn from the resident pages, where its finest pixel has this length in view
/// space.
bool floatsSuffice(const FramePlan& plan, const ResidentSet& resident, const Mat4& viewFromSet,
                   double pixel) {
  const double stretch = largestStretch(viewFromSet);
  const double magnitude = glm::length(Vec3(viewFromSet[3])) + plan.lens.slack() + stretch * resident.reach;
  const double trimError = resident.set.trimmed ? stretch * kResidentTrimAccuracy * resident.set.radius : 0;
  return kFloatError * magnitude <= kRoundingInPixels * pixel &&
         trimError <= kTrimShare * (plan.options.pixelError - kRoundingInPixels) * pixel;
}

/// Plans one placement in two passes: each patch tells its strips what it needs, and is then cut as they say.
class PatchSplitter {
public:
  PatchSplitter(FramePlan& plan, const ResidentSet& resident, const Placement& placement,
                const ObjectStates& states)
      : plan_(plan),
        resident_(resident),
        set_(resident.set),
        placement_(placement),
        states_(states),
        viewFromSet_(plan.lens.viewFrom(placement.worldFromPart, set_.origin)),
        stretch_(largestStretch(viewFromSet_)),
        budget_((plan.options.pixelError - kRoundingInPixels) / stretch_) {}

  void run() {
    if (!plan_.lens.sight(viewFromSet_[3], stretch_ * resident_.reach)) return;
    strips_.emplace(set_);
    for (std::size_t patch = 0; patch < set_.patches.size(); ++patch) visitWhole(patch);
    // Breadth first, so that running out of splits coarsens evenly.
    for (; !pending_.empty(); pending_.pop_front()) visitPart(pending_.front());
    if (leaves_.empty()) return;
    if (set_.thinned && splits_ == 0) thin();

    const double magnitude = glm::length(Vec3(viewFromSet_[3])) + stretch_ * resident_.reach;
    const bool resident = splits_ == 0 && floatsSuffice(plan_, resident_, viewFromSet_, finestPixel_);
    if (kDoubleError * magnitude > plan_.options.pixelError * finestPixel_)
      plan_.statistics.keptPixelError = false;
    pose_ = static_cast<std::uint32_t>(plan_.poses.size());
    plan_.poses.push_back({&set_, &placement_, resident, states_.hidesAny()});
    if (states_.highlighted) plan_.poses.push_back({&set_, &placement_, resident, states_.hidesAny(), true});
    drawnSpans_.resize(set_.spanCount);
    for (const Region& leaf : leaves_) emit(leaf, resident);
  }

private:
  struct Region {
    std::size_t patch = 0;
    Cell cell;
    /// A pixel's length at its nearest point, once it is rated.
    double pixel = 0;
  };

  /// How far a patch's ribbon reaches beyond its curve, in view space.
  double gapOf(const Patch& patch) const { return patch.ribbon ? stretch_ * patch.ribbon->gap : 0; }

  std::optional<Box> sight(const Patch& patch, const Net& net) const {
    return plan_.lens.sight(net, viewFromSet_, gapOf(patch));
  }

  void thin() {
    constexpr double kLevelWorthThinning = 6;
    strips_->changeLevels([&](std::vector<double>& levels) {
      if (std::ranges::max(levels) < kLevelWorthThinning) return;
      std::vector<VisiblePatch> visible;
      visible.reserve(leaves_.size());
      for (const Region& leaf : leaves_) visible.push_back({&set_.patches[leaf.patch], budget_ * leaf.pixel});
      const auto toleranceAt = [&](const Vec3& point) {
        const Vec3 seen = viewFromSet_ * Vec4(point, 1);
        return budget_ * plan_.lens.pixelLength({seen, seen});
      };
      thinStrips(visible, toleranceAt, levels);
    });
  }

  void visitWhole(std::size_t index) {
    constexpr double kSmallInPixels = 16;  // Up to this radius, a ball is as good as the control points.
    const Patch& patch = set_.patches[index];
    if (states_.isHidden(patch.object) && (!patch.ribbon || states_.isHidden(patch.ribbon->otherFace)))
      return;
    const double radius = stretch_ * patch.bounds.diagonal() / 2 + gapOf(patch);
    std::optional<Box> box = plan_.lens.sight(viewFromSet_ * Vec4(patch.bounds.center(), 1), radius);
    if (box && radius > kSmallInPixels * plan_.lens.pixelLength(*box)) box = sight(patch, patch.net);
    if (box) rate({index}, patch.net, patch.flatness, *box);
  }

  void visitPart(const Region& region) {
    const Net net = restricted(set_.patches[region.patch].net, region.cell);
    if (const auto box = sight(set_.patches[region.patch], net)) rate(region, net, Flatness(net), *box);
  }

  void rate(const Region& region, const Net& net, const Flatness& flatness, const Box& box) {
    const double pixel = plan_.lens.pixelLength(box);
    const Patch& patch = set_.patches[region.patch];
    const Vec2 steps = flatness.steps(errorShare(set_, patch) * budget_ * pixel);
    // A seam takes two levels for each step.
    const std::uint32_t mostSteps = patch.ribbon ? (plan_.maxLevel + 1) / 2 : plan_.maxLevel;
    const bool isLongLine =
        isDrawnAsLines(patch.kind) && (isTooWideForLines(plan_.lens, box, pixel) ||
                                       (!plan_.deviceClipsLines && leavesGuardBand(plan_.lens, box)));
    if (const std::optional<int> axis = isLongLine ? 0 : axisToSplit(net, box, pixel, steps, mostSteps)) {
      if (splits_ < kMostSplits && region.cell[*axis].length() > kShortestRange) {
        split(region, *axis);
        return;
      }
      plan_.statistics.keptPixelError = false;
    }
    for (int axis = 0; axis < 2; ++axis)
      strips_->demand(patch.strips[axis], region.cell[axis], std::min<double>(steps[axis], mostSteps));
    leaves_.push_back({region.patch, region.cell, pixel});
    finestPixel_ = std::min(finestPixel_, pixel);
    plan_.seen.add(box.min);
    plan_.seen.add(box.max);
  }

  std::optional<int> axisToSplit(const Net& net, const Box& box, double pixel, const Vec2& steps,
                                 double stepLimit) const {
    constexpr double kStepsWorthSplitting = 16;
    if (plan_.lens.isDeep(box)) return longerAxis(net, 1);
    const double mostSteps = std::max(steps.x, steps.y);
    const double reachInPixels = glm::length(Vec2(glm::max(-box.min, box.max))) / pixel;
    if (kFloatError * reachInPixels > kRoundingInPixels) return longerAxis(net, plan_.lens.depthShare());
    if (mostSteps > kStepsWorthSplitting)
      if (const std::optional<int> axis = unevenAxis(net)) return axis;
    const bool mostlyOutside = reachInPixels > 1.5 * plan_.lens.diagonalInPixels();
    if (mostSteps > stepLimit || (mostlyOutside && mostSteps > kStepsWorthSplitting))
      return steps.x > steps.y ? 0 : 1;
    return std::nullopt;
  }

  /// The axis with the longer control polygon in view space, where z counts by `depthShare`.
  int longerAxis(const Net& net, double depthShare) const {
    Vec2 longest(0);
    for (int axis = 0; axis < 2; ++axis)
      for (int row = 0; row <= net.degree[1 - axis]; ++row) {
        double length = 0;
        for (int i = 0; i < net.degree[axis]; ++i) {
          const std::size_t at = row * net.stride(1 - axis) + i * net.stride(axis);
          const Vec3 leg = euclidean(net.points[at + net.stride(axis)]) - euclidean(net.points[at]);
          length += glm::length(glm::dmat3(viewFromSet_) * leg * Vec3(1, 1, depthShare));
        }
        longest[axis] = std::max(longest[axis], length);
      }
    return longest.x >= longest.y ? 0 : 1;
  }

  void split(const Region& region, int axis) {
    ++splits_;
    for (const bool upper : {false, true}) {
      Region part = region;
      part.cell[axis] = half(region.cell[axis], upper);
      pending_.push_back(part);
    }
  }

  void emit(const Region& leaf, bool resident) {
    const Patch& patch = set_.patches[leaf.patch];
    for (int axis = 0; axis < 2; ++axis)
      strips_->divide(patch.strips[axis], leaf.cell[axis], stretches_[axis]);
    for (const Stretch& v : stretches_[1])
      for (const Stretch& u : stretches_[0]) {
        const Cell cell{u.range, v.range};
        if (cell != leaf.cell && !sight(patch, restricted(patch.net, cell))) continue;
        const std::optional<PatchAddress> address =
            resident
                ? resident_.addresses[leaf.patch]
                : plan_.pages.add(set_, leaf.patch, cell, viewFromSet_, kTrimShare * budget_ * leaf.pixel);
        if (address)
          addPiece(
              patch, BatchKey::of(patch, *address, resident),
              {address->offset, pose_ + (states_.isHighlighted(patch.object) ? 1 : 0), u.level, v.level});
      }
  }

  void addPiece(const Patch& patch, const BatchKey& key, gpu::Piece piece) {
    if (patch.ribbon) piece.levelU = 2 * piece.levelU - 1;
    if (patch.kind == PatchKind::NetDot) piece.levelU = piece.levelV = kDotLevel;
    const bool sealed =
        patch.ribbon && !states_.isHidden(patch.object) && !states_.isHidden(patch.ribbon->otherFace);
    forEachBatchOf(patch, key, sealed, [&](const BatchKey& plain) {
      if (const std::optional<BatchKey> drawn = plain.under(plan_.options))
        plan_.batches[*drawn].pieces.push_back(piece);
    });
    if (patch.kind != PatchKind::Surface) return;
    if (!drawnSpans_[patch.span]) ++plan_.statistics.patches;
    drawnSpans_[patch.span] = true;
    plan_.statistics.triangles += triangleCount(piece);
  }

  FramePlan& plan_;
  const ResidentSet& resident_;
  const PatchSet& set_;
  const Placement& placement_;
  const ObjectStates& states_;
  Mat4 viewFromSet_;
  double stretch_;
  /// Times a pixel's length in view space, the error allowed in the set's units.
  double budget_;

  std::optional<SharedLevels> strips_;
  std::deque<Region> pending_;
  std::vector<Region> leaves_;
  std::array<std::vector<Stretch>, 2> stretches_;
  std::vector<bool> drawnSpans_;
  std::size_t splits_ = 0;
  /// The next one is the same, but highlighted.
  std::uint32_t pose_ = 0;
  double finestPixel_ = std::numeric_limits<double>::infinity();
};

}  // namespace

void planOnHost(FramePlan& plan, const ResidentSet& resident, const Placement& placement,
                const ObjectStates& states) {
  PatchSplitter(plan, resident, placement, states).run();
}

bool planOnDevice(FramePlan& plan, const ResidentSet& resident, const Ratings::OfPart& ratings,
                  const Placement& placement) {
  const PatchSet& set = resident.set;
  const Mat4 viewFromSet = plan.lens.viewFrom(placement.worldFromPart, set.origin);
  const double stretch = largestStretch(viewFromSet);
  if (!plan.lens.sight(viewFromSet[3], stretch * (resident.reach + ratings.widestGap))) return true;
  const Box box =
      transformedBox(viewFromSet, {set.bounds.min - ratings.widestGap, set.bounds.max + ratings.widestGap});
  const double pixel = plan.lens.pixelLength(box);
  // Rounding up, twice over for a seam, adds to the level.
  const double level =
      2 + ratings.mostLevel / std::sqrt((plan.options.pixelError - kRoundingInPixels) * pixel / stretch);
  if (plan.lens.isDeep(box) || !floatsSuffice(plan, resident, viewFromSet, pixel) ||
      !(level <= plan.maxLevel))
    return false;
  const auto drawsLines = [&](const Ratings::Run& run) {
    return isDrawnAsLines(run.key.kind) && run.key.under(plan.options);
  };
  if (isTooWideForLines(plan.lens, box, pixel) && std::ranges::any_of(ratings.runs, drawsLines)) return false;

  for (const Ratings::Run& run : ratings.runs)
    if (const std::optional<BatchKey> key = run.key.under(plan.options))
      plan.batches[*key].rated.push_back(
          {run, static_cast<std::uint32_t>(plan.poses.size()), static_cast<std::uint32_t>(plan.stripCount)});
  plan.poses.push_back({&set, &placement});
  plan.stripCount += set.twistedStrips.size();
  plan.seen.add(box.min);
  plan.seen.add(box.max);
  return true;
}

}  // namespace carreau::draw
