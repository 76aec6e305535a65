// The nodes and weights of the quadrature rules.
//
// Gauss nodes are the eigenvalues of a Jacobi matrix (Golub and Welsch, "Calculation of Gauss quadrature
// rules", 1969). Newton's method polishes them, and the Christoffel function gives the weights.
#include <carreau/quadrature.hpp>

#include <Eigen/Eigenvalues>
#include <fmt/core.h>

#include <cmath>
#include <numbers>

namespace carreau {
namespace {

void requireCount(int count, const char* noun) {
  if (count < 1) throw InvalidArgument(fmt::format("a quadrature rule cannot have {} {}", count, noun));
}

/// Repeats a rule on [0, 1] over equal panels. Neighbours share a node that both have.
Quadrature composite(const Quadrature& simple, Interval range, int panels) {
  requireCount(panels, "panels");
  Quadrature rule;
  for (int panel = 0; panel < panels; ++panel)
    for (std::size_t i = 0; i < simple.nodes.size(); ++i) {
      if (panel == 0 || i > 0 || simple.nodes.back() < 1) {
        rule.nodes.push_back(std::lerp(range.min, range.max, (panel + simple.nodes[i]) / panels));
        rule.weights.push_back(0);
      }
      rule.weights.back() += simple.weights[i] * range.length() / panels;
    }
  return rule;
}

/// Orthonormal polynomials with x p[k] = offDiagonal[k] p[k + 1] + diagonal[k] p[k] + offDiagonal[k - 1] p[k
/// - 1].
struct Recurrence {
  struct Sample {
    double newtonStep;
    double christoffel;
  };

  Sample at(double x) const {
    constexpr double kLarge = 0x1p200;  // Values grow without bound, so they are scaled down as they do.
    Vec2 before(0);
    Vec2 present(1, 0);  // The value and the derivative.
    double squares = 0;
    double scale = 1;
    for (Eigen::Index k = 0; k < diagonal.size(); ++k) {
      squares += present.x * present.x;
      const Vec2 next =
          ((x - diagonal[k]) * present + Vec2(0, present.x) - (k > 0 ? offDiagonal[k - 1] : 0) * before) /
          offDiagonal[k];
      before = present;
      present = next;
      if (std::abs(present.x) < kLarge) continue;
      before /= kLarge;
      present /= kLarge;
      squares /= kLarge * kLarge;
      scale /= kLarge * kLarge;
    }
    return {present.x / present.y, scale / squares};
  }

  Eigen::VectorXd diagonal;
  Eigen::VectorXd offDiagonal;
};

/// `terms(k)` gives diagonal[k] and offDiagonal[k], and `mass` is the integral of the weight function.
Quadrature gaussRule(int points, double mass, Vec2 (*terms)(double)) {
  requireCount(points, "points");
  Recurrence recurrence{Eigen::VectorXd(points), Eigen::VectorXd(points)};
  for (int k = 0; k < points; ++k) {
    recurrence.diagonal[k] = terms(k).x;
    recurrence.offDiagonal[k] = terms(k).y;
  }
  Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver;
  solver.computeFromTridiagonal(recurrence.diagonal, recurrence.offDiagonal.head(points - 1),
                                Eigen::EigenvaluesOnly);
  const Eigen::VectorXd& roots = solver.eigenvalues();
  const bool symmetric = recurrence.diagonal[0] == 0;
  Quadrature rule;
  for (int i = 0; i < points; ++i) {
    double x = symmetric ? (roots[i] - roots[points - 1 - i]) / 2 : roots[i];
    x -= recurrence.at(x).newtonStep;
    rule.nodes.push_back(x);
    rule.weights.push_back(mass * recurrence.at(x).christoffel);
  }
  return rule;
}

}  // namespace

Quadrature Quadrature::rectangle(Interval range, int panels) {
  return composite({{0}, {1}}, range, panels);
}

Quadrature Quadrature::midpoint(Interval range, int panels) {
  return composite({{0.5}, {1}}, range, panels);
}

Quadrature Quadrature::trapezoid(Interval range, int panels) {
  return composite({{0, 1}, {0.5, 0.5}}, range, panels);
}

Quadrature Quadrature::simpson(Interval range, int panels) {
  return composite({{0, 0.5, 1}, {1.0 / 6, 4.0 / 6, 1.0 / 6}}, range, panels);
}

Quadrature Quadrature::gaussLegendre(int points, Interval range) {
  Quadrature rule = gaussRule(points, range.length(), [](double k) {
    return Vec2(0, (k + 1) / std::sqrt((2 * k + 1) * (2 * k + 3)));
  });
  for (double& node : rule.nodes) node = (range.min + range.max) / 2 + node * range.length() / 2;
  return rule;
}

Quadrature Quadrature::gaussChebyshev(int points) {
  requireCount(points, "points");
  Quadrature rule{{}, std::vector<double>(points, std::numbers::pi / points)};
  for (int i = 0; i < points; ++i)
    rule.nodes.push_back(std::sin(std::numbers::pi * (i + 0.5 - points / 2.0) / points));
  return rule;
}

Quadrature Quadrature::gaussLaguerre(int points) {
  return gaussRule(points, 1, [](double k) { return Vec2(2 * k + 1, k + 1); });
}

Quadrature Quadrature::gaussHermite(int points) {
  return gaussRule(points, std::sqrt(std::numbers::pi),
                   [](double k) { return Vec2(0, std::sqrt((k + 1) / 2)); });
}

}  // namespace carreau
