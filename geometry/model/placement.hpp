// Parts in the world: their splines and meshes, with the placements applied.
#pragma once

#include <carreau/mesh.hpp>
#include <carreau/model.hpp>

#include <glm/matrix.hpp>

namespace carreau {

inline Vec3 transformed(const Mat4& matrix, const Vec3& point) {
  return Vec3(matrix * glm::dvec4(point, 1));
}

inline Vec3 unitOrZero(const Vec3& vector) {
  const double length = glm::length(vector);
  return length > 0 ? vector / length : Vec3(0);
}

inline bool mirrors(const Mat4& matrix) {
  return glm::determinant(matrix) < 0;
}

/// Carries a part's mesh into the world, keeping its outer side outside.
class MeshPlacer {
public:
  explicit MeshPlacer(const Mat4& worldFromPart)
      : matrix_(worldFromPart),
        normalMatrix_(glm::transpose(glm::inverse(glm::dmat3(worldFromPart)))),
        moves_(worldFromPart != Mat4(1)),
        mirrors_(mirrors(worldFromPart)) {}

  Vec3 point(const Vec3& local) const { return moves_ ? transformed(matrix_, local) : local; }
  Vec3 normal(const Vec3& local) const { return moves_ ? unitOrZero(normalMatrix_ * local) : local; }
  Triangle triangle(const Triangle& local) const {
    return mirrors_ ? Triangle{local[0], local[2], local[1]} : local;
  }

private:
  Mat4 matrix_;
  glm::dmat3 normalMatrix_;
  bool moves_;
  bool mirrors_;
};

/// The face's or the wire's own name, or else that of its instance or its part.
const std::string& placedName(const Model& model, const Placement& placement, const std::string& ownName);

/// A copy of the part in the world, with its outer sides still outside.
Part placedPart(const Part& part, const Mat4& worldFromPart);

/// One part with a copy of each face, edge, wire and body for each placement. Every outer side is that of Su
/// x Sv, for which u and v change places where needed.
Model flattened(const Model& model);

}  // namespace carreau
