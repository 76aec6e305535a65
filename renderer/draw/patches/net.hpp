// The control net of one Bézier patch or curve, and the few operations that drawing needs on it.
#pragma once

#include "geometry/spline/homogeneous.hpp"

#include <glm/mat3x3.hpp>

#include <array>
#include <optional>

namespace carreau::draw {

/// A range of parameters for each axis: 0 is u, and 1 is v.
using Cell = std::array<Interval, 2>;

inline Interval half(Interval range, bool upper) {
  return upper ? Interval{range.at(0.5), range.max} : Interval{range.min, range.at(0.5)};
}

/// A range of [0, 1] as seen from the other end, if `flipped`.
inline Interval directed(Interval range, bool flipped) {
  return flipped ? Interval{1 - range.max, 1 - range.min} : range;
}

/// Homogeneous Bézier points over the unit square, u running fastest. A curve has degree 0 in v, and a
/// point in both.
struct Net {
  std::array<int, 2> degree{};
  std::vector<Vec4> points;

  /// The step between neighbouring points along `axis`.
  std::size_t stride(int axis) const { return axis == 0 ? 1 : degree[0] + 1; }
  /// Of the control points, and so of the shape.
  Box bounds() const;
};

/// Weights that differ by no more than this factor leave the bound on the error tight. A half circle has it.
inline constexpr double kEvenWeightRatio = 3;
/// The axis along which the weights differ most, if they differ enough to make the bound loose.
std::optional<int> unevenAxis(const Net& net);
/// The axis along which a surface is its profile moved along a straight line at an even speed, if there is
/// one.
std::optional<int> extrusionAxis(const Net& net);
/// The length of the longest control polygon along each axis, after `transform`.
Vec2 polygonLengths(const Net& net, const glm::dmat3& transform = glm::dmat3(1));

Net restricted(Net net, const Cell& cell);
/// The curve along `axis` where the other parameter is `at`.
Net isoNet(const Net& net, int axis, double at);
Vec3 curvePoint(const Net& curve, double t);
/// The lower or the upper half along one axis.
Cell halved(Cell cell, int axis, bool upper);

}  // namespace carreau::draw
