#include "renderer/draw/plan.hpp"

#include "geometry/model/extent.hpp"
#include "renderer/draw/error_budget.hpp"
#include "renderer/draw/strips.hpp"
#include "renderer/draw/thinning.hpp"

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
constexpr int kHighestSpecialisedDegree = 3;
constexpr std::uint32_t kDotLevel = 3;

/// The axis along which the weights differ most, if they differ enough to make the bound loose.
std::optional<int> unevenAxis(const Net& net) {
  constexpr double kEvenRatio = 3;
  Vec2 ratio(1);
  for (int axis = 0; axis < 2; ++axis)
    for (int row = 0; row <= net.degree[1 - axis]; ++row) {
      Interval weights{std::numeric_limits<double>::infinity(), 0};
      for (int i = 0; i <= net.degree[axis]; ++i) {
        const double weight = net.points[row * net.stride(1 - axis) + i * net.stride(axis)].w;
        weights = {std::min(weights.min, weight), std::max(weights.max, weight)};
      }
      ratio[axis] = std::max(ratio[axis], weights.max / weights.min);
    }
  if (std::max(ratio.x, ratio.y) <= kEvenRatio) return std::nullopt;
  return ratio.x >= ratio.y ? 0 : 1;
}

/// Plans one placement in two passes: each patch tells its strips what it needs, and is then cut as they say.
class Planner {
public:
  Planner(Plan& plan, const ResidentSet& resident, const Placement& placement, const ObjectStates& states)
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
    const double allowance = kRoundingInPixels * finestPixel_;
    const bool resident =
        splits_ == 0 && kFloatError * magnitude <= allowance &&
        (!set_.seamed || kResidentTrimAccuracy * set_.radius <= kTrimShare * budget_ * finestPixel_);
    if (kDoubleError * magnitude > plan_.options.pixelError * finestPixel_)
      plan_.statistics.keptPixelError = false;
    addPose(resident ? viewFromSet_ * Mat4(glm::dmat3(set_.radius)) : Mat4(1));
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
  double gapOf(const Patch& patch) const { return patch.seam ? stretch_ * patch.seam->gap : 0; }

  std::optional<Box> sight(const Patch& patch, const Net& net) const {
    return plan_.lens.sight(net, viewFromSet_, gapOf(patch));
  }

