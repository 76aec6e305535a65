// Carries what faces and curves know of their shapes through affine maps.
#pragma once

#include <carreau/model.hpp>

namespace carreau {

/// The factor by which the transform scales all lengths, if it keeps angles.
std::optional<double> uniformScale(const Mat4& matrix);

/// The shape of the transformed spline. Planes and lines survive any invertible map, and the other kinds only
/// one that keeps angles.
SurfaceShape transformed(const SurfaceShape& shape, const Mat4& matrix);
CurveShape transformed(const CurveShape& shape, const Mat4& matrix);

/// These move the spline and its shape together. A face's outer side stays outside.
void transformInPlace(Face& face, const Mat4& matrix);
void transformInPlace(Edge& edge, const Mat4& matrix);
void transformInPlace(Wire& wire, const Mat4& matrix);

}  // namespace carreau
