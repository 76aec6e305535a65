#include "renderer/draw/pages.hpp"

#include <glm/mat3x3.hpp>
#include <glm/packing.hpp>

#include <algorithm>
#include <cstring>

namespace carreau::draw {
namespace {

bool isOnBorder(double t) {
  return t == 0 || t == 1;
}

/// A whole line of constant parameter: on the border, the curve that neighbours share.
struct Line {
  Net curve;
  bool flipped = false;

  Line(const PatchSet& set, const Patch& patch, int axis, double at) {
    if (isOnBorder(at)) {
      const Directed side = patch.sides[sideAlong(axis, at == 1)];
      curve = set.sideCurves[side.index];
      flipped = side.flipped;
    } else {
      curve = isoNet(patch.net, axis, at);
    }
  }

  /// Exact, because cells come from halving.
  double own(double t) const { return flipped ? 1 - t : t; }
};

/// Computed in one way for all the cells, of any patch, that meet there.
Vec3 sharedPoint(const PatchSet& set, const Patch& patch, const Vec2& uv) {
  if (isOnBorder(uv.x) && isOnBorder(uv.y))
    return set.vertices[patch.corners[static_cast<int>(uv.x + 2 * uv.y)]];
  const int axis = isOnBorder(uv.x) ? 1 : 0;
  const Line line(set, patch, axis, uv[1 - axis]);
  return curvePoint(line.curve, line.own(uv[axis]));
}

double largestWeight(const Net& net) {
  return std::ranges::max(net.points, {}, [](const Vec4& point) { return point.w; }).w;
}

/// Returns the side's entry for the header.
std::uint32_t appendSide(std::vector<glm::vec4>& out, const PatchSet& set, const Patch& patch,
                         const Cell& cell, int side, const Mat4& storedFromSet) {
  const int axis = side % 2;
  Vec2 uv(cell[1 - axis].at(sidePlace(side)));
  const Line line(set, patch, axis, uv[1 - axis]);
  const Interval range = directed(cell[axis], line.flipped);
  const Net curve = restricted(line.curve, {range, {}});
  const int degree = curve.degree[0];
  const double weight = largestWeight(curve);
  for (int i = 0; i <= degree; ++i) {
    uv[axis] = line.own(i == 0 ? range.min : range.max);
    const Vec3 point = i == 0 || i == degree ? sharedPoint(set, patch, uv) : euclidean(curve.points[i]);
    out.emplace_back(Vec3(storedFromSet * Vec4(point, 1)), curve.points[i].w / weight);
  }
  return 2 * degree + (line.flipped ? 1 : 0);
}

/// Returns the anchor. Measured from it, even a tiny net keeps the digits that its normals need.
Vec3 appendNet(std::vector<glm::vec4>& out, const Net& net, const Mat4& storedFromSet) {
  const Vec3 first = euclidean(net.points[0]);
  const double weight = largestWeight(net);
  const double noise = 16 * std::numeric_limits<double>::epsilon() * glm::length(first);
  for (const Vec4& point : net.points) {
    const Vec3 offset = euclidean(point) - first;
    out.emplace_back(glm::length(offset) > noise ? glm::dmat3(storedFromSet) * offset : Vec3(0),
                     point.w / weight);
  }
  return storedFromSet * Vec4(first, 1);
}

}  // namespace

PageAddress Pages::add(const PatchSet& set, std::size_t index, const Cell& cell, const Mat4& storedFromSet) {
  const Patch& patch = set.patches[index];
  const std::size_t longest = gpu::kHeaderLength + patch.net.points.size() + 4 * (kMaxDegree + 1);
  if (pages_.empty() || pages_.back().size() + longest > capacity_) pages_.emplace_back();
  std::vector<glm::vec4>& page = pages_.back();
  const std::size_t start = page.size();
  page.resize(start + gpu::kHeaderLength);

  const std::optional<Color>& color = patch.color;
  gpu::PatchHeader header{.anchor = {appendNet(page, restricted(patch.net, cell), storedFromSet), 1},
                          .cell = {cell[0].min, cell[1].min, cell[0].max, cell[1].max},
                          .shape = patch.net.degree[0] + gpu::kDegreeVUnit * patch.net.degree[1] +
                                   (patch.reversed ? gpu::kReversedFlag : 0),
                          .color = color ? glm::packUnorm4x8({color->red, color->green, color->blue, 1}) : 0,
                          .source = static_cast<std::uint32_t>(index)};
  if (patch.kind == PatchKind::Surface)
    for (int side = 0; side < 4; ++side)
      header.sides[side] = appendSide(page, set, patch, cell, side, storedFromSet);
  std::memcpy(static_cast<void*>(&page[start]), &header, sizeof header);
  return {static_cast<std::uint32_t>(pages_.size() - 1), static_cast<std::uint32_t>(start)};
}

}  // namespace carreau::draw
