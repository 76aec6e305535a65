#include "geometry/io/opencascade/helper/spline_export.hpp"

#include <Geom2d_BSplineCurve.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_BSplineSurface.hxx>
#include <fmt/core.h>

#include <algorithm>

namespace carreau::cad {
namespace {

/// Knots in Open CASCADE's form, for a spline whose domain's ends have full multiplicity.
struct DistinctKnots {
  explicit DistinctKnots(const KnotVector& knots) {
    const int degree = knots.degree();
    if (degree > Geom_BSplineCurve::MaxDegree())
      throw InvalidArgument(
          fmt::format("the degree {} is above {}, the highest that can be written to this format", degree,
                      Geom_BSplineCurve::MaxDegree()));
    const std::vector<double> breaks = knots.breakpoints();
    values.Resize(1, static_cast<int>(breaks.size()), false);
    multiplicities.Resize(1, values.Size(), false);
    for (int i = 1; i <= values.Size(); ++i) {
      values(i) = breaks[i - 1];
      multiplicities(i) = i == 1 || i == values.Size() ? degree + 1 : knots.multiplicity(values(i));
      if (i > 1 && i < values.Size() && multiplicities(i) > degree)
        throw InvalidArgument(fmt::format(
            "the knot {} is repeated more often than the degree, which this format forbids", values(i)));
    }
    first = knots.span(breaks.front()) - degree;
    count = static_cast<int>(knots.span(breaks.back()) + 1 - first);
  }

  TColStd_Array1OfReal values;
  TColStd_Array1OfInteger multiplicities;
  /// The control points that act.
  std::size_t first = 0;
  int count = 0;
};

int roomAt(const KnotVector& knots, double t) {
  return std::max(knots.degree() - knots.multiplicity(t), 0);
}

template <class Exported, class Poles, class ToPole>
opencascade::handle<Exported> exportAnyCurve(Curve curve, const ToPole& toPole) {
  for (const double end : {curve.domain().min, curve.domain().max})
    if (const int room = roomAt(curve.knots(), end); room > 0) curve = insertKnot(curve, end, room);
  const DistinctKnots knots(curve.knots());
  Poles poles(1, knots.count);
  TColStd_Array1OfReal weights(1, knots.count);
  for (int i = 0; i < knots.count; ++i) {
    poles(i + 1) = toPole(curve.points()[knots.first + i]);
    weights(i + 1) = curve.isRational() ? curve.weights()[knots.first + i] : 1;
  }
  return new Exported(poles, weights, knots.values, knots.multiplicities, curve.knots().degree());
}

}  // namespace

Handle(Geom_Curve) exportCurve(const Curve& curve) {
  return exportAnyCurve<Geom_BSplineCurve, TColgp_Array1OfPnt>(
      curve, [](const Vec3& p) { return gp_Pnt(p.x, p.y, p.z); });
}

Handle(Geom2d_Curve) exportPath(const Curve& path) {
  return exportAnyCurve<Geom2d_BSplineCurve, TColgp_Array1OfPnt2d>(
      path, [](const Vec3& p) { return gp_Pnt2d(p.x, p.y); });
}

Handle(Geom_Surface) exportSurface(const Surface& surface) {
  Surface clamped = surface;
  for (const Direction direction : {Direction::U, Direction::V})
    for (const double end : {surface.knots(direction).domain().min, surface.knots(direction).domain().max})
      if (const int room = roomAt(clamped.knots(direction), end); room > 0)
        clamped = insertKnot(clamped, direction, end, room);
  const DistinctKnots u(clamped.u());
  const DistinctKnots v(clamped.v());
  TColgp_Array2OfPnt poles(1, u.count, 1, v.count);
  TColStd_Array2OfReal weights(1, u.count, 1, v.count);
  for (int j = 0; j < v.count; ++j)
    for (int i = 0; i < u.count; ++i) {
      const std::size_t index = (v.first + j) * clamped.u().basisCount() + u.first + i;
      const Vec3& point = clamped.points()[index];
      poles(i + 1, j + 1) = {point.x, point.y, point.z};
      weights(i + 1, j + 1) = clamped.isRational() ? clamped.weights()[index] : 1;
    }
  return new Geom_BSplineSurface(poles, weights, u.values, v.values, u.multiplicities, v.multiplicities,
                                 clamped.u().degree(), clamped.v().degree());
}

}  // namespace carreau::cad
