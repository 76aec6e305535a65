// A surface seen along one direction is a family of curves on the same knots, and a curve is a family of
// one. Operations along one parameter are written once, for families.
#pragma once

#include <carreau/spline.hpp>

#include <vector>

namespace carreau {

template <class T>
std::vector<T> transposedNet(std::span<const T> net, std::size_t rowLength) {
  std::vector<T> result;
  result.reserve(net.size());
  for (std::size_t i = 0; i < rowLength; ++i)
    for (std::size_t at = i; at < net.size(); at += rowLength) result.push_back(net[at]);
  return result;
}

/// u and v change places, so Su x Sv turns over.
inline Surface transposed(const Surface& surface) {
  const std::size_t rowLength = surface.u().basisCount();
  return {surface.v(), surface.u(), transposedNet(surface.points(), rowLength),
          transposedNet(surface.weights(), rowLength)};
}

inline Direction otherDirection(Direction direction) {
  return direction == Direction::U ? Direction::V : Direction::U;
}

struct CurveFamily {
  static CurveFamily of(const Curve& curve);
  static CurveFamily of(const Surface& surface, Direction along);

  Curve toCurve() &&;
  /// `across` are the knots of the other direction.
  Surface toSurface(Direction along, KnotVector across) &&;

  Curve member(std::size_t index) const;
  bool isRational() const { return !weights.empty(); }
  double weight(std::size_t at) const { return isRational() ? weights[at] : 1; }

  KnotVector knots;
  /// The number of curves. Control point i of curve k is points[i * width + k].
  std::size_t width = 1;
  std::vector<Vec3> points;
  std::vector<double> weights;
};

/// Applies an operation on families to a curve, or to a surface along one direction.
template <class Operation>
Curve changed(const Curve& curve, const Operation& operation) {
  return operation(CurveFamily::of(curve)).toCurve();
}

template <class Operation>
Surface changed(const Surface& surface, Direction along, const Operation& operation) {
  return operation(CurveFamily::of(surface, along)).toSurface(along, surface.knots(otherDirection(along)));
}

}  // namespace carreau
