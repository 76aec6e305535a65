#include "geometry/io/opencascade/helper/surface_import.hpp"

#include <GeomConvert.hxx>
#include <GeomConvert_ApproxSurface.hxx>
#include <Geom_BSplineSurface.hxx>
#include <Geom_BezierSurface.hxx>
#include <Geom_ConicalSurface.hxx>
#include <Geom_OffsetSurface.hxx>
#include <Geom_Plane.hxx>
#include <Geom_RectangularTrimmedSurface.hxx>
#include <Geom_SphericalSurface.hxx>
#include <Geom_SurfaceOfLinearExtrusion.hxx>
#include <Geom_SurfaceOfRevolution.hxx>
#include <Precision.hxx>
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace carreau::cad {
namespace {

Surface importBSpline(const Geom_BSplineSurface& spline, Interval u, Interval v) {
  KnotWindow alongU =
      knotWindow(spline.UKnotSequence(), spline.UDegree(), spline.NbUPoles(), spline.IsUPeriodic(), u);
  KnotWindow alongV =
      knotWindow(spline.VKnotSequence(), spline.VDegree(), spline.NbVPoles(), spline.IsVPeriodic(), v);
  const bool rational = spline.IsURational() || spline.IsVRational();
  std::vector<Vec3> points;
  std::vector<double> weights;
  for (const int j : alongV.poles)
    for (const int i : alongU.poles) {
      points.push_back(toVec3(spline.Pole(i, j)));
      if (rational) weights.push_back(spline.Weight(i, j));
    }
  return {std::move(alongU.knots), std::move(alongV.knots), std::move(points), std::move(weights)};
}

ImportedSurface extruded(const ImportedCurve& profile, const Vec3& direction, Interval v) {
  std::vector<Vec3> points;
  std::vector<double> weights;
  for (const double shift : {v.min, v.max}) {
    for (const Vec3& point : profile.curve.points()) points.push_back(point + shift * direction);
    weights.insert(weights.end(), profile.curve.weights().begin(), profile.curve.weights().end());
  }
  return {{profile.curve.knots(), KnotVector(1, {v.min, v.min, v.max, v.max}), std::move(points),
           std::move(weights)},
          {profile.map}};
}

ImportedSurface revolved(const ImportedCurve& profile, const gp_Pnt& origin, const gp_Dir& axis, Interval u) {
  const Arcs arcs(u);
  return {revolve(profile.curve, toVec3(origin), toVec3(axis), arcs, Precision::Confusion()),
          {ParameterMap{arcs}, profile.map}};
}

/// Trims may overshoot a pole or an apex a little, but the surface must stop there.
Interval withinPoles(const Geom_ElementarySurface& surface, Interval v) {
  // As a fraction of the range. An apex that lies further inside belongs to a true double cone.
  constexpr double kOvershoot = 1e-2;
  if (dynamic_cast<const Geom_SphericalSurface*>(&surface) != nullptr && v.max > -std::numbers::pi / 2 &&
      v.min < std::numbers::pi / 2)
    return {std::max(v.min, -std::numbers::pi / 2), std::min(v.max, std::numbers::pi / 2)};
  if (const auto* cone = dynamic_cast<const Geom_ConicalSurface*>(&surface)) {
    const double apex = -cone->RefRadius() / std::sin(cone->SemiAngle());
    if (apex > v.min && apex < v.at(kOvershoot)) return {apex, v.max};
    if (apex < v.max && apex > v.at(1 - kOvershoot)) return {v.min, apex};
  }
  return v;
}

ImportedSurface approximated(const Handle(Geom_Surface) & surface, Interval u, Interval v) {
  // In mm, and far below a usual tolerance of meshing. The error that is reached is passed on.
  constexpr double kTolerance = 1e-5;
  // Limits on the work, for an offset with a cusp, which no spline fits.
  constexpr int kHighestDegree = 9;
  constexpr int kMostSpans = 400;
  Interval wholeU;
  Interval wholeV;
  surface->Bounds(wholeU.min, wholeU.max, wholeV.min, wholeV.max);
  if (!surface->IsUPeriodic()) u = {std::max(u.min, wholeU.min), std::min(u.max, wholeU.max)};
  if (!surface->IsVPeriodic()) v = {std::max(v.min, wholeV.min), std::min(v.max, wholeV.max)};
  const Handle(Geom_Surface) piece = new Geom_RectangularTrimmedSurface(surface, u.min, u.max, v.min, v.max);
  const GeomConvert_ApproxSurface fit(piece, kTolerance, GeomAbs_C1, GeomAbs_C1, kHighestDegree,
                                      kHighestDegree, kMostSpans, 1);
  if (!fit.HasResult())
    throw InvalidArgument(fmt::format("its {} has no spline form", surface->DynamicType()->Name()));
  return {importBSpline(*fit.Surface(), u, v), {}, fit.MaxError()};
}

}  // namespace

ImportedSurface importSurface(const Handle(Geom_Surface) & surface, Interval u, Interval v) {
  if (std::ranges::any_of(std::array{u.min, u.max, v.min, v.max}, Precision::IsInfinite))
    throw InvalidArgument("it has no border");
  if (!(u.length() > 0 && v.length() > 0)) throw InvalidArgument("it has no area");
  if (const auto trimmed = Handle(Geom_RectangularTrimmedSurface)::DownCast(surface))
    return importSurface(trimmed->BasisSurface(), u, v);
  if (const auto spline = Handle(Geom_BSplineSurface)::DownCast(surface))
    return {importBSpline(*spline, u, v)};
  if (const auto plane = Handle(Geom_Plane)::DownCast(surface))
    return extruded(importCurve(plane->VIso(0), u), toVec3(plane->Position().YDirection()), v);
  if (const auto round = Handle(Geom_ElementarySurface)::DownCast(surface)) {
    const gp_Ax3& frame = round->Position();
    return revolved(importCurve(round->UIso(0), withinPoles(*round, v)), frame.Location(),
                    frame.XDirection() ^ frame.YDirection(), u);
  }
  if (const auto turned = Handle(Geom_SurfaceOfRevolution)::DownCast(surface))
    return revolved(importCurve(turned->BasisCurve(), v), turned->Location(), turned->Direction(), u);
  if (const auto swept = Handle(Geom_SurfaceOfLinearExtrusion)::DownCast(surface))
    return extruded(importCurve(swept->BasisCurve(), u), toVec3(swept->Direction()), v);
  if (surface->IsKind(STANDARD_TYPE(Geom_BezierSurface)))
    return {importBSpline(*GeomConvert::SurfaceToBSplineSurface(surface), u, v)};
  if (const auto offset = Handle(Geom_OffsetSurface)::DownCast(surface); offset && offset->Surface())
    return importSurface(offset->Surface(), u, v);
  return approximated(surface, u, v);
}

}  // namespace carreau::cad
