#include "renderer/draw/packing/patch_buffers.hpp"

#include "geometry/model/extent.hpp"
#include "renderer/draw/patches/trim_table.hpp"

#include <glm/mat3x3.hpp>
#include <glm/packing.hpp>

#include <algorithm>
#include <cmath>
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

/// Bounds |Su| and |Sv| (Floater, "Derivatives of rational Bézier curves", 1992).
Vec2 speedOf(const Net& net) {
  Vec2 longestLeg(std::numeric_limits<double>::min());
  double lightest = net.points[0].w;
  for (std::size_t i = 0; i < net.points.size(); ++i) {
    lightest = std::min(lightest, net.points[i].w);
    for (const int axis : {0, 1})
      if (i / net.stride(axis) % (net.degree[axis] + 1) > 0)
        longestLeg[axis] =
            std::max(longestLeg[axis],
                     glm::distance(euclidean(net.points[i]), euclidean(net.points[i - net.stride(axis)])));
  }
  return longestLeg * Vec2(net.degree[0], net.degree[1]) * std::pow(largestWeight(net) / lightest, 2);
}

TrimTable trimTableOf(const Patch& patch, const Cell& cell, const Net& net, double tolerance) {
  if (!patch.outline) return {};
  Cell window;
  for (const int axis : {0, 1})
    window[axis] = {patch.domain[axis].at(cell[axis].min), patch.domain[axis].at(cell[axis].max)};
  if (window[0].length() == 0 || window[1].length() == 0) return {};
  return makeTrimTable(patch.outline->clipTo(window, glm::clamp(tolerance / speedOf(net), 1e-9, 0.05)));
}

std::uint32_t knotSidesOf(const Patch& patch, const Cell& cell) {
  return patch.knotSides &
         ((cell[1].min == 0) + 2 * (cell[0].max == 1) + 4 * (cell[1].max == 1) + 8 * (cell[0].min == 0));
}

void appendSeam(std::vector<glm::vec4>& out, const EdgeRibbon& seam, const Mat4& storedFromSet) {
  out.emplace_back(seam.gap * largestStretch(storedFromSet));
  const glm::dmat3 normalMatrix = glm::transpose(glm::inverse(glm::dmat3(storedFromSet)));
  for (const auto& pair : seam.normals)
    for (const Vec3& normal : pair)
      out.emplace_back(normal == Vec3(0) ? normal : glm::normalize(normalMatrix * normal), 0);
}

}  // namespace

std::optional<PatchAddress> PatchBuffers::add(const PatchSet& set, std::size_t index, const Cell& cell,
                                              const Mat4& storedFromSet, double trimTolerance) {
  const Patch& patch = set.patches[index];
  const Net net = restricted(patch.net, cell);
  const TrimTable table = trimTableOf(patch, cell, net, trimTolerance);
  if (!table.keepsAny) return std::nullopt;
  const std::size_t longest =
      gpu::kHeaderLength + net.points.size() + 4 * (kMaxDegree + 1) + table.words.size() / 4;
  if (longest > capacity_) throw DeviceError("the trims of one patch do not fit in a buffer of this device");
  if (buffers_.empty() || buffers_.back().size() + longest > capacity_) buffers_.emplace_back();
  std::vector<glm::vec4>& page = buffers_.back();
  const std::size_t start = page.size();
  page.resize(start + gpu::kHeaderLength);

  const std::optional<Color>& color = patch.color;
  gpu::PatchHeader header{.anchor = {appendNet(page, net, storedFromSet), 1},
                          .cell = {cell[0].min, cell[1].min, cell[0].max, cell[1].max},
                          .shape = patch.net.degree[0] + gpu::kDegreeVUnit * patch.net.degree[1] +
                                   (patch.reversed ? gpu::kReversedFlag : 0) +
                                   gpu::kKnotSideFlag * knotSidesOf(patch, cell),
                          .color = color ? glm::packUnorm4x8({color->red, color->green, color->blue, 1}) : 0,
                          .source = static_cast<std::uint32_t>(index)};
  if (patch.kind == PatchKind::Surface)
    for (int side = 0; side < 4; ++side)
      header.sides[side] = appendSide(page, set, patch, cell, side, storedFromSet);
  if (patch.ribbon || !table.words.empty()) header.extra = static_cast<std::uint32_t>(page.size() - start);
  if (patch.ribbon) appendSeam(page, *patch.ribbon, storedFromSet);
  if (!table.words.empty()) {
    page.resize(page.size() + table.words.size() / 4);
    std::memcpy(static_cast<void*>(&page[start + header.extra]), table.words.data(),
                std::span(table.words).size_bytes());
  }
  std::memcpy(static_cast<void*>(&page[start]), &header, sizeof header);
  return PatchAddress{static_cast<std::uint32_t>(buffers_.size() - 1), static_cast<std::uint32_t>(start),
                      static_cast<std::uint32_t>(page.size() - start)};
}

PatchAddress PatchBuffers::moveInto(PatchAddress last, PatchAddress old) {
  if (last.length > old.length) return last;
  std::copy_n(&buffers_[last.page][last.offset], last.length, &buffers_[old.page][old.offset]);
  buffers_.back().resize(last.offset);
  if (buffers_.back().empty()) buffers_.pop_back();
  return old;
}

}  // namespace carreau::draw
