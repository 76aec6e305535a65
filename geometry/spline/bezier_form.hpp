// Bézier control points of any piece of a span, by blossoming (Ramshaw, "Blossoms are polar forms", 1989).
#pragma once

#include "geometry/spline/homogeneous.hpp"

#include <carreau/spline.hpp>

namespace carreau {

/// Turns the degree + 1 control points that act in `span`, `stride` apart, into the Bézier points of
/// `piece`, a non-empty part of that span. In place.
void toBezier(const KnotVector& knots, std::size_t span, Interval piece, Vec4* points,
              std::size_t stride = 1);

/// Writes the degree + 1 Bézier points of `piece`, a non-empty part of one span, measured from `origin`.
void bezierNet(const Curve& curve, Interval piece, const Vec3& origin, Vec4* out);

/// The same for a surface: (degreeU + 1) * (degreeV + 1) points, u running fastest.
void bezierNet(const Surface& surface, Interval pieceU, Interval pieceV, const Vec3& origin, Vec4* out);

/// De Casteljau subdivision at `fraction`: `points` becomes the later part, and `earlier` gets the other.
/// Both hold degree + 1 points, `stride` apart.
inline void splitBezier(int degree, double fraction, Vec4* points, Vec4* earlier, std::size_t stride = 1) {
  for (int level = 0; level <= degree; ++level) {
    earlier[level * stride] = points[0];
    for (int i = 0; i < degree - level; ++i)
      points[i * stride] += (points[(i + 1) * stride] - points[i * stride]) * fraction;
  }
}

}  // namespace carreau
