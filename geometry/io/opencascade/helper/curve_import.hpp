// Converts Open CASCADE's curves to NURBS curves, and keeps track of how their parameters change.
#pragma once

#include "geometry/spline/conic.hpp"

#include <Geom_Curve.hxx>
#include <TColStd_Array1OfReal.hxx>
#include <gp_Trsf.hxx>

#include <algorithm>
#include <optional>

namespace carreau::cad {

/// How a file's parameter relates to that of the spline made from it: as an angle, or as the same.
struct ParameterMap {
  double toSpline(double value) const { return arcs ? arcs->parameterOf(value) : value; }
  double toFile(double value) const { return arcs ? arcs->angleOf(value) : value; }

  std::optional<Arcs> arcs;
};

struct ImportedCurve {
  /// The point at the file's parameter.
  Vec3 at(double value) const {
    return curve.pointAt(std::clamp(map.toSpline(value), curve.domain().min, curve.domain().max));
  }

  Curve curve;
  ParameterMap map;
};

/// The part of the curve on `range`, exact unless it is an offset curve.
ImportedCurve importCurve(const Handle(Geom_Curve) & curve, Interval range);

/// The knots of a B-spline that act on a range, and the index, from 1, of the pole for each basis function.
struct KnotWindow {
  KnotVector knots;
  std::vector<int> poles;
};

/// `sequence` is Open CASCADE's flat knot list. A periodic spline is unrolled as far as `range` needs; any
/// other cuts `range` to its domain.
KnotWindow knotWindow(const TColStd_Array1OfReal& sequence, int degree, int poleCount, bool periodic,
                      Interval range);

template <class Coordinates>
Vec3 toVec3(const Coordinates& value) {
  return {value.X(), value.Y(), value.Z()};
}

Mat4 toMat4(const gp_Trsf& transform);

}  // namespace carreau::cad
