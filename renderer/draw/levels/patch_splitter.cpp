#include "renderer/draw/levels/patch_splitter.hpp"

#include "geometry/model/extent.hpp"
#include "renderer/draw/levels/shared_levels.hpp"
#include "renderer/draw/patches/error_budget.hpp"

#include <glm/ext/matrix_transform.hpp>
#include <glm/matrix.hpp>

#include <algorithm>
#include <cmath>

namespace carreau::draw {
namespace {

/// What arithmetic loses of a point that is already in view space, as a fraction of its coordinates.
constexpr double kViewFloatError = 4 * std::numeric_limits<float>::epsilon();
constexpr double kDoubleError = 4 * std::numeric_limits<double>::epsilon();
/// Splitting stops at these limits, and the frame then reports that it is coarser than asked.
constexpr double kShortestRange = 0x1p-48;
constexpr std::size_t kMostSplits = 1 << 16;
/// The device does not cull within such a piece, so it must stay small.
constexpr double kMostHostSteps = 64;

/// Works in two passes: each patch tells its strips what it needs, and is then cut as they say.
class PatchSplitter {
public:
  PatchSplitter(HostPieces& out, const Part& part, const PatchSet& set, const ViewFrustum& frustum,
                const Mat4& viewFromSet, double pixelError)
      : out_(out),
        part_(part),
        set_(set),
        frustum_(frustum),
        viewFromSet_(viewFromSet),
        stretch_(largestStretch(viewFromSet)),
        errorPerPixel_((pixelError - kHostRoundingInPixels) / stretch_),
        levels_(set) {}

  bool mayShow(const Box& box) const {
    return frustum_.sight(viewFromSet_ * Vec4(box.center(), 1), stretch_ * box.diagonal() / 2).has_value();
  }

  void visitWhole(std::size_t index) {
    const Patch& patch = set_.patches[index];
    if (const std::optional<Box> box = sight(patch, patch.net))
      divide({index}, patch.net, patch.flatness, *box);
  }

  /// Returns how many knot spans the pieces are of.
  std::size_t finish(Batches& batches) {
    // Breadth first, so that running out of splits coarsens evenly.
    for (; !pending_.empty(); pending_.pop_front()) visitPart(pending_.front());
    const double magnitude = glm::length(Vec3(viewFromSet_[3])) + stretch_ * set_.radius;
    for (const Region& leaf : leaves_) {
      if (kDoubleError * magnitude > stretch_ * errorPerPixel_ * leaf.pixel) out_.keptPixelError = false;
      emit(leaf, batches);
    }
    return spanMarks_.size();
  }

private:
  struct Region {
    std::size_t patch = 0;
    Cell cell;
    /// A pixel's length at its nearest point, once that is known.
    double pixel = 0;
  };

  std::optional<Box> sight(const Patch& patch, const Net& net) const {
    return frustum_.sight(net, viewFromSet_, patch.ribbon ? stretch_ * patch.ribbon->gap : 0);
  }

  void visitPart(const Region& region) {
    const Patch& patch = set_.patches[region.patch];
    const Net net = restricted(patch.net, region.cell);
    if (const std::optional<Box> box = sight(patch, net))
      divide(region, net, Flatness(net, patch.extrusion), *box);
  }

  /// Halves a region, or else tells its strips how many steps it needs.
  void divide(const Region& region, const Net& net, const Flatness& flatness, const Box& box) {
    const double pixel = frustum_.pixelLength(box);
    const Patch& patch = set_.patches[region.patch];
    const Vec2 steps = flatness.steps(errorFraction(set_, patch) * errorPerPixel_ * pixel);
    if (const std::optional<int> axis = axisToSplit(net, box, pixel, steps)) {
      if (splits_ < kMostSplits && region.cell[*axis].length() > kShortestRange) {
        ++splits_;
        for (const bool upper : {false, true})
          pending_.push_back({region.patch, halved(region.cell, *axis, upper)});
        return;
      }
      out_.keptPixelError = false;
    }
    for (int axis = 0; axis < 2; ++axis)
      levels_.demand(patch.strips[axis], region.cell[axis], std::min(steps[axis], kMostHostSteps));
    leaves_.push_back({region.patch, region.cell, pixel});
    out_.seen = boxOf(std::array{box.min, box.max}, out_.seen);
  }

