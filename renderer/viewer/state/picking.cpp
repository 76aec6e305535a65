#include "renderer/viewer/state/picking.hpp"

#include "geometry/model/extent.hpp"
#include "geometry/model/placement.hpp"
#include "geometry/spline/derivatives.hpp"
#include "renderer/draw/levels/frame_plan.hpp"
#include "renderer/draw/patches/trim_table.hpp"

namespace carreau::viewer {
namespace {

/// Halving stops at pieces too small for the pointer to tell apart.
constexpr double kLeafInPixels = 0.25;
/// About a double's bits in each of two directions. It ends the search where pieces stop shrinking.
constexpr int kDeepestHalving = 100;
/// In pixels. A face must be hit, but rounding must not let the ray slip between two patches.
constexpr double kFaceReach = 1e-3;
constexpr double kAnyDepth = std::numeric_limits<double>::infinity();

/// Keeps the best hit on one kind of patch: the least depth for faces, the least distance for curves.
class RaySearch {
public:
  RaySearch(const Projector& projector, const Vec2& pixel, const std::optional<Plane>& section,
            draw::PatchKind kind, double reach, double deepest)
      : projector_(projector),
        rayFromWorld_(projector.rayFromWorld(pixel)),
        section_(section),
        kind_(kind),
        reach_(reach),
        deepest_(deepest) {}

  void search(const draw::Scene& scene, const draw::Visibility& visibility, std::size_t index) {
    const Placement& placement = scene.placements()[index];
    const draw::ResidentSet& resident = scene.shape(placement.part);
    Mat4 rayFromSet = rayFromWorld_ * placement.worldFromPart;
    rayFromSet[3] = rayFromSet * Vec4(resident.set.origin, 1);
    const double stretch = largestStretch(rayFromSet);
    const auto mayMeetBall = [&](const Box& box) {
      const Vec3 center = transformed(rayFromSet, box.center());
      return mayMeet({center - stretch * box.diagonal() / 2, center + stretch * box.diagonal() / 2});
    };
    resident.tree.search(
        [&](const draw::BoxTree::Bound& bound) { return mayMeetBall(bound.box); },
        [&](std::size_t found) {
          const draw::Patch& patch = resident.set.patches[found];
          if (patch.kind != kind_ || !mayMeetBall(patch.bounds) || !visibility.shows({index, patch.object}))
            return;
          draw::Net net = patch.net;
          for (Vec4& point : net.points) point = rayFromSet * point;
          descend({scene.model().parts()[placement.part], placement, index, patch}, net, patch.domain, 0);
        });
  }

  std::optional<Hit> searchAll(const Sight& sight) {
    for (std::size_t i = 0; i < sight.scene.placements().size(); ++i)
      search(sight.scene, sight.visibility, i);
    return best;
  }

  std::optional<Hit> best;

private:
  struct Subject {
    const Part& part;
    const Placement& placement;
    std::size_t placementIndex;
    const draw::Patch& patch;
  };

  double pixelsFromRay(const Box& box) const {
    return glm::length(glm::clamp(Vec2(0), Vec2(box.min), Vec2(box.max))) / projector_.pixelLength(box.max.z);
  }

  bool mayMeet(const Box& box) const {
    return projector_.sees(box.max.z) && box.min.z <= deepest_ && pixelsFromRay(box) <= reach_;
  }

  void descend(const Subject& subject, const draw::Net& net, const draw::Cell& cell, int halvings) {
    const Box box = net.bounds();
    if (!mayMeet(box)) return;
    Vec2 longestLeg(0);
    for (std::size_t i = 0; i < net.points.size(); ++i)
      for (const int axis : {0, 1})
        if (i / net.stride(axis) % (net.degree[axis] + 1) > 0)
          longestLeg[axis] = std::max(
              longestLeg[axis],
              net.degree[axis] *
                  glm::length(Vec2(euclidean(net.points[i]) - euclidean(net.points[i - net.stride(axis)]))));
    const int axis = longestLeg.x >= longestLeg.y ? 0 : 1;
    if (longestLeg[axis] <= kLeafInPixels * projector_.pixelLength(box.max.z) || halvings == kDeepestHalving)
      return consider(subject, cell, pixelsFromRay({box.center(), box.center()}));
    for (const bool upper : {false, true}) {
      draw::Cell localHalf;
      localHalf[axis] = draw::half({}, upper);
      draw::Cell part = cell;
      part[axis] = draw::half(cell[axis], upper);
      descend(subject, draw::restricted(net, localHalf), part, halvings + 1);
    }
  }

  /// Newton's method moves the parameters onto the ray, as far as the cell allows.
  Vec2 ontoRay(const Surface& surface, const Mat4& rayFromPart, const draw::Cell& cell) const {
    Vec2 uv(cell[0].at(0.5), cell[1].at(0.5));
    // The start is within a pixel, and each step doubles the correct digits.
    constexpr int kNewtonSteps = 3;
    for (int step = 0; step < kNewtonSteps; ++step) {
      const auto [point, alongU, alongV] = surfaceDerivatives<1>(surface, uv, Vec3(0));
      const glm::dmat2 slopes(Vec2(glm::dmat3(rayFromPart) * alongU), Vec2(glm::dmat3(rayFromPart) * alongV));
      if (!std::isnormal(glm::determinant(slopes))) break;
      uv = glm::clamp(uv - glm::inverse(slopes) * Vec2(transformed(rayFromPart, point)),
                      {cell[0].min, cell[1].min}, {cell[0].max, cell[1].max});
    }
    return uv;
  }

