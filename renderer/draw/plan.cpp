#include "renderer/draw/plan.hpp"

#include "renderer/draw/strips.hpp"

#include <glm/matrix.hpp>

#include <algorithm>
#include <cmath>
#include <deque>

namespace carreau::draw {
namespace {

/// The part of the pixel error that is set aside for floats and for the rasteriser's grid.
constexpr double kRoundingInPixels = 1.0 / 64;
/// What the shaders' arithmetic loses, as a share of the largest coordinate.
constexpr double kFloatError = 4 * std::numeric_limits<float>::epsilon();
constexpr double kDoubleError = 4 * std::numeric_limits<double>::epsilon();
/// Splitting stops at these limits, and the frame then reports that it is coarser than asked.
constexpr double kShortestRange = 0x1p-48;
constexpr std::size_t kMostSplits = 1 << 16;
constexpr int kHighestSpecialisedDegree = 3;
constexpr std::uint32_t kDotLevel = 3;

Mat4 scaling(double factor) {
  return Mat4(glm::dmat3(factor));
}

/// At least the largest factor by which a transform stretches, and exactly that for a similarity.
double largestStretch(const Mat4& transform) {
  const glm::dmat3 gram = glm::transpose(glm::dmat3(transform)) * glm::dmat3(transform);
  const Vec3 sums = glm::abs(gram[0]) + glm::abs(gram[1]) + glm::abs(gram[2]);
  return std::sqrt(std::max({sums.x, sums.y, sums.z}));
}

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
  Planner(Plan& plan, const ResidentSet& resident, const Placement& placement)
      : plan_(plan),
        resident_(resident),
        set_(resident.set),
        placement_(placement),
        viewFromSet_(plan.lens.viewFrom(placement.worldFromPart, set_.origin)),
        stretch_(largestStretch(viewFromSet_)) {}

  void run() {
    if (!plan_.lens.sight(viewFromSet_[3], stretch_ * set_.radius)) return;
    strips_.emplace(set_);
    for (std::size_t patch = 0; patch < set_.patches.size(); ++patch) visitWhole(patch);
    // Breadth first, so that running out of splits coarsens evenly.
    for (; !pending_.empty(); pending_.pop_front()) visitPart(pending_.front());
    if (leaves_.empty()) return;

    const double magnitude = glm::length(Vec3(viewFromSet_[3])) + stretch_ * set_.radius;
    const double allowance = kRoundingInPixels * finestPixel_;
    const bool resident = splits_ == 0 && kFloatError * magnitude <= allowance;
    if (kDoubleError * magnitude > plan_.pixelError * finestPixel_) plan_.statistics.keptPixelError = false;
    addPose(resident ? viewFromSet_ * scaling(set_.radius) : Mat4(1));
    for (const Region& leaf : leaves_) emit(leaf, resident);
  }

private:
  struct Region {
    std::size_t patch = 0;
    Cell cell;
  };

  void visitWhole(std::size_t index) {
    constexpr double kSmallInPixels = 16;  // Up to this radius, a ball is as good as the control points.
    const Patch& patch = set_.patches[index];
    const double radius = stretch_ * patch.bounds.diagonal() / 2;
    std::optional<Box> box = plan_.lens.sight(viewFromSet_ * Vec4(patch.bounds.center(), 1), radius);
    if (box && radius > kSmallInPixels * plan_.lens.pixelLength(*box))
      box = plan_.lens.sight(patch.net, viewFromSet_);
    if (box) rate({index}, patch.net, patch.flatness, *box);
  }

  void visitPart(const Region& region) {
    const Net net = restricted(set_.patches[region.patch].net, region.cell);
    if (const auto box = plan_.lens.sight(net, viewFromSet_)) rate(region, net, Flatness(net), *box);
  }

  void rate(const Region& region, const Net& net, const Flatness& flatness, const Box& box) {
    const double pixel = plan_.lens.pixelLength(box);
    const Vec2 steps = flatness.steps((plan_.pixelError - kRoundingInPixels) * pixel / stretch_);
    if (const std::optional<int> axis = axisToSplit(net, box, pixel, steps)) {
      if (splits_ < kMostSplits && region.cell[*axis].length() > kShortestRange) {
        split(region, *axis);
        return;
      }
      plan_.statistics.keptPixelError = false;
    }
    for (int axis = 0; axis < 2; ++axis)
      strips_->demand(set_.patches[region.patch].strips[axis], region.cell[axis],
                      std::min<double>(steps[axis], plan_.maxLevel));
    leaves_.push_back(region);
    finestPixel_ = std::min(finestPixel_, pixel);
    plan_.seen.add(box.min);
    plan_.seen.add(box.max);
  }

