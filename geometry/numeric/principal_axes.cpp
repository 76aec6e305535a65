#include "geometry/numeric/principal_axes.hpp"

#include <Eigen/Eigenvalues>

namespace carreau {

Mat3 principalAxes(std::span<const Vec3> points) {
  Vec3 mean(0);
  for (const Vec3& point : points) mean += (point - points.front()) / static_cast<double>(points.size());
  Eigen::Matrix3d covariance = Eigen::Matrix3d::Zero();
  for (const Vec3& point : points) {
    const Vec3 offset = point - points.front() - mean;
    const Eigen::Vector3d column(offset.x, offset.y, offset.z);
    covariance += column * column.transpose();
  }
  const Eigen::Matrix3d vectors = Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d>(covariance).eigenvectors();
  const Vec3 widest(vectors(0, 2), vectors(1, 2), vectors(2, 2));
  const Vec3 narrowest = Vec3(vectors(0, 0), vectors(1, 0), vectors(2, 0)) * (vectors(2, 0) < 0 ? -1.0 : 1.0);
  return {widest, glm::cross(narrowest, widest), narrowest};
}

}  // namespace carreau