  double toleranceOf(const Patch& patch, double pixel) const {
    if (patch.kind == PatchKind::Seam) return kSeamShare * budget_ * pixel;
    return (set_.seamed && patch.kind == PatchKind::Surface ? kTrimmedFaceShare : 1) * budget_ * pixel;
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
    if (states_.isHidden(patch.object) && (!patch.seam || states_.isHidden(patch.seam->otherFace))) return;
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
    const Vec2 steps = flatness.steps(toleranceOf(patch, pixel));
    // A seam takes two levels for each step.
    const std::uint32_t mostSteps = patch.seam ? (plan_.maxLevel + 1) / 2 : plan_.maxLevel;
    if (const std::optional<int> axis = axisToSplit(net, box, pixel, steps, mostSteps)) {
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

  void addPose(const Mat4& viewFromLocal) {
    const std::optional<Color>& color = placement_.color;
    const Vec3 eye = glm::inverse(viewFromSet_)[3];
    const bool eyeOutside =
        !plan_.lens.isPerspective() || glm::clamp(eye, set_.bounds.min, set_.bounds.max) != eye;
    const bool closed = set_.closed && !states_.hidesAny();
    gpu::Pose pose{.viewFromLocal = viewFromLocal,
                   .color = color ? glm::vec4(color->red, color->green, color->blue, 1) : glm::vec4(0),
                   .flags = (glm::determinant(placement_.worldFromPart) < 0 ? gpu::kMirroredFlag : 0) |
                            (closed ? gpu::kClosedFlag : 0) |
                            (closed && eyeOutside && !plan_.options.section ? gpu::kSeenFromOutsideFlag : 0),
                   .stretch = static_cast<float>(largestStretch(viewFromLocal))};
    pose_ = static_cast<std::uint32_t>(plan_.poses.size());
    plan_.poses.push_back(pose);
    pose.flags |= gpu::kHighlightedFlag;
    if (states_.highlighted) plan_.poses.push_back(pose);
  }

  void emit(const Region& leaf, bool resident) {
    const Patch& patch = set_.patches[leaf.patch];
    for (int axis = 0; axis < 2; ++axis)
      strips_->divide(patch.strips[axis], leaf.cell[axis], stretches_[axis]);
    for (const Stretch& v : stretches_[1])
      for (const Stretch& u : stretches_[0]) {
        const Cell cell{u.range, v.range};
        if (cell != leaf.cell && !sight(patch, restricted(patch.net, cell))) continue;
        const std::optional<PageAddress> address =
            resident
                ? resident_.addresses[leaf.patch]
                : plan_.pages.add(set_, leaf.patch, cell, viewFromSet_, kTrimShare * budget_ * leaf.pixel);
        if (address)
          addPiece(
              patch, {.kind = patch.kind, .resident = resident, .page = address->page},
              {address->offset, pose_ + (states_.isHighlighted(patch.object) ? 1 : 0), u.level, v.level});
      }
  }

  void addPiece(const Patch& patch, BatchKey key, gpu::Piece piece) {
    if (patch.seam) return addSeamPiece(patch, key, piece);
    if (patch.kind != PatchKind::Surface && plan_.options.shade == Shade::Mask) return;
    if (patch.kind == PatchKind::NetDot) piece.levelU = piece.levelV = kDotLevel;
    key.rational = patch.rational;
    key.trimmed =
        patch.kind == PatchKind::Surface && (patch.outline || plan_.options.section ||
                                             plan_.options.knotLines || plan_.options.shade == Shade::Zebra);
    if (std::max(patch.net.degree[0], patch.net.degree[1]) <= kHighestSpecialisedDegree)
      std::ranges::copy(patch.net.degree, key.degree.begin());
    plan_.batches[key].push_back(piece);
    if (patch.kind != PatchKind::Surface) return;
    if (!drawnSpans_[patch.span]) ++plan_.statistics.patches;
    drawnSpans_[patch.span] = true;
    plan_.statistics.triangles += triangleCount(piece);
  }

  void addSeamPiece(const Patch& patch, BatchKey key, gpu::Piece piece) {
    const Seam& seam = *patch.seam;
    piece.levelU = 2 * piece.levelU - 1;
    key.rational = true;
    if (seam.shared && !states_.isHidden(patch.object) && !states_.isHidden(seam.otherFace))
      plan_.batches[key].push_back(piece);
    key.edgeLines = true;
    const Shade shade = plan_.options.shade;
    if (seam.drawnAsEdge && plan_.options.edges && shade != Shade::Mask && shade != Shade::Normal)
      plan_.batches[key].push_back(piece);
  }

  Plan& plan_;
  const ResidentSet& resident_;
  const PatchSet& set_;
  const Placement& placement_;
  const ObjectStates& states_;
  Mat4 viewFromSet_;
  double stretch_;
  /// Times a pixel's length in view space, the error allowed in the set's units.
  double budget_;

  std::optional<Strips> strips_;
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

std::size_t triangleCount(const gpu::Piece& piece) {
  const auto [few, many] = std::minmax(piece.levelU, piece.levelV);
  // Unless all levels are 1, the tessellator raises an inner level of 1 to 2.
  return few == 1 ? 4 * many - 2 : 2 * few * many;
}

gpu::Frame Plan::frame() const {
  gpu::Frame result = lens.frame(seen);
  result.seamHalfWidth = static_cast<float>((kTrimmedFaceShare + kTrimShare + kSeamShare) *
                                                (options.pixelError - kRoundingInPixels) +
                                            kRoundingInPixels);
  if (options.section) result.section = lens.windowPlane(*options.section, result);
  const double range = statistics.curvatureRange;
  if (options.shade == Shade::Zebra)
    result.analysis = {options.verticalStripes, !options.verticalStripes, 0, options.stripes};
  if (options.shade == Shade::Gaussian)
    result.analysis.w = static_cast<float>(1 / (std::sqrt(range) * lens.unit()));
  if (options.shade == Shade::Mean) result.analysis.w = static_cast<float>(1 / (range * lens.unit()));
  if (options.shade == Shade::Draft)
    result.analysis = {lens.viewDirection(glm::normalize(options.pullDirection)),
                       std::sin(glm::radians(options.draftAngle))};
  return result;
}

void Plan::add(const ResidentSet& resident, const Placement& placement, const ObjectStates& states) {
  Planner(*this, resident, placement, states).run();
}

}  // namespace carreau::draw
