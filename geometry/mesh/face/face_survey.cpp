#include "geometry/mesh/face/face_survey.hpp"

#include "geometry/model/extent.hpp"

#include <oneapi/tbb/parallel_reduce.h>

namespace carreau {

FaceSurvey surveyFace(const FaceMesh& mesh, bool flat, double resolution) {
  // Enough work to outweigh the start of a task.
  constexpr std::size_t kTrianglesPerTask = 16'384;
  const std::vector<Triangle>& normalsOf = mesh.normalIndices();
  const auto addRun = [&](const tbb::blocked_range<std::size_t>& run, FaceSurvey survey) {
    for (std::size_t i = run.begin(); i < run.end(); ++i) {
      const Vec3& origin = mesh.positions[mesh.triangles[i][0]];
      const Vec3 first = mesh.positions[mesh.triangles[i][1]] - origin;
      const Vec3 second = mesh.positions[mesh.triangles[i][2]] - origin;
      const Vec3 across = glm::cross(first, second);
      survey.areaVector += across;
      survey.coneVolume += glm::dot(origin - mesh.positions.front(), across);
      if (isSliver(first, second, across, resolution)) {
        survey.hasSlivers = true;
      } else if (!flat) {
        const double twiceArea = glm::length(across);
        survey.normals.add(across * (1 / twiceArea));
        // A side sags by an eighth of its run along the change of the normal, and a triangle on average by a
        // third of its sides' sum.
        const auto& [a, b, c] = normalsOf[i];
        survey.lostVolume += twiceArea / 48 *
                             (glm::dot(mesh.normals[b] - mesh.normals[a], first) +
                              glm::dot(mesh.normals[c] - mesh.normals[a], second) +
                              glm::dot(mesh.normals[c] - mesh.normals[b], second - first));
      }
    }
    return survey;
  };
  const auto merge = [](FaceSurvey a, const FaceSurvey& b) {
    a.normals = united(a.normals, b.normals);
    a.areaVector += b.areaVector;
    a.coneVolume += b.coneVolume;
    a.lostVolume += b.lostVolume;
    a.hasSlivers = a.hasSlivers || b.hasSlivers;
    return a;
  };
  const tbb::blocked_range<std::size_t> all(0, mesh.triangles.size(), kTrianglesPerTask);
  FaceSurvey survey = all.is_divisible()
                          ? tbb::parallel_deterministic_reduce(all, FaceSurvey(), addRun, merge)
                          : addRun(all, {});
  survey.box = boxOf(mesh.positions);
  return survey;
}

void turnOver(FaceMesh& mesh) {
  for (Triangle& corners : mesh.triangles) std::swap(corners[1], corners[2]);
  for (Triangle& corners : mesh.triangleNormals) std::swap(corners[1], corners[2]);
  for (Vec3& normal : mesh.normals) normal = 0.0 - normal;
  FaceSurvey& survey = mesh.survey;
  survey.normals = {-survey.normals.max, -survey.normals.min};
  survey.areaVector = -survey.areaVector;
  survey.coneVolume = -survey.coneVolume;
  survey.lostVolume = -survey.lostVolume;
}

}  // namespace carreau
