#include "geometry/fit/height_field.hpp"

#include "geometry/numeric/sparse_system.hpp"
#include "geometry/spline/basis.hpp"

#include <carreau/quadrature.hpp>

#include <cmath>
#include <utility>

namespace carreau {
namespace {

/// The integrals of products of the basis functions' derivatives, as rows of 2 * degree + 1 around the
/// diagonal.
std::vector<double> gramBand(const KnotVector& knots, int order) {
  const int degree = knots.degree();
  const Quadrature rule = Quadrature::gaussLegendre(degree + 1, {0, 1});
  std::vector<double> band(knots.basisCount() * (2 * degree + 1));
  forEachSpan(knots, knots.domain(), [&](Interval range) {
    const std::size_t first = findSpan(knots, range.min) - degree;
    for (std::size_t node = 0; node < rule.nodes.size(); ++node) {
      const std::vector<double> values = knots.basis(range.at(rule.nodes[node]), order);
      for (int i = 0; i <= degree; ++i)
        for (int j = 0; j <= degree; ++j)
          band[(first + i) * (2 * degree + 1) + degree + j - i] +=
              rule.weights[node] * range.length() * values[i] * values[j];
    }
  });
  return band;
}

/// A symmetric matrix over a net, with a row of (degree + 1) x (2 * degree + 1) entries for each control
/// point: those for its neighbours in its own row of the net and in the later ones.
class StencilMatrix {
public:
  StencilMatrix(const KnotVector& u, const KnotVector& v)
      : degree_(u.degree()),
        columns_(static_cast<int>(u.basisCount())),
        rows_(static_cast<int>(v.basisCount())),
        entries_(u.basisCount() * v.basisCount() * (degree_ + 1) * (2 * degree_ + 1)) {}

  double& at(std::size_t index, int du, int dv) {
    return entries_[(index * (degree_ + 1) + dv) * (2 * degree_ + 1) + degree_ + du];
  }

  /// Calls visit(index, du, dv) once for each pair of control points that act together.
  template <class Visit>
  void forEachPair(const Visit& visit) const {
    for (int index = 0; index < columns_ * rows_; ++index)
      for (int dv = 0; dv <= std::min(degree_, rows_ - 1 - index / columns_); ++dv)
        for (int du = dv == 0 ? 0 : -std::min(degree_, index % columns_);
             du <= std::min(degree_, columns_ - 1 - index % columns_); ++du)
          visit(index, du, dv);
  }

private:
  int degree_;
  int columns_;
  int rows_;
  std::vector<double> entries_;
};

/// Of z_uu^2 + 2 z_uv^2 + z_vv^2. A linear spline has only slopes to offer, so it is a membrane instead.
StencilMatrix bendingEnergy(const KnotVector& u, const KnotVector& v) {
  const int degree = u.degree();
  const int order = std::min(degree, 2);
  StencilMatrix energy(u, v);
  for (int alongU = 0; alongU <= order; ++alongU) {
    const std::vector<double> inU = gramBand(u, alongU);
    const std::vector<double> inV = gramBand(v, order - alongU);
    const double factor = alongU > 0 && alongU < order ? 2 : 1;
    energy.forEachPair([&](int index, int du, int dv) {
      energy.at(index, du, dv) += factor * inU[index % u.basisCount() * (2 * degree + 1) + degree + du] *
                                  inV[index / u.basisCount() * (2 * degree + 1) + degree + dv];
    });
  }
  return energy;
}

struct LocalBasis {
  LocalBasis(const KnotVector& u, const KnotVector& v, Vec2 place) {
    const std::size_t spanU = findSpan(u, place.x);
    const std::size_t spanV = findSpan(v, place.y);
    basisDerivative(u, spanU, place.x, 0, alongU.data());
    basisDerivative(v, spanV, place.y, 0, alongV.data());
    first = (spanV - v.degree()) * u.basisCount() + spanU - u.degree();
  }

