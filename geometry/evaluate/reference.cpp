// The textbook algorithms, one sample at a time (Piegl and Tiller, "The NURBS Book", chapters 1 to 5).
// This file checks the other back ends, so it must use none of their code, nor anything in spline/.
#include "geometry/evaluate/batch.hpp"

#include <carreau/evaluator.hpp>

#include <glm/vec4.hpp>

#include <algorithm>
#include <cmath>

namespace carreau::reference {
namespace {

using Points = std::vector<glm::dvec4>;
/// Derivatives by their order in u, then in v.
using Table = std::vector<std::vector<Vec3>>;

double binomial(int n, int k) {
  double result = 1;
  for (int i = 1; i <= k; ++i) result = result * (n - k + i) / i;
  return result;
}

/// The polynomial piece of a spline that holds one parameter.
class Span {
public:
  Span(const KnotVector& vector, double t) : degree_(vector.degree()), t_(t) {
    const std::span<const double> all = vector.knots();
    const Interval domain = vector.domain();
    while (t == domain.max ? all[first_ + degree_ + 1] < t : all[first_ + degree_ + 1] <= t) ++first_;
    knots_ = all.subspan(first_ + 1, 2 * degree_);
    nearerEnd_ = std::min(end(), domain.max) - t < t - std::max(start(), domain.min);
  }

  int degree() const { return degree_; }
  std::size_t firstPoint() const { return first_; }
  double stepInward() const { return nearerEnd_ ? start() - end() : end() - start(); }

  /// The derivatives from 0 to `order`, given the degree + 1 control points that act here.
  Points derivatives(const Points& points, int order, Algorithm algorithm) const {
    Points result = algorithm == Algorithm::DeBoor ? byDeBoor(points, order) : byDeCasteljau(points, order);
    result.resize(order + 1, glm::dvec4(0));
    return result;
  }

private:
  double start() const { return knots_[degree_ - 1]; }
  double end() const { return knots_[degree_]; }

  /// De Boor's triangle, with its own argument at each level.
  static glm::dvec4 blossom(Points points, std::span<const double> knots,
                            const std::vector<double>& arguments) {
    const std::size_t degree = arguments.size();
    for (std::size_t level = 0; level < degree; ++level)
      for (std::size_t i = 0; i < degree - level; ++i) {
        const double alpha = (arguments[level] - knots[i + level]) / (knots[i + degree] - knots[i + level]);
        points[i] = (1 - alpha) * points[i] + alpha * points[i + 1];
      }
    return points[0];
  }

  Points byDeBoor(Points points, int order) const {
    Points result;
    for (int k = 0; k <= std::min(order, degree_); ++k) {
      const int degree = degree_ - k;
      const std::span<const double> knots = knots_.subspan(k, 2 * degree);
      result.push_back(blossom(points, knots, std::vector(degree, t_)));
      for (int i = 0; i < degree; ++i)
        points[i] = (points[i + 1] - points[i]) * (degree / (knots[i + degree] - knots[i]));
    }
    return result;
  }

  Points byDeCasteljau(const Points& points, int order) const {
    Points bezier;
    for (int i = 0; i <= degree_; ++i) {
      std::vector<double> arguments(degree_, start());
      std::fill_n(arguments.begin(), i, end());
      bezier.push_back(blossom(points, knots_, arguments));
    }
    const double s = (t_ - start()) / (end() - start());
    Points result;
    for (int degree = degree_; degree >= std::max(degree_ - order, 0); --degree) {
      Points row = bezier;
      for (int level = degree; level > 0; --level)
        for (int i = 0; i < level; ++i) row[i] = (1 - s) * row[i] + s * row[i + 1];
      result.push_back(row[0]);
      for (int i = 0; i < degree; ++i) bezier[i] = (bezier[i + 1] - bezier[i]) * (degree / (end() - start()));
    }
    return result;
  }

