#include "geometry/model/shape_transform.hpp"

#include "geometry/model/extent.hpp"
#include "geometry/model/placement.hpp"

#include <carreau/edit.hpp>

namespace carreau {
namespace {

Vec3 mappedDirection(const Mat4& matrix, const Vec3& direction) {
  return unitOrZero(glm::dmat3(matrix) * direction);
}

/// The direction of Ma x Mb, given that of a x b. Unlike an outer normal, it turns over in a mirror.
Vec3 mappedCrossProduct(const Mat4& matrix, const Vec3& product) {
  const Vec3 normal = unitOrZero(glm::transpose(glm::inverse(glm::dmat3(matrix))) * product);
  return mirrors(matrix) ? -normal : normal;
}

}  // namespace

std::optional<double> uniformScale(const Mat4& matrix) {
  // A tenth of measure()'s default tolerance, so that treating the scale as uniform does not show there.
  constexpr double kSameStretch = 1e-11;
  const double scale = std::cbrt(std::abs(glm::determinant(matrix)));
  return largestStretch(matrix) <= scale * (1 + kSameStretch) ? std::optional(scale) : std::nullopt;
}

SurfaceShape transformed(const SurfaceShape& shape, const Mat4& matrix) {
  if (shape.kind == SurfaceKind::Spline) return {};
  const Vec3 origin = transformed(matrix, shape.origin);
  if (shape.kind == SurfaceKind::Plane) return {shape.kind, origin, mappedCrossProduct(matrix, shape.axis)};
  const std::optional<double> scale = uniformScale(matrix);
  if (!scale) return {};
  return {.kind = shape.kind,
          .origin = origin,
          .axis = mappedDirection(matrix, shape.axis),
          .radius = *scale * shape.radius,
          .minorRadius = *scale * shape.minorRadius,
          .halfAngle = shape.halfAngle};
}

CurveShape transformed(const CurveShape& shape, const Mat4& matrix) {
  if (shape.kind == CurveKind::Spline) return {};
  const Vec3 origin = transformed(matrix, shape.origin);
  if (shape.kind == CurveKind::Line) return {shape.kind, origin, mappedDirection(matrix, shape.axis)};
  const std::optional<double> scale = uniformScale(matrix);
  if (!scale) return {};
  return {shape.kind, origin, mappedCrossProduct(matrix, shape.axis), *scale * shape.radius};
}

void transformInPlace(Face& face, const Mat4& matrix) {
  face.surface = transformed(face.surface, matrix);
  face.shape = transformed(face.shape, matrix);
  face.reversed = face.reversed != mirrors(matrix);
}

void transformInPlace(Edge& edge, const Mat4& matrix) {
  edge = {transformed(edge.curve, matrix), transformed(edge.shape, matrix)};
}

void transformInPlace(Wire& wire, const Mat4& matrix) {
  wire.curve = transformed(wire.curve, matrix);
  wire.shape = transformed(wire.shape, matrix);
}

}  // namespace carreau
