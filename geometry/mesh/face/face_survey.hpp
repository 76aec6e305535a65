// Measures a face's finished mesh, and turns it over.
#pragma once

#include "geometry/mesh/face/face_task.hpp"

namespace carreau {

FaceSurvey surveyFace(const FaceMesh& mesh, bool flat, double resolution);

/// Swaps the inner and the outer side.
void turnOver(FaceMesh& mesh);

/// Whether a triangle is no higher than `resolution` over its longest side.
inline bool isSliver(const Vec3& first, const Vec3& second, const Vec3& across, double resolution) {
  const double longest =
      std::max({glm::dot(first, first), glm::dot(second, second), glm::dot(second - first, second - first)});
  return glm::dot(across, across) <= resolution * resolution * longest;
}

}  // namespace carreau
