#include "renderer/draw/patches/shells.hpp"

#include "geometry/model/extent.hpp"
#include "renderer/draw/patches/trim_table.hpp"

#include <algorithm>
#include <map>

namespace carreau::draw {
namespace {

Vec3 cornerOf(const Net& net, int u, int v) {
  return euclidean(net.points[u * net.degree[0] + v * net.degree[1] * net.stride(1)]);
}

/// Along Su x Sv, for a net that is nearly flat.
Vec3 areaVector(const Net& net) {
  return glm::cross(cornerOf(net, 1, 1) - cornerOf(net, 0, 0), cornerOf(net, 0, 1) - cornerOf(net, 1, 0));
}

bool keepsAnyOf(const Patch& patch, const Cell& cell) {
  // The cell is tiny, so a coarse outline will do.
  constexpr double kOutlineTolerance = 0.05;
  const Cell window = patch.parametersOf(cell);
  return !patch.outline || (window[0].length() * window[1].length() > 0 &&
                            makeTrimTable(patch.outline->clipTo(window, Vec2(kOutlineTolerance))).keepsAny);
}

/// Finds which way a shell faces where a line leaves it for the last time, by subdividing its patches.
class LastExit {
public:
  LastExit(const Vec3& point, const Vec3& direction, double resolution)
      : point_(point), resolution_(resolution) {
    const Vec3 side =
        glm::normalize(glm::cross(direction, std::abs(direction.x) < 0.6 ? Vec3(1, 0, 0) : Vec3(0, 1, 0)));
    lineFromSet_ = glm::transpose(glm::dmat3(side, glm::cross(direction, side), direction));
  }

  void add(const Patch& patch) {
    const Vec3 center = lineFromSet_ * (patch.bounds.center() - point_);
    if (glm::length(Vec2(center)) > patch.bounds.diagonal() / 2) return;
    Net net = patch.net;
    for (Vec4& point : net.points) point = Vec4(lineFromSet_ * (euclidean(point) - point_), 1) * point.w;
    descend(patch, net, {});
  }

  /// None if the line missed the shell, grazed it, or left where both sides lie within the resolution.
  std::optional<bool> facesOutward() const {
    if (nodesLeft_ == 0 || !(std::abs(farthest_[1] - farthest_[0]) > 2 * resolution_)) return std::nullopt;
    return farthest_[1] > farthest_[0];
  }

private:
  /// `net` is in the line's coordinates, in which the line is the z axis.
  void descend(const Patch& patch, const Net& net, const Cell& cell) {
    const Box box = net.bounds();
    const bool isBehind = box.max.z < std::max(farthest_[0], farthest_[1]) - 2 * resolution_;
    if (isBehind || nodesLeft_ == 0 || glm::clamp(Vec2(0), Vec2(box.min), Vec2(box.max)) != Vec2(0)) return;
    --nodesLeft_;
    if (box.diagonal() <= resolution_) {
      double& farthest = farthest_[(areaVector(net).z > 0) != patch.reversed ? 1 : 0];
      if (box.max.z > farthest && keepsAnyOf(patch, cell)) farthest = box.max.z;
      return;
    }
    const Vec2 lengths = polygonLengths(net);
    const int axis = lengths.x >= lengths.y ? 0 : 1;
    for (const bool upper : {false, true})
      descend(patch, restricted(net, halved({}, axis, upper)), halved(cell, axis, upper));
  }

  Vec3 point_;
  double resolution_;
  glm::dmat3 lineFromSet_;
  /// The heights of the last crossing of an inner side, and of an outer one.
  std::array<double, 2> farthest_{-std::numeric_limits<double>::infinity(),
                                  -std::numeric_limits<double>::infinity()};
  /// A crossing takes about 50. A line that runs along a face would take millions.
  int nodesLeft_ = 2000;
};

/// Whether lines through its largest patches agree that a consistently oriented shell faces outward.
bool facesOutward(std::vector<const Patch*> patches) {
  constexpr std::size_t kMostLines = 8;
  constexpr int kEnoughVotes = 3;
  // Of the shell's size. The two sides of a thinner wall cannot be told apart, so it gets no vote.
  constexpr double kResolution = 1e-5;
  Box box;
  for (const Patch* patch : patches) box = boxOf(std::array{patch->bounds.min, patch->bounds.max}, box);
  const auto largest = std::span(patches).first(std::min(patches.size(), kMostLines));
  std::ranges::partial_sort(patches, patches.begin() + std::ssize(largest), std::greater(),
                            [](const Patch* patch) { return patch->bounds.diagonal(); });
  int votes = 0;
  for (std::size_t line = 0; line < kMostLines && votes < kEnoughVotes; ++line) {
    // The places and the tilt are arbitrary, so that no line follows an edge or a face of a regular shape.
    const Vec2 place = glm::fract(Vec2(0.37, 0.56) + static_cast<double>(line) * Vec2(0.755, 0.57)) * 0.9;
    const Net near = restricted(largest[line % largest.size()]->net,
                                {{{place.x, place.x + 0.01}, {place.y, place.y + 0.01}}});
    const Vec3 direction = glm::normalize(glm::normalize(areaVector(near)) + Vec3(0.113, 0.071, 0.049));
    if (!std::isfinite(direction.x)) continue;
    LastExit exit(near.bounds().center(), direction, kResolution * box.diagonal());
    for (const Patch* patch : patches) exit.add(*patch);
    const std::optional<bool> outward = exit.facesOutward();
    if (outward == false) return false;
    votes += outward ? 1 : 0;
  }
  return votes > 0;
}

}  // namespace

Shells::Shells(std::size_t faceCount, std::size_t curveCount) : faces_(faceCount), curves_(curveCount) {}

void Shells::addUse(std::size_t face, std::size_t curve, bool forward) {
  CurveUses& uses = curves_[curve];
  if (uses.forward + uses.backward == 0) uses.firstFace = static_cast<std::uint32_t>(face);
  faces_.join(uses.firstFace, static_cast<std::uint32_t>(face));
  ++(forward ? uses.forward : uses.backward);
}

void Shells::markEnclosing(PatchSet& set) {
  const auto shellOf = [&](const Patch& patch) {
    return faces_.find(static_cast<std::uint32_t>(patch.object));
  };
  std::map<std::uint32_t, std::vector<const Patch*>> shells;
  for (const Patch& patch : set.patches)
    if (patch.kind == PatchKind::Surface) shells[shellOf(patch)].push_back(&patch);
  // Where four faces meet, two solids may touch, and one of them may be inside out.
  for (const CurveUses& uses : curves_)
    if (uses.forward != uses.backward || uses.forward > 1) shells.erase(faces_.find(uses.firstFace));
  std::erase_if(shells, [](const auto& shell) { return !facesOutward(shell.second); });
  for (Patch& patch : set.patches)
    patch.enclosing = patch.kind != PatchKind::Curve && shells.contains(shellOf(patch));
}

}  // namespace carreau::draw
