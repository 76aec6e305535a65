#include "geometry/spline/bezier_form.hpp"

#include "geometry/spline/basis.hpp"
#include "geometry/spline/change_basis.hpp"

namespace carreau {

void toBezier(const KnotVector& knots, std::size_t span, Interval piece, Vec4* points, std::size_t stride) {
  const int degree = knots.degree();
  const double* local = knots.knots().data() + span + 1 - degree;
  const auto point = [&](int i) -> Vec4& { return points[i * stride]; };
  if (local[0] != piece.min) {
    for (int level = 1; level <= degree; ++level)
      for (int i = 0; i <= degree - level; ++i) {
        const double low = local[i + level - 1];
        point(i) = blend(point(i), point(i + 1), (piece.min - low) / (local[i + degree] - low));
      }
  }
  if (local[2 * degree - 1] != piece.max) {
    for (int level = 1; level <= degree; ++level)
      for (int i = degree; i >= level; --i)
        point(i) = blend(point(i - 1), point(i), piece.length() / (local[degree + i - level] - piece.min));
  }
}

void bezierNet(const Curve& curve, Interval piece, const Vec3& origin, Vec4* out) {
  const int degree = curve.knots().degree();
  const std::size_t span = findSpan(curve.knots(), piece.min);
  for (int i = 0; i <= degree; ++i) out[i] = homogeneousPoint(curve, span - degree + i, origin);
  toBezier(curve.knots(), span, piece, out);
}

void bezierNet(const Surface& surface, Interval pieceU, Interval pieceV, const Vec3& origin, Vec4* out) {
  const std::size_t columns = surface.u().degree() + 1;
  const std::size_t rows = surface.v().degree() + 1;
  const std::size_t spanU = findSpan(surface.u(), pieceU.min);
  const std::size_t spanV = findSpan(surface.v(), pieceV.min);
  for (std::size_t j = 0; j < rows; ++j) {
    const std::size_t start = (spanV + 1 - rows + j) * surface.u().basisCount() + spanU + 1 - columns;
    for (std::size_t i = 0; i < columns; ++i)
      out[j * columns + i] = homogeneousPoint(surface, start + i, origin);
    toBezier(surface.u(), spanU, pieceU, out + j * columns);
  }
  for (std::size_t i = 0; i < columns; ++i) toBezier(surface.v(), spanV, pieceV, out + i, columns);
}

std::vector<Curve> bezierSegments(const Curve& curve) {
  const int degree = curve.knots().degree();
  const std::vector<double> breaks = curve.knots().breakpoints();
  std::vector<Curve> segments;
  std::vector<Vec4> net(degree + 1);
  for (std::size_t i = 0; i + 1 < breaks.size(); ++i) {
    const Interval piece{breaks[i], breaks[i + 1]};
    bezierNet(curve, piece, Vec3(0), net.data());
    segments.push_back(fromHomogeneous<Curve>(net, curve.isRational(), clampedKnots(degree, piece, {})));
  }
  return segments;
}

std::vector<Surface> bezierPatches(const Surface& surface) {
  const int degreeU = surface.u().degree();
  const int degreeV = surface.v().degree();
  const std::vector<double> breaksU = surface.u().breakpoints();
  const std::vector<double> breaksV = surface.v().breakpoints();
  std::vector<Surface> patches;
  std::vector<Vec4> net((degreeU + 1) * (degreeV + 1));
  for (std::size_t j = 0; j + 1 < breaksV.size(); ++j)
    for (std::size_t i = 0; i + 1 < breaksU.size(); ++i) {
      const Interval pieceU{breaksU[i], breaksU[i + 1]};
      const Interval pieceV{breaksV[j], breaksV[j + 1]};
      bezierNet(surface, pieceU, pieceV, Vec3(0), net.data());
      patches.push_back(fromHomogeneous<Surface>(net, surface.isRational(), clampedKnots(degreeU, pieceU, {}),
                                                 clampedKnots(degreeV, pieceV, {})));
    }
  return patches;
}

}  // namespace carreau
