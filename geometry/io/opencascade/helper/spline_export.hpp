// Converts NURBS curves and surfaces to Open CASCADE's.
#pragma once

#include <carreau/spline.hpp>

#include <Geom2d_Curve.hxx>
#include <Geom_Curve.hxx>
#include <Geom_Surface.hxx>

// Each is the same shape with the same parameters, clamped at the ends of its domain as CAD systems expect.
// They throw InvalidArgument for a degree above Open CASCADE's 25, and for a torn spline.
namespace carreau::cad {

Handle(Geom_Curve) exportCurve(const Curve& curve);
Handle(Geom2d_Curve) exportPath(const Curve& path);
Handle(Geom_Surface) exportSurface(const Surface& surface);

}  // namespace carreau::cad