  void consider(const Subject& subject, const draw::Cell& cell, double pixels) {
    const auto& [part, placement, placementIndex, patch] = subject;
    Hit hit{{placementIndex, patch.object}, {cell[0].at(0.5), 0}};
    if (kind_ == draw::PatchKind::Curve) {
      hit.point = part.wires[patch.object - part.faces.size()].curve.pointAt(hit.parameters.x);
    } else {
      // The cell is smaller than a pixel, so a coarse outline of the trims will do.
      constexpr double kOutlineTolerance = 0.05;
      if (patch.outline && cell[0].length() * cell[1].length() > 0 &&
          !draw::makeTrimTable(patch.outline->clipTo(cell, Vec2(kOutlineTolerance))).keepsAny)
        return;
      const Surface& surface = part.faces[patch.object].surface;
      hit.parameters = ontoRay(surface, rayFromWorld_ * placement.worldFromPart, cell);
      hit.point = surface.pointAt(hit.parameters.x, hit.parameters.y);
    }
    hit.point = transformed(placement.worldFromPart, hit.point);
    const double depth = projector_.depthOf(hit.point);
    if (!projector_.sees(depth) || (section_ && glm::dot(hit.point - section_->point, section_->normal) > 0))
      return;
    if (kind_ == draw::PatchKind::Curve) {
      reach_ = std::min(reach_, pixels);
    } else {
      // Of neighbouring cells, the one that the ray really meets wins: a miss counts for much more than
      // depth.
      constexpr double kMissPenalty = 100;
      const double score = depth + kMissPenalty * glm::length(Vec2(transformed(rayFromWorld_, hit.point)));
      if (score > deepest_) return;
      deepest_ = score;
    }
    best = hit;
  }

  const Projector& projector_;
  Mat4 rayFromWorld_;
  std::optional<Plane> section_;
  draw::PatchKind kind_;
  double reach_;
  double deepest_;
};

/// Where caps overlap, the last is the one that shows.
std::optional<Hit> pickCap(const Sight& sight, const draw::Section& section, const Vec2& pixel) {
  const draw::Visibility visibility = draw::capVisibility(section, sight.visibility);
  RaySearch caps(sight.projector, pixel, {}, draw::PatchKind::Surface, kFaceReach, kAnyDepth);
  for (std::size_t cap = section.solids.size(); cap-- > 0;) {
    caps.search(*section.caps, visibility, cap);
    if (caps.best)
      return Hit{{section.solids[cap].placement, section.solids[cap].faces.front()},
                 caps.best->parameters,
                 caps.best->point,
                 cap};
  }
  return std::nullopt;
}

}  // namespace

const draw::Section* Sight::caps() const {
  return section && projector.faces(*section) ? &scene.section(*section) : nullptr;
}

bool Sight::isCutAway(const Vec3& point) const {
  return section && glm::dot(point - section->point, section->normal) > 0;
}

std::optional<Hit> pickFace(const Sight& sight, const Vec2& pixel) {
  if (const draw::Section* section = sight.caps())
    if (const std::optional<Hit> cap = pickCap(sight, *section, pixel)) return cap;
  return RaySearch(sight.projector, pixel, sight.section, draw::PatchKind::Surface, kFaceReach, kAnyDepth)
      .searchAll(sight);
}

std::optional<Hit> pick(const Sight& sight, const Vec2& pixel, double reach) {
  const Projector& projector = sight.projector;
  const std::optional<Hit> face = pickFace(sight, pixel);
  if (face && face->cap) return face;
  // A curve on a slanted face is deeper than the face is a few pixels from it. This allows for slopes to
  // about 70 degrees.
  constexpr double kSteepestSlope = 3;
  const double depth = face ? projector.depthOf(face->point) : 0;
  const double deepest = face ? depth + kSteepestSlope * reach * projector.pixelLength(depth) : kAnyDepth;
  const std::optional<Hit> curve =
      RaySearch(projector, pixel, sight.section, draw::PatchKind::Curve, reach, deepest).searchAll(sight);
  return curve ? curve : face;
}

bool isCovered(const Sight& sight, const Vec3& point) {
  // As far as lines are drawn in front of their faces.
  constexpr double kPixels = 2.5;
  const std::optional<Vec2> pixel = sight.projector.project(point);
  if (!pixel) return true;
  const std::optional<Hit> face = pickFace(sight, *pixel);
  const double depth = sight.projector.depthOf(point);
  return face && sight.projector.depthOf(face->point) < depth - kPixels * sight.projector.pixelLength(depth);
}

}  // namespace carreau::viewer
