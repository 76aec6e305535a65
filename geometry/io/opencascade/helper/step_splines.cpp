#include "geometry/io/opencascade/helper/step_splines.hpp"

#include "geometry/io/cad/spline_checks.hpp"

#include <StepGeom_BSplineCurveWithKnots.hxx>
#include <StepGeom_BSplineCurveWithKnotsAndRationalBSplineCurve.hxx>
#include <StepGeom_BSplineSurfaceWithKnots.hxx>
#include <StepGeom_BSplineSurfaceWithKnotsAndRationalBSplineSurface.hxx>
#include <TColStd_HArray1OfReal.hxx>
#include <TColStd_HArray2OfReal.hxx>
#include <fmt/core.h>

namespace carreau::cad {
namespace {

std::span<const double> realsOf(const Handle(TColStd_HArray1OfReal) & list) {
  return list && list->Length() > 0 ? std::span(&list->First(), list->Length()) : std::span<const double>();
}

std::span<const double> realsOf(const Handle(TColStd_HArray2OfReal) & net) {
  return net && net->Length() > 0 ? std::span(&net->Value(net->LowerRow(), net->LowerCol()), net->Length())
                                  : std::span<const double>();
}

/// One of each that can be wrong; most are empty.
std::vector<std::string> faultsOfStepSpline(const Handle(Standard_Transient) & entity) {
  using RationalCurve = StepGeom_BSplineCurveWithKnotsAndRationalBSplineCurve;
  using RationalSurface = StepGeom_BSplineSurfaceWithKnotsAndRationalBSplineSurface;
  if (const auto curve = Handle(StepGeom_BSplineCurveWithKnots)::DownCast(entity))
    return {faultOfKnots(realsOf(curve->Knots()))};
  if (const auto curve = Handle(RationalCurve)::DownCast(entity))
    return {faultOfKnots(realsOf(curve->Knots())), faultOfWeights(realsOf(curve->WeightsData()))};
  if (const auto surface = Handle(StepGeom_BSplineSurfaceWithKnots)::DownCast(entity))
    return {faultOfKnots(realsOf(surface->UKnots())), faultOfKnots(realsOf(surface->VKnots()))};
  if (const auto surface = Handle(RationalSurface)::DownCast(entity))
    return {faultOfKnots(realsOf(surface->UKnots())), faultOfKnots(realsOf(surface->VKnots())),
            faultOfWeights(realsOf(surface->WeightsData()))};
  return {};
}

}  // namespace

Warnings checkStepSplines(const StepData_StepModel& model) {
  Warnings faults;
  for (int i = 1; i <= model.NbEntities(); ++i)
    for (const std::string& fault : faultsOfStepSpline(model.Value(i)))
      if (!fault.empty()) faults.push_back(fmt::format("#{}: {}", model.IdentLabel(model.Value(i)), fault));
  return faults;
}

}  // namespace carreau::cad
