// How far a triangle with its corners on a surface can be from it.
//
// With |Suu| <= A, |Suv| <= B and |Svv| <= C, a triangle within a cell du x dv is within
// (A du^2 + 2 B du dv + C dv^2) / 8 of the surface point with the same parameters (Filip, Magedson and
// Markot, "Surface algorithms using bounds on derivatives", 1986). For a given triangle this sharpens to half
// the squared radius of its smallest enclosing circle in that metric (Waldron, "The error in linear
// interpolation at the vertices of a simplex", 1998). docs/accuracy.md derives the two refinements used here.
#pragma once

#include "geometry/spline/homogeneous.hpp"

#include <algorithm>
#include <array>

namespace carreau {

/// Bounds on the lengths of Suu, Suv and Svv.
struct HessianBound {
  double uu = 0;
  double uv = 0;
  double vv = 0;

  void merge(const HessianBound& other) {
    *this = {std::max(uu, other.uu), std::max(uv, other.uv), std::max(vv, other.vv)};
  }
  double overCell(Vec2 size) const {
    return (uu * size.x * size.x + 2 * uv * size.x * size.y + vv * size.y * size.y) / 8;
  }
};

struct Deviation {
  /// Always holds.
  double direct = 0;
  /// Ignores sliding along the surface, so it holds only for a triangle that is not folded over.
  double alongNormal = 0;

  double least() const { return std::min(direct, alongNormal); }
};

using UvTriangle = std::array<Vec2, 3>;

/// Bounds on a surface's derivatives over a rectangle of parameters.
struct PatchBound {
  /// Widens this to hold on `other`'s rectangle too.
  void merge(const PatchBound& other) {
    full.merge(other.full);
    normal.merge(other.normal);
    for (const int side : {0, 1}) toward[side] = glm::max(toward[side], other.toward[side]);
    turn = glm::max(turn, other.turn);
    typicalTurn = glm::max(typicalTurn, other.typicalTurn);
    speed = glm::max(speed, other.speed);
    parallel = glm::max(parallel, other.parallel);
  }

  /// What bends the surface to one side. On a saddle each side gets only one of Suu and Svv.
  HessianBound bendingTo(int side) const {
    return {std::min(normal.uu, toward[side].x), normal.uv, std::min(normal.vv, toward[side].y)};
  }
  bool isSaddle() const {
    return (toward[0].x < normal.uu || toward[0].y < normal.vv) &&
           (toward[1].x < normal.uu || toward[1].y < normal.vv);
  }

  /// For any triangle or segment within a cell of this size.
  Deviation overCell(Vec2 size) const;
  Deviation overTriangle(const UvTriangle& corners) const;
  /// The barycentric coordinates of the point at which the triangle's bound is reached.
  Vec3 worstPoint(const UvTriangle& corners) const;

  HessianBound full;
  /// The parts along the normal.
  HessianBound normal;
  /// How far those of Suu and Svv reach toward the normal, and toward its opposite.
  std::array<Vec2, 2> toward{Vec2(INFINITY), Vec2(INFINITY)};
  /// Bounds the normal's derivatives by u and v; huge where the normal may be undefined.
  Vec2 turn{0};
  /// Their typical size, which is not a bound.
  Vec2 typicalTurn{0};
  /// Bounds |Su| and |Sv|.
  Vec2 speed{0};
  /// The sums of the jumps of Su and of Sv inside the rectangle.
  Vec2 kink{0};
  /// On a surface of revolution whose parameter is the angle: the largest radius, in that parameter's place.
  /// The chords of its parallels then limit the bound along the normal from below.
  Vec2 parallel{0};
  /// Suv does not count in the direct bound; see twist.hpp.
  bool twistFree = false;

private:
  HessianBound directHessian() const { return {full.uu, twistFree ? 0 : full.uv, full.vv}; }
  template <class Measure>
  Deviation deviation(Vec2 size, const Measure& measure) const;
};

/// From the Bézier net of a patch that spans `size` in parameters. `scratch` saves allocations.
PatchBound boundPatch(std::span<const Vec4> net, std::size_t columns, bool rational, Vec2 size,
                      std::vector<Vec4>& scratch);

}  // namespace carreau