  std::optional<int> axisToSplit(const Net& net, const Box& box, double pixel, const Vec2& steps) const {
    constexpr double kStepsWorthSplitting = 16;
    if (plan_.lens.isDeep(box)) return longerAxis(net, 1);
    const double mostSteps = std::max(steps.x, steps.y);
    const double reachInPixels = glm::length(Vec2(glm::max(-box.min, box.max))) / pixel;
    if (kFloatError * reachInPixels > kRoundingInPixels) return longerAxis(net, plan_.lens.depthShare());
    if (mostSteps > kStepsWorthSplitting)
      if (const std::optional<int> axis = unevenAxis(net)) return axis;
    const bool mostlyOutside = reachInPixels > 1.5 * plan_.lens.diagonalInPixels();
    if (mostSteps > plan_.maxLevel || (mostlyOutside && mostSteps > kStepsWorthSplitting))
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
    plan_.poses.push_back(
        {.viewFromLocal = viewFromLocal,
         .color = color ? glm::vec4(color->red, color->green, color->blue, 1) : glm::vec4(0),
         .mirrored = glm::determinant(placement_.worldFromPart) < 0 ? 1U : 0U});
  }

  void emit(const Region& leaf, bool resident) {
    const Patch& patch = set_.patches[leaf.patch];
    for (int axis = 0; axis < 2; ++axis)
      strips_->divide(patch.strips[axis], leaf.cell[axis], stretches_[axis]);
    for (const Stretch& v : stretches_[1])
      for (const Stretch& u : stretches_[0]) {
        const Cell cell{u.range, v.range};
        if (cell != leaf.cell && !plan_.lens.sight(restricted(patch.net, cell), viewFromSet_)) continue;
        const PageAddress address = resident ? resident_.addresses[leaf.patch]
                                             : plan_.pages.add(set_, leaf.patch, cell, viewFromSet_);
        const bool dot = patch.kind == PatchKind::NetDot;
        addPiece(patch, resident, address.page,
                 {address.offset, static_cast<std::uint32_t>(plan_.poses.size() - 1),
                  dot ? kDotLevel : u.level, dot ? kDotLevel : v.level});
      }
  }

  void addPiece(const Patch& patch, bool resident, std::uint32_t page, const gpu::Piece& piece) {
    BatchKey key{.kind = patch.kind, .rational = patch.rational, .resident = resident, .page = page};
    if (std::max(patch.net.degree[0], patch.net.degree[1]) <= kHighestSpecialisedDegree)
      std::ranges::copy(patch.net.degree, key.degree.begin());
    plan_.batches[key].push_back(piece);
    if (patch.kind != PatchKind::Surface) return;
    ++plan_.statistics.patches;
    plan_.statistics.triangles += triangleCount(piece);
  }

  Plan& plan_;
  const ResidentSet& resident_;
  const PatchSet& set_;
  const Placement& placement_;
  Mat4 viewFromSet_;
  double stretch_;

  std::optional<Strips> strips_;
  std::deque<Region> pending_;
  std::vector<Region> leaves_;
  std::array<std::vector<Stretch>, 2> stretches_;
  std::size_t splits_ = 0;
  double finestPixel_ = std::numeric_limits<double>::infinity();
};

}  // namespace

ResidentSet::ResidentSet(PatchSet patches, Pages& pages, std::uint32_t firstPage) : set(std::move(patches)) {
  for (std::size_t i = 0; i < set.patches.size(); ++i) {
    addresses.push_back(pages.add(set, i, {}, scaling(1 / set.radius)));
    addresses.back().page += firstPage;
  }
}

std::size_t triangleCount(const gpu::Piece& piece) {
  const auto [few, many] = std::minmax(piece.levelU, piece.levelV);
  // Unless all levels are 1, the tessellator raises an inner level of 1 to 2.
  return few == 1 ? 4 * many - 2 : 2 * few * many;
}

void Plan::add(const ResidentSet& resident, const Placement& placement) {
  Planner(*this, resident, placement).run();
}

}  // namespace carreau::draw