  std::optional<int> axisToSplit(const Net& net, const Box& box, double pixel, const Vec2& steps) const {
    constexpr double kStepsWorthSplitting = 16;
    if (net.points.size() == 1) return std::nullopt;
    if (frustum_.isDeep(box)) return longerAxis(net, 1);
    const double mostSteps = std::max(steps.x, steps.y);
    const double reachInPixels = glm::length(Vec2(glm::max(-box.min, box.max))) / pixel;
    if (kViewFloatError * reachInPixels > kHostRoundingInPixels)
      return longerAxis(net, frustum_.depthFraction());
    if (mostSteps > kStepsWorthSplitting)
      if (const std::optional<int> axis = unevenAxis(net)) return axis;
    const bool mostlyOutside = reachInPixels > 1.5 * frustum_.diagonalInPixels();
    if (mostSteps > kMostHostSteps || (mostlyOutside && mostSteps > kStepsWorthSplitting))
      return steps.x > steps.y ? 0 : 1;
    return std::nullopt;
  }

  /// The axis with the longer control polygon in view space, where z counts by `depthFraction`.
  int longerAxis(const Net& net, double depthFraction) const {
    const Vec2 lengths =
        polygonLengths(net, glm::dmat3(glm::scale(Mat4(1), {1, 1, depthFraction}) * viewFromSet_));
    return lengths.x >= lengths.y ? 0 : 1;
  }

  void emit(const Region& leaf, Batches& batches) {
    const Patch& patch = set_.patches[leaf.patch];
    const std::uint32_t mark = spanMarks_.try_emplace(patch.span, spanMarks_.size()).first->second;
    for (int axis = 0; axis < 2; ++axis)
      levels_.divide(patch.strips[axis], leaf.cell[axis], stretches_[axis]);
    for (const Stretch& v : stretches_[1])
      for (const Stretch& u : stretches_[0]) {
        const HostPiece piece{
            {u.range, v.range}, {u.level, v.level}, mark, kTrimFraction * errorPerPixel_ * leaf.pixel};
        if (piece.cell != leaf.cell && !sight(patch, restricted(patch.net, piece.cell))) continue;
        std::optional<PatchRecord> record = viewSpaceRecord(part_, set_, leaf.patch, piece, viewFromSet_);
        if (!record) continue;
        const PatchAddress address = out_.buffers.add(record->texels);
        record->batches.key.buffer = address.buffer;
        record->batches.addTo(batches, address.offset);
      }
  }

  HostPieces& out_;
  const Part& part_;
  const PatchSet& set_;
  const ViewFrustum& frustum_;
  Mat4 viewFromSet_;
  double stretch_;
  /// Times a pixel's length in view space, the error allowed in the set's units.
  double errorPerPixel_;

  SharedLevels levels_;
  std::deque<Region> pending_;
  std::vector<Region> leaves_;
  std::array<std::vector<Stretch>, 2> stretches_;
  std::unordered_map<std::size_t, std::uint32_t> spanMarks_;
  std::size_t splits_ = 0;
};

}  // namespace

void HostPieces::add(const Scene& scene, const DrawList::Entry& entry, const Visibility& visibility,
                     const ViewFrustum& frustum, double pixelError) {
  const Placement& placement = scene.placements()[entry.placement];
  const PatchSet& set = entry.resident->set;
  const Mat4 viewFromSet = frustum.viewFrom(placement.worldFromPart, set.origin);
  PatchSplitter splitter(*this, scene.model().parts()[placement.part], set, frustum, viewFromSet, pixelError);
  entry.resident->tree.search([&](const BoxTree::Bound& bound) { return splitter.mayShow(bound.box); },
                              [&](std::size_t index) {
                                const Patch& patch = set.patches[index];
                                if (patch.ribbon || visibility.shows({entry.placement, patch.object}))
                                  splitter.visitWhole(index);
                              });
  const std::size_t spans = splitter.finish(batches.emplace_back());

  gpu::PlacedSet placed = describePlacement(scene, entry);
  placed.flags |=
      gpu::kInViewSpaceFlag | (frustum.hasEyeIn(set.bounds, viewFromSet) ? 0 : gpu::kSeenFromOutsideFlag);
  members.push_back({&batches.back(), {placed}, spans});
}

}  // namespace carreau::draw
