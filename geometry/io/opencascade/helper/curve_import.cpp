#include "geometry/io/opencascade/helper/curve_import.hpp"

#include <GeomConvert.hxx>
#include <GeomConvert_ApproxCurve.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_BezierCurve.hxx>
#include <Geom_Circle.hxx>
#include <Geom_Ellipse.hxx>
#include <Geom_Hyperbola.hxx>
#include <Geom_Line.hxx>
#include <Geom_Parabola.hxx>
#include <Geom_TrimmedCurve.hxx>
#include <Precision.hxx>
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace carreau::cad {
namespace {

Curve importBSpline(const Geom_BSplineCurve& spline, Interval range) {
  KnotWindow window =
      knotWindow(spline.KnotSequence(), spline.Degree(), spline.NbPoles(), spline.IsPeriodic(), range);
  std::vector<Vec3> points;
  std::vector<double> weights;
  for (const int pole : window.poles) {
    points.push_back(toVec3(spline.Pole(pole)));
    if (spline.IsRational()) weights.push_back(spline.Weight(pole));
  }
  return {std::move(window.knots), std::move(points), std::move(weights)};
}

ImportedCurve importConic(const Geom_Conic& conic, Interval range) {
  const Vec3 center = toVec3(conic.Location());
  const Vec3 x = toVec3(conic.Position().XDirection());
  const Vec3 y = toVec3(conic.Position().YDirection());
  const auto arcsOf = [&](double major, double minor, bool hyperbolic) {
    const Arcs arcs(range, hyperbolic);
    return ImportedCurve{arcs.curve(center, major * x, minor * y), {arcs}};
  };
  if (const auto* circle = dynamic_cast<const Geom_Circle*>(&conic))
    return arcsOf(circle->Radius(), circle->Radius(), false);
  if (const auto* ellipse = dynamic_cast<const Geom_Ellipse*>(&conic))
    return arcsOf(ellipse->MajorRadius(), ellipse->MinorRadius(), false);
  if (const auto* hyperbola = dynamic_cast<const Geom_Hyperbola*>(&conic))
    return arcsOf(hyperbola->MajorRadius(), hyperbola->MinorRadius(), true);
  const double focal = dynamic_cast<const Geom_Parabola&>(conic).Focal();
  const auto blossom = [&](double s, double t) {
    return center + x * (s * t / (4 * focal)) + y * ((s + t) / 2);
  };
  const auto [a, b] = range;
  return {Curve(KnotVector(2, {a, a, a, b, b, b}), {blossom(a, a), blossom(a, b), blossom(b, b)})};
}

}  // namespace

ImportedCurve importCurve(const Handle(Geom_Curve) & curve, Interval range) {
  if (Precision::IsInfinite(range.min) || Precision::IsInfinite(range.max))
    throw InvalidArgument("a curve has no end");
  if (const auto trimmed = Handle(Geom_TrimmedCurve)::DownCast(curve))
    return importCurve(trimmed->BasisCurve(), range);
  if (const auto spline = Handle(Geom_BSplineCurve)::DownCast(curve)) return {importBSpline(*spline, range)};
  if (const auto conic = Handle(Geom_Conic)::DownCast(curve)) return importConic(*conic, range);
  if (const auto line = Handle(Geom_Line)::DownCast(curve)) {
    const Vec3 origin = toVec3(line->Position().Location());
    const Vec3 direction = toVec3(line->Position().Direction());
    const auto [a, b] = range;
    return {Curve(KnotVector(1, {a, a, b, b}), {origin + a * direction, origin + b * direction})};
  }
  if (curve->IsKind(STANDARD_TYPE(Geom_BezierCurve)))
    return {importBSpline(*GeomConvert::CurveToBSplineCurve(curve), range)};

  // Limits on the work, far above what a smooth offset needs.
  constexpr int kMostSpans = 1000;
  constexpr int kHighestDegree = 9;
  const GeomConvert_ApproxCurve fit(new Geom_TrimmedCurve(curve, range.min, range.max, true, false),
                                    Precision::Confusion(), GeomAbs_C1, kMostSpans, kHighestDegree);
  // In mm: a hundred times what was asked for, and still far below a usual tolerance of meshing.
  constexpr double kLargestError = 1e-5;
  if (!fit.HasResult() || fit.MaxError() > kLargestError)
    throw InvalidArgument(
        fmt::format("a {} has no spline form within {} mm", curve->DynamicType()->Name(), kLargestError));
  return {importBSpline(*fit.Curve(), range)};
}

KnotWindow knotWindow(const TColStd_Array1OfReal& sequence, int degree, int poleCount, bool periodic,
                      Interval range) {
  const Interval domain{sequence(sequence.Lower() + degree), sequence(sequence.Upper() - degree)};
  // A periodic spline's knots and poles both repeat after `poleCount` steps.
  const auto knot = [&](long i) {
    if (i >= 0 && i < sequence.Length()) return sequence(sequence.Lower() + static_cast<int>(i));
    const long turns = i < 0 ? (i + 1) / poleCount - 1 : (i - sequence.Length()) / poleCount + 1;
    return sequence(sequence.Lower() + static_cast<int>(i - turns * poleCount)) +
           static_cast<double>(turns) * domain.length();
  };
  // Each period is unrolled, so a damaged range must not be able to fill the memory.
  constexpr double kMostPeriods = 1000;
  // A range that leaves the domain by less than this fraction of it does so by rounding, and gets no new
  // span.
  constexpr double kSliver = 1e-9;
  const double reach = std::max(range.max - domain.max, domain.min - range.min) / domain.length();
  if (periodic && !(reach < kMostPeriods))
    throw InvalidArgument("a periodic spline is used too far from its knots");
  if (!periodic || reach < kSliver)
    range = {std::max(range.min, domain.min), std::min(range.max, domain.max)};
  if (!(range.min < range.max)) throw InvalidArgument("a spline is used outside its knots");

  long firstSpan = degree;
  while (knot(firstSpan) > range.min) --firstSpan;
  while (knot(firstSpan + 1) <= range.min) ++firstSpan;
  long lastSpan = firstSpan;
  while (knot(lastSpan + 1) < range.max) ++lastSpan;
  std::vector<double> knots;
  std::vector<int> poles;
  for (long i = firstSpan - degree; i <= lastSpan + degree + 1; ++i) {
    // Adding periods rounds, and must not put the knots out of order.
    knots.push_back(knots.empty() ? knot(i) : std::max(knot(i), knots.back()));
    if (i <= lastSpan) poles.push_back(static_cast<int>((i % poleCount + poleCount) % poleCount) + 1);
  }
  const KnotVector all(degree, std::move(knots));
  return {all.restricted({std::max(range.min, all.domain().min), range.max}), std::move(poles)};
}

Mat4 toMat4(const gp_Trsf& transform) {
  Mat4 matrix(1);
  for (int column = 0; column < 4; ++column)
    for (int row = 0; row < 3; ++row) matrix[column][row] = transform.Value(row + 1, column + 1);
  return matrix;
}

}  // namespace carreau::cad