  PerBasis<double> alongU;
  PerBasis<double> alongV;
  std::size_t first;
};

void addHeight(const Vec3& point, const HeightField& field, StencilMatrix& normal,
               std::span<double> rightSide) {
  const int degree = field.u.degree();
  const LocalBasis basis(field.u, field.v, point);
  for (int j = 0; j <= degree; ++j)
    for (int i = 0; i <= degree; ++i) {
      const std::size_t index = basis.first + j * field.u.basisCount() + i;
      const double value = basis.alongU[i] * basis.alongV[j];
      rightSide[index] += value * point.z;
      for (int dv = 0; j + dv <= degree; ++dv) {
        double* row = &normal.at(index, -i, dv);
        for (int k = 0; k <= degree; ++k) row[k] += value * basis.alongV[j + dv] * basis.alongU[k];
      }
    }
}

}  // namespace

double HeightField::at(Vec2 place) const {
  const LocalBasis basis(u, v, place);
  double sum = 0;
  for (int j = 0; j <= v.degree(); ++j)
    for (int i = 0; i <= u.degree(); ++i)
      sum += basis.alongU[i] * basis.alongV[j] * heights[basis.first + j * u.basisCount() + i];
  return sum;
}

HeightField fitHeights(std::span<const Vec3> points, KnotVector u, KnotVector v, double smoothing) {
  HeightField field{std::move(u), std::move(v)};
  const auto columns = static_cast<int>(field.u.basisCount());
  StencilMatrix normal(field.u, field.v);
  std::vector<double> rightSide(columns * field.v.basisCount());
  for (const Vec3& point : points) addHeight(point, field, normal, rightSide);
  StencilMatrix energy = bendingEnergy(field.u, field.v);
  double dataTrace = 0;
  double energyTrace = 0;
  for (std::size_t i = 0; i < rightSide.size(); ++i) {
    dataTrace += normal.at(i, 0, 0);
    energyTrace += energy.at(i, 0, 0);
  }
  // The lower limit keeps the equations solvable over holes, and the upper one keeps the fit to the data.
  const Interval limits{1e-11 * dataTrace / energyTrace, 0.1 * dataTrace / energyTrace};
  // From below, the estimate would take the noise for bending, and stay too low.
  field.smoothing = smoothing > 0 ? std::clamp(smoothing, limits.min, limits.max) : limits.max;
  // The weight is estimated from the fit, and the fit repeated while that changes it much.
  constexpr int kMostFits = 8;
  constexpr double kSettled = 2;
  for (int fits = 0; fits < kMostFits; ++fits) {
    std::vector<MatrixEntry> entries;
    normal.forEachPair([&](int index, int du, int dv) {
      entries.push_back({index + dv * columns + du, index,
                         normal.at(index, du, dv) + field.smoothing * energy.at(index, du, dv)});
    });
    std::optional<std::vector<double>> heights = solveSymmetric(entries, rightSide);
    if (!heights) throw InvalidArgument("the points do not determine a surface");
    field.heights = std::move(*heights);
    double squares = 0;
    for (const Vec3& point : points) squares += std::pow(field.at(point) - point.z, 2);
    double bending = 0;
    energy.forEachPair([&](int index, int du, int dv) {
      bending += (du == 0 && dv == 0 ? 1 : 2) * energy.at(index, du, dv) * field.heights[index] *
                 field.heights[index + dv * columns + du];
    });
    // The energy is shared among the control points that the data can determine.
    const auto determined = static_cast<double>(std::min(rightSide.size(), points.size()));
    const double suited = bending > 0 ? squares / points.size() * determined / bending : limits.max;
    const double used = std::exchange(field.smoothing, std::clamp(suited, limits.min, limits.max));
    if (field.smoothing < kSettled * used && used < kSettled * field.smoothing) break;
  }
  return field;
}

}  // namespace carreau
