// Placements applied, for formats that have no instances.
#pragma once

#include <carreau/mesh.hpp>
#include <carreau/model.hpp>

#include <glm/matrix.hpp>

namespace carreau {

inline Vec3 transformed(const Mat4& matrix, const Vec3& point) {
  return Vec3(matrix * glm::dvec4(point, 1));
}

inline bool mirrors(const Mat4& matrix) {
  return glm::determinant(matrix) < 0;
}

/// The face's or the wire's own name, or else that of its instance or its part.
const std::string& placedName(const Model& model, const Placement& placement, const std::string& ownName);

/// One part with a copy of each face and wire for each placement. Every outer side is that of Su x Sv,
/// for which u and v change places where needed. Throws InvalidArgument for a trimmed face.
Model flattened(const Model& model);

}  // namespace carreau
