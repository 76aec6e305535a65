#include "geometry/topology/ray_casting.hpp"

#include "geometry/model/extent.hpp"
#include "geometry/spline/bezier_form.hpp"
#include "geometry/spline/derivatives.hpp"

#include <algorithm>

namespace carreau {
namespace {

/// Of a point on a patch, in the ray's frame, whose z is the ray.
struct PatchHit {
  Vec2 uv;
  double distance = 0;
  /// The ray runs with Su x Sv.
  bool along = false;
};

class PatchSearch {
public:
  PatchSearch(const Surface& surface, std::vector<PatchHit>& hits)
      : degrees_{surface.u().degree(), surface.v().degree()},
        count_((degrees_[0] + 1) * (degrees_[1] + 1)),
        nets_(count_ * (kDepth + 1)),
        hits_(hits) {}

  /// Where the Bézier points go before run().
  std::span<Vec4> net() { return std::span(nets_).first(count_); }

  void run(Interval u, Interval v) {
    // A line that lies in the patch meets thousands of cells, and none of them counts.
    constexpr int kMostCells = 600;
    cellsLeft_ = kMostCells;
    descend(nets_.data(), {u, v}, 0);
  }

private:
  /// Ten halvings in each direction leave a millionth of the patch's bulge.
  static constexpr int kDepth = 20;

  bool surroundsRay(const Vec4* net) const {
    unsigned sides = 0;
    for (std::size_t i = 0; i < count_; ++i) sides |= (net[i].x > 0 ? 1U : 2U) | (net[i].y > 0 ? 4U : 8U);
    return sides == 15;
  }

  void descend(Vec4* net, std::array<Interval, 2> cell, int depth) {
    for (; surroundsRay(net) && --cellsLeft_ > 0; ++depth) {
      if (depth == kDepth) return testCell(net, cell);
      const int axis = depth % 2;
      const std::size_t columns = degrees_[0] + 1;
      Vec4* earlier = nets_.data() + count_ * (depth + 1);
      for (int line = 0; line <= degrees_[1 - axis]; ++line) {
        const std::size_t start = axis == 0 ? line * columns : line;
        splitBezier(degrees_[axis], 0.5, net + start, earlier + start, axis == 0 ? 1 : columns);
      }
      std::array first = cell;
      first[axis].max = cell[axis].min = cell[axis].at(0.5);
      descend(earlier, first, depth + 1);
    }
  }

  /// By the winding number of its corners about the ray.
  void testCell(const Vec4* net, const std::array<Interval, 2>& cell) {
    const std::array corners{euclidean(net[0]), euclidean(net[degrees_[0]]), euclidean(net[count_ - 1]),
                             euclidean(net[count_ - 1 - degrees_[0]])};
    int winding = 0;
    for (std::size_t i = 0; i < corners.size(); ++i) {
      const Vec3& a = corners[i];
      const Vec3& b = corners[(i + 1) % corners.size()];
      if ((a.y > 0) != (b.y > 0) && (a.x * b.y - a.y * b.x > 0) == (b.y > 0)) winding += b.y > 0 ? 1 : -1;
    }
    if (winding == 0) return;
    const Vec3 normal = glm::cross(corners[2] - corners[0], corners[3] - corners[1]);
    hits_.push_back(
        {{cell[0].at(0.5), cell[1].at(0.5)}, glm::dot(corners[0], normal) / normal.z, winding > 0});
  }

