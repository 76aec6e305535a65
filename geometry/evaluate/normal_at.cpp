#include "geometry/evaluate/normal_at.hpp"

#include "geometry/spline/basis.hpp"
#include "geometry/spline/homogeneous.hpp"

#include <vector>

namespace carreau {
namespace {

/// A power series in the step along a ray, with a bound on each coefficient's rounding error.
struct Series {
  std::vector<Vec3> terms;
  std::vector<double> noise;
};

/// Taylor coefficients of the acting basis functions, for a unit step of one span toward its inside.
struct TaylorBasis {
  TaylorBasis(const KnotVector& knots, double t, int order) : count(knots.degree() + 1), rows(order + 1) {
    const std::size_t span = findSpan(knots, t);
    first = span - knots.degree();
    const Interval range{knots.knots()[span], knots.knots()[span + 1]};
    const double middle =
        (std::max(range.min, knots.domain().min) + std::min(range.max, knots.domain().max)) / 2;
    step = t > middle ? -range.length() : range.length();
    double scale = 1;
    for (int k = 0; k <= order; ++k) {
      basisDerivative(knots, span, t, k, rows[k].data());
      for (std::size_t i = 0; i < count; ++i) rows[k][i] *= scale;
      scale *= step / (k + 1);
    }
  }

  std::size_t count;
  std::vector<PerBasis<double>> rows;
  std::size_t first = 0;
  double step = 0;
};

/// The normal from the first term up to `order` of Su x Sv, along the diagonal into the span, that rises
/// above rounding; or zero.
Vec3 leadingNormal(const Surface& surface, Vec2 uv, int order) {
  // A coordinate's own rounding, with a margin for the sums and products that it goes through.
  constexpr double kRounding = 16 * std::numeric_limits<double>::epsilon();
  const TaylorBasis u(surface.u(), uv.x, order + 1);
  const TaylorBasis v(surface.v(), uv.y, order + 1);
  // Measured from the point itself, the weight function leaves the leading term's direction alone.
  const Vec3 origin = surface.pointAt(uv.x, uv.y);
  Series alongU{std::vector(order + 1, Vec3(0)), std::vector(order + 1, 0.0)};
  Series alongV = alongU;
  for (std::size_t j = 0; j < v.count; ++j)
    for (std::size_t i = 0; i < u.count; ++i) {
      const std::size_t index = (v.first + j) * surface.u().basisCount() + u.first + i;
      const Vec4 point = homogeneousPoint(surface, index, origin);
      const double noise = kRounding * point.w * (glm::length(surface.points()[index]) + glm::length(origin));
      for (int a = 0; a <= order + 1; ++a)
        for (int b = a == 0 ? 1 : 0; a + b <= order + 1; ++b) {
          const double factor = u.rows[a][i] * v.rows[b][j];
          alongU.terms[a + b - 1] += a * factor * Vec3(point);
          alongV.terms[a + b - 1] += b * factor * Vec3(point);
          alongU.noise[a + b - 1] += a * std::abs(factor) * noise;
          alongV.noise[a + b - 1] += b * std::abs(factor) * noise;
        }
    }
  for (int k = 0; k <= order; ++k) {
    Vec3 term(0);
    double noise = 0;
    for (int a = 0; a <= k; ++a) {
      term += glm::cross(alongU.terms[a], alongV.terms[k - a]);
      noise += alongU.noise[a] * glm::length(alongV.terms[k - a]) +
               alongV.noise[k - a] * glm::length(alongU.terms[a]);
    }
    if (glm::length(term) > noise) return glm::normalize((u.step > 0) == (v.step > 0) ? term : -term);
  }
  return Vec3(0);
}

}  // namespace

Vec3 normalAt(const Surface& surface, Vec2 uv) {
  const Vec3 usual = leadingNormal(surface, uv, 1);
  if (usual != Vec3(0)) return usual;
  return leadingNormal(surface, uv, 2 * (surface.u().degree() + surface.v().degree()));
}

}  // namespace carreau
