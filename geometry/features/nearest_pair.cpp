#include "geometry/features/nearest_pair.hpp"

#include "geometry/spline/derivatives.hpp"

#include <optional>

namespace carreau {
namespace {

/// Half the squared distance at four fractions of the patches' domains, with its derivatives by them.
struct SquaredDistance {
  SquaredDistance(const std::array<const Surface*, 2>& patches, const Vec4& fractions) : at(fractions) {
    const Vec3 origin = patches[0]->points().front();
    std::array<std::array<Vec3, 6>, 2> jets;
    std::array<Vec3, 4> slopes;
    for (int side = 0; side < 2; ++side) {
      const Interval u = patches[side]->u().domain();
      const Interval v = patches[side]->v().domain();
      pair.parameters[side] = {u.at(at[2 * side]), v.at(at[2 * side + 1])};
      jets[side] = surfaceDerivatives<2>(*patches[side], pair.parameters[side], origin);
      pair.points[side] = origin + jets[side][0];
      const std::array factors{1.0,
                               u.length(),
                               v.length(),
                               u.length() * u.length(),
                               u.length() * v.length(),
                               v.length() * v.length()};
      for (std::size_t k = 0; k < factors.size(); ++k) jets[side][k] *= side == 0 ? factors[k] : -factors[k];
      std::copy_n(&jets[side][1], 2, &slopes[side == 0 ? 0 : 2]);
    }
    const Vec3 offset = jets[0][0] + jets[1][0];
    value = glm::dot(offset, offset) / 2;
    for (int i = 0; i < 4; ++i) {
      gradient[i] = glm::dot(offset, slopes[i]);
      metric[i] = glm::dot(slopes[i], slopes[i]);
      for (int j = 0; j < 4; ++j)
        hessian[i][j] = glm::dot(slopes[i], slopes[j]) +
                        (i / 2 == j / 2 ? glm::dot(offset, jets[i / 2][3 + i % 2 + j % 2]) : 0);
    }
  }

  /// None if the damped Hessian is not positive definite.
  std::optional<Vec4> step(double damping) const {
    // Of the largest squared speed. Below it, a parameter moves its point only by rounding.
    constexpr double kStill = 1e-26;
    const double fastest = std::max({metric[0], metric[1], metric[2], metric[3]});
    Mat4 matrix = hessian;
    Vec4 result = -gradient;
    for (int i = 0; i < 4; ++i) {
      matrix[i][i] += damping * metric[i];
      const bool isHeld = (at[i] == 0 && gradient[i] > 0) || (at[i] == 1 && gradient[i] < 0);
      if (!isHeld && metric[i] > kStill * fastest) continue;
      for (int j = 0; j < 4; ++j) matrix[i][j] = matrix[j][i] = i == j ? 1 : 0;
      result[i] = 0;
    }
    for (int i = 0; i < 4; ++i) {
      if (!(matrix[i][i] > 0)) return std::nullopt;
      for (int j = 0; j < 4; ++j) {
        const double factor = j == i ? 0 : matrix[j][i] / matrix[i][i];
        matrix[j] -= factor * matrix[i];
        result[j] -= factor * result[i];
      }
    }
    return result / Vec4(matrix[0][0], matrix[1][1], matrix[2][2], matrix[3][3]);
  }

  Vec4 at;
  NearestPair pair;
  double value = 0;
  Vec4 gradient{0};
  Vec4 metric{0};
  Mat4 hessian{0};
};

}  // namespace

NearestPair findNearestPair(const Surface& first, const Surface& second) {
  // Where the patches only touch, each step gains less than a bit.
  constexpr int kMostSteps = 120;
  // The least keeps the matrix regular where the minimum is a whole line.
  constexpr Interval kDampings{1e-12, 1e6};
  constexpr double kSettled = 1e-13;
  SquaredDistance best({&first, &second}, Vec4(0.5));
  double damping = 1e-6;
  for (int i = 0; i < kMostSteps && damping < kDampings.max && best.value > 0; ++i) {
    if (const std::optional<Vec4> step = best.step(damping)) {
      const SquaredDistance next({&first, &second}, glm::clamp(best.at + *step, 0.0, 1.0));
      // Near the minimum, the value no longer shows a gain that the place still has.
      const bool isBetter = next.value <= best.value * (1 + 4 * std::numeric_limits<double>::epsilon());
      if (isBetter) best = next;
      if (glm::length(*step) < kSettled) break;
      if (isBetter) {
        damping = std::max(damping / 100, kDampings.min);
        continue;
      }
    }
    damping = std::max(10 * damping, 1e-3);
  }
  return best.pair;
}

}  // namespace carreau
