// Carries a curve in a file's surface parameters over to those of the surface's spline.
#pragma once

#include "geometry/io/opencascade/helper/surface_import.hpp"

namespace carreau::cad {

/// A trim as the file has it: a curve in the file's surface parameters.
struct FileTrim {
  ImportedCurve path;
  /// Of the path, in the file's parameter, which runs in step with the edge's.
  Interval range;
};

/// The rectangle around the trim; a little too large where the trim is curved.
void addToBox(const FileTrim& trim, Box& box);

/// The trim in the spline surface's parameters, as a function of the spline edge's parameter. It is exact
/// where no angle is involved; otherwise the closed-form maps are followed to 5e-8 of the surface's domain.
Curve importTrim(const FileTrim& trim, const ImportedCurve& edge, Interval edgeRange,
                 const ImportedSurface& surface);

/// A trim that was fitted to its edge carelessly, by the exporter or by the translator, is fitted again. What
/// gap is left is then the model's own: the distance from the edge to the surface.
Curve closeToEdge(Curve path, const Curve& edge, const Surface& surface);

}  // namespace carreau::cad
