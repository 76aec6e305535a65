#include "renderer/draw/patches/net.hpp"

namespace carreau::draw {
namespace {

/// De Casteljau's algorithm on degree + 1 points that lie `stride` apart.
Vec4 blendAll(const Vec4* points, int degree, std::size_t stride, double t) {
  if (t == 0 || degree == 0) return points[0];
  if (t == 1) return points[degree * stride];
  std::array<Vec4, kMaxDegree> work;
  for (int i = 0; i < degree; ++i) work[i] = blend(points[i * stride], points[(i + 1) * stride], t);
  for (int count = degree - 1; count > 0; --count)
    for (int i = 0; i < count; ++i) work[i] = blend(work[i], work[i + 1], t);
  return work[0];
}

void restrictRow(Vec4* points, int degree, std::size_t stride, Interval piece) {
  const auto point = [&](int i) -> Vec4& { return points[i * stride]; };
  if (piece.max < 1)
    for (int level = 1; level <= degree; ++level)
      for (int i = degree; i >= level; --i) point(i) = blend(point(i - 1), point(i), piece.max);
  if (piece.min > 0)
    for (int count = degree; count > 0; --count)
      for (int i = 0; i < count; ++i) point(i) = blend(point(i), point(i + 1), piece.min / piece.max);
}

}  // namespace

Box Net::bounds() const {
  Box box;
  for (const Vec4& point : points) box.add(euclidean(point));
  return box;
}

std::optional<int> unevenAxis(const Net& net) {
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
  if (std::max(ratio.x, ratio.y) <= kEvenWeightRatio) return std::nullopt;
  return ratio.x >= ratio.y ? 0 : 1;
}

std::optional<int> extrusionAxis(const Net& net) {
  // Of the net's size. No patch is drawn large enough for this to reach a thousandth of a pixel.
  constexpr double kNegligible = 1e-9;
  if (net.degree[1] == 0) return std::nullopt;
  for (const int axis : {1, 0}) {
    if (net.degree[axis] != 1) continue;
    const double reach = kNegligible * net.bounds().diagonal();
    const Vec3 direction = euclidean(net.points[net.stride(axis)]) - euclidean(net.points[0]);
    bool isMoved = true;
    for (int i = 0; i <= net.degree[1 - axis]; ++i) {
      const Vec4& from = net.points[i * net.stride(1 - axis)];
      const Vec4& to = net.points[i * net.stride(1 - axis) + net.stride(axis)];
      isMoved = isMoved && std::abs(to.w - from.w) <= kNegligible * from.w &&
                glm::distance(euclidean(to) - euclidean(from), direction) <= reach;
    }
    if (isMoved) return axis;
  }
  return std::nullopt;
}

Vec2 polygonLengths(const Net& net, const glm::dmat3& transform) {
  Vec2 longest(0);
  for (int axis = 0; axis < 2; ++axis)
    for (int row = 0; row <= net.degree[1 - axis]; ++row) {
      double length = 0;
      for (int i = 0; i < net.degree[axis]; ++i) {
        const std::size_t at = row * net.stride(1 - axis) + i * net.stride(axis);
        length += glm::length(transform *
                              (euclidean(net.points[at + net.stride(axis)]) - euclidean(net.points[at])));
      }
      longest[axis] = std::max(longest[axis], length);
    }
  return longest;
}

Cell halved(Cell cell, int axis, bool upper) {
  cell[axis] = half(cell[axis], upper);
  return cell;
}

Net restricted(Net net, const Cell& cell) {
  for (int axis = 0; axis < 2; ++axis)
    for (int row = 0; row <= net.degree[1 - axis]; ++row)
      restrictRow(&net.points[row * net.stride(1 - axis)], net.degree[axis], net.stride(axis), cell[axis]);
  return net;
}

Net isoNet(const Net& net, int axis, double at) {
  Net curve{{net.degree[axis], 0}, std::vector<Vec4>(net.degree[axis] + 1)};
  for (int i = 0; i <= net.degree[axis]; ++i)
    curve.points[i] =
        blendAll(&net.points[i * net.stride(axis)], net.degree[1 - axis], net.stride(1 - axis), at);
  return curve;
}

Vec3 curvePoint(const Net& curve, double t) {
  return euclidean(blendAll(curve.points.data(), curve.degree[0], 1, t));
}

}  // namespace carreau::draw