  std::array<int, 2> degrees_;
  std::size_t count_;
  /// One for each depth.
  std::vector<Vec4> nets_;
  int cellsLeft_ = 0;
  std::vector<PatchHit>& hits_;
};

std::vector<PatchHit> hitsOnSurface(const Surface& surface, const Ray& ray, const glm::dmat3& rayFromWorld) {
  std::vector<PatchHit> hits;
  PatchSearch search(surface, hits);
  forEachSpan(surface.v(), surface.v().domain(), [&](Interval v) {
    forEachSpan(surface.u(), surface.u().domain(), [&](Interval u) {
      bezierNet(surface, u, v, ray.origin, search.net().data());
      for (Vec4& point : search.net()) point = {rayFromWorld * Vec3(point), point.w};
      search.run(u, v);
    });
  });
  return hits;
}

/// The middle of the widest stretch of the region along a line of constant v.
std::optional<Vec2> pointAcross(const TrimRegion& region, const Surface& surface, Vec2 fractions) {
  if (region.polygons().empty())
    return Vec2(surface.u().domain().at(fractions.x), surface.v().domain().at(fractions.y));
  Box box;
  for (const std::vector<Vec2>& polygon : region.polygons())
    for (const Vec2& point : polygon) box.add({point, 0});
  const double v = glm::mix(box.min.y, box.max.y, fractions.y);
  std::vector<double> crossings;
  for (const std::vector<Vec2>& polygon : region.polygons())
    for (std::size_t i = 0; i < polygon.size(); ++i)
      if (const Vec2 a = polygon[i], b = polygon[(i + 1) % polygon.size()]; (a.y > v) != (b.y > v))
        crossings.push_back(glm::mix(a.x, b.x, (v - a.y) / (b.y - a.y)));
  std::ranges::sort(crossings);
  Interval widest{0, 0};
  for (std::size_t i = 0; i + 1 < crossings.size(); i += 2)
    if (crossings[i + 1] - crossings[i] > widest.length()) widest = {crossings[i], crossings[i + 1]};
  return widest.length() > 0 ? std::optional(clampToDomain(surface, {widest.at(fractions.x), v}))
                             : std::nullopt;
}

}  // namespace

RayCaster::RayCaster(const Part& part, const Topology& topology)
    : part_(part), topology_(topology), regions_(part.faces.size()) {
  for (const Subface& subface : topology.subfaces) boxes_.push_back(boxOf(subface.surface->points()));
}

const TrimRegion& RayCaster::regionOf(std::uint32_t subface) {
  // Of the domain: finer than the cells that a hit is placed in.
  constexpr double kAccuracy = 2e-4;
  const std::size_t face = topology_.subfaces[subface].face;
  if (!regions_[face]) regions_[face].emplace(part_.faces[face], kAccuracy);
  return *regions_[face];
}

std::vector<RayHit> RayCaster::hits(const Ray& ray, std::span<const std::uint32_t> subfaces) {
  const Vec3& z = ray.direction;
  const Vec3 x = glm::normalize(glm::cross(z, std::abs(z.x) < std::abs(z.y) ? Vec3(1, 0, 0) : Vec3(0, 1, 0)));
  const glm::dmat3 rayFromWorld = glm::transpose(glm::dmat3(x, glm::cross(z, x), z));
  std::vector<RayHit> result;
  for (const std::uint32_t index : subfaces) {
    const Vec3 center = glm::abs(rayFromWorld * (boxes_[index].center() - ray.origin));
    const Vec3 reach =
        glm::dmat3(glm::abs(rayFromWorld[0]), glm::abs(rayFromWorld[1]), glm::abs(rayFromWorld[2])) *
        (boxes_[index].max - boxes_[index].min) / 2.0;
    if (center.x > reach.x || center.y > reach.y) continue;
    const Subface& subface = topology_.subfaces[index];
    for (const PatchHit& hit : hitsOnSurface(*subface.surface, ray, rayFromWorld))
      if (std::isfinite(hit.distance) && regionOf(index).contains(hit.uv))
        result.push_back({hit.distance, hit.along != subface.reversed});
  }
  return result;
}

std::optional<Ray> RayCaster::rayFrom(std::uint32_t subface, std::size_t variant) {
  // Multiples of these fill the unit cube evenly, and meet no symmetry of a shape.
  constexpr Vec3 kSteps(0.8191725133961645, 0.6710436067037893, 0.5497004779019703);
  const Vec3 offset = glm::fract(kSteps * static_cast<double>(variant + 1)) - 0.5;
  const Surface& surface = *topology_.subfaces[subface].surface;
  const std::optional<Vec2> uv = pointAcross(regionOf(subface), surface, 0.5 + 0.8 * Vec2(offset));
  if (!uv) return std::nullopt;
  const auto [point, alongU, alongV] = surfaceDerivatives<1>(surface, *uv, Vec3(0));
  const Vec3 direction = glm::normalize(glm::normalize(glm::cross(alongU, alongV)) + offset / 4.0);
  return std::isnormal(glm::length(direction)) ? std::optional(Ray{point, direction}) : std::nullopt;
}

}  // namespace carreau