  int degree_;
  double t_;
  bool nearerEnd_ = false;
  std::size_t first_ = 0;
  std::span<const double> knots_;
};

/// Control points are taken from a nearby origin, so that derivatives keep their digits far from zero.
template <class Spline>
Points weightedRow(const Spline& spline, std::size_t first, int degree, const Vec3& origin) {
  Points row;
  for (std::size_t i = first; i <= first + degree; ++i) {
    const double weight = spline.isRational() ? spline.weights()[i] : 1;
    row.emplace_back(weight * (spline.points()[i] - origin), weight);
  }
  return row;
}

/// Leibniz's rule, solved for the derivatives of the quotient.
Table divideByWeight(const std::vector<Points>& weighted, const Vec3& origin) {
  Table result(weighted.size());
  for (int a = 0; a < std::ssize(weighted); ++a)
    for (int b = 0; b < std::ssize(weighted[a]); ++b) {
      Vec3 sum(weighted[a][b]);
      for (int i = 0; i <= a; ++i)
        for (int j = i == 0 ? 1 : 0; j <= b; ++j)
          sum -= binomial(a, i) * binomial(b, j) * weighted[i][j].w * result[a - i][b - j];
      result[a].push_back(sum / weighted[0][0].w);
    }
  result[0][0] += origin;
  return result;
}

Table curveDerivatives(const Curve& curve, double t, const EvalOptions& options) {
  const Span span(curve.knots(), t);
  const Vec3 origin = curve.points()[span.firstPoint()];
  const Points row = weightedRow(curve, span.firstPoint(), span.degree(), origin);
  std::vector<Points> weighted;
  for (const glm::dvec4& value : span.derivatives(row, options.derivatives, options.algorithm))
    weighted.push_back({value});
  return divideByWeight(weighted, origin);
}

Table surfaceDerivatives(const Surface& surface, Vec2 uv, int order, Algorithm algorithm) {
  const Span u(surface.u(), uv.x);
  const Span v(surface.v(), uv.y);
  const std::size_t rowLength = surface.u().basisCount();
  const std::size_t corner = v.firstPoint() * rowLength + u.firstPoint();
  const Vec3 origin = surface.points()[corner];
  std::vector<Points> columns(order + 1);
  for (int j = 0; j <= v.degree(); ++j) {
    const Points row =
        u.derivatives(weightedRow(surface, corner + j * rowLength, u.degree(), origin), order, algorithm);
    for (int a = 0; a <= order; ++a) columns[a].push_back(row[a]);
  }
  for (int a = 0; a <= order; ++a) columns[a] = v.derivatives(columns[a], order - a, algorithm);
  return divideByWeight(columns, origin);
}

/// Walks diagonally into the span, and takes the first derivative of Su x Sv along that line that is
/// more than rounding noise.
Vec3 unitNormal(const Surface& surface, Vec2 uv) {
  const Span u(surface.u(), uv.x);
  const Span v(surface.v(), uv.y);
  double magnitude = 0;
  for (std::size_t j = v.firstPoint(); j <= v.firstPoint() + v.degree(); ++j)
    for (std::size_t i = u.firstPoint(); i <= u.firstPoint() + u.degree(); ++i)
      magnitude = std::max(magnitude, glm::length(surface.points()[j * surface.u().basisCount() + i]));

  std::vector<Vec3> alongU;
  std::vector<Vec3> alongV;
  std::vector<double> noise;
  for (int k = 0; k <= 2 * (u.degree() + v.degree()); ++k) {
    const Table table = surfaceDerivatives(surface, uv, k + 1, Algorithm::DeBoor);
    alongU.emplace_back(0);
    alongV.emplace_back(0);
    // About ten times epsilon. Each derivative can magnify it by twice the sum of the degrees.
    constexpr double kRoundingOfAPoint = 2e-15;
    noise.push_back(kRoundingOfAPoint * magnitude * std::pow(2 * (u.degree() + v.degree()), k + 1));
    for (int a = 0; a <= k; ++a) {
      const double factor = binomial(k, a) * std::pow(u.stepInward(), a) * std::pow(v.stepInward(), k - a);
      alongU[k] += factor * std::abs(u.stepInward()) * table[a + 1][k - a];
      alongV[k] += factor * std::abs(v.stepInward()) * table[a][k - a + 1];
    }
    Vec3 product(0);
    double error = 0;
    for (int a = 0; a <= k; ++a) {
      product += binomial(k, a) * glm::cross(alongU[a], alongV[k - a]);
      error +=
          binomial(k, a) * (noise[a] * glm::length(alongV[k - a]) + noise[k - a] * glm::length(alongU[a]));
    }
    if (glm::length(product) > error) return glm::normalize(product);
  }
  return Vec3(0);
}

class ReferenceEvaluator final : public Evaluator {
public:
  std::string name() const override { return "reference"; }

private:
  void run(const Batch& batch, Samples<double>& out) const override { runAny(batch, out); }
  void run(const Batch& batch, Samples<float>& out) const override { runAny(batch, out); }

  template <class Real>
  static void runAny(const Batch& batch, Samples<Real>& out) {
    const EvalOptions& options = batch.options;
    for (std::size_t i = 0; i < out.size(); ++i) {
      const Table table = batch.curve != nullptr ? curveDerivatives(*batch.curve, batch.u[i], options)
                                                 : surfaceDerivatives(*batch.surface, batch.uv(i),
                                                                      options.derivatives, options.algorithm);
      for (int a = 0; a < std::ssize(table); ++a)
        for (int b = 0; b < std::ssize(table[a]); ++b) storeSample(out, out.channel(a, b), i, table[a][b]);
      if (options.normals) storeSample(out, out.normalChannel(), i, unitNormal(*batch.surface, batch.uv(i)));
    }
  }
};

}  // namespace
}  // namespace carreau::reference

std::unique_ptr<carreau::Evaluator> carreau::makeReferenceEvaluator() {
  return std::make_unique<reference::ReferenceEvaluator>();
}
