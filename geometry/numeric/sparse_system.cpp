#include "geometry/numeric/sparse_system.hpp"

#include <Eigen/SparseCholesky>

namespace carreau {

std::optional<std::vector<double>> solveSymmetric(std::span<const MatrixEntry> lower,
                                                  std::span<const double> rightSide) {
  const auto size = static_cast<Eigen::Index>(rightSide.size());
  Eigen::SparseMatrix<double> matrix(size, size);
  matrix.setFromTriplets(lower.data(), lower.data() + lower.size());
  const Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>> factors(matrix);
  if (factors.info() != Eigen::Success) return std::nullopt;
  const Eigen::VectorXd solution = factors.solve(Eigen::Map<const Eigen::VectorXd>(rightSide.data(), size));
  if (!solution.allFinite()) return std::nullopt;
  return std::vector(solution.data(), solution.data() + size);
}

}  // namespace carreau
