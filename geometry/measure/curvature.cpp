// Curvature of curves, and principal curvatures of surfaces from the second fundamental form.
#include "geometry/spline/derivatives.hpp"

#include <carreau/measure.hpp>

#include <cmath>

namespace carreau {
namespace {

/// The shape operator in an orthonormal basis of the tangent plane, where it is symmetric.
std::optional<SurfaceCurvature> regularCurvature(const Surface& surface, Vec2 uv, Vec2 spanSize) {
  // Su and Sv that are nearer to parallel, or more unequal, leave the normal to rounding: the point is
  // singular.
  constexpr double kLeastSine = 1e-9;
  const auto [point, su, sv, suu, suv, svv] = surfaceDerivatives<2>(surface, uv, surface.pointAt(uv.x, uv.y));
  const double area = glm::length(glm::cross(su, sv));
  const double longest = std::max(glm::length(su) * spanSize.x, glm::length(sv) * spanSize.y);
  if (!(area * spanSize.x * spanSize.y > kLeastSine * longest * longest)) return {};
  const Vec3 normal = glm::cross(su, sv) / area;
  const Vec3 x = glm::normalize(su);
  const Vec3 y = glm::cross(normal, x);
  // The steps in (u, v) that move along x and along y.
  const Vec2 alongX(1 / glm::length(su), 0);
  const Vec2 alongY = Vec2(-glm::dot(sv, x), glm::length(su)) / area;
  const Vec3 form = -Vec3(glm::dot(suu, normal), glm::dot(suv, normal), glm::dot(svv, normal));
  const auto secondForm = [&](Vec2 a, Vec2 b) {
    return glm::dot(form, Vec3(a.x * b.x, a.x * b.y + a.y * b.x, a.y * b.y));
  };
  const double xx = secondForm(alongX, alongX);
  const double xy = secondForm(alongX, alongY);
  const double yy = secondForm(alongY, alongY);
  const double mean = (xx + yy) / 2;
  const double spread = std::hypot((xx - yy) / 2, xy);
  const double angle = std::atan2(2 * xy, xx - yy) / 2;
  const Vec3 direction = std::cos(angle) * x + std::sin(angle) * y;
  return SurfaceCurvature{xx * yy - xy * xy, mean,      mean + spread,
                          mean - spread,     direction, glm::cross(normal, direction)};
}

}  // namespace

std::optional<Vec3> curvatureAt(const Curve& curve, double t) {
  // A speed below this fraction of its change over the span is rounding.
  constexpr double kStandstillSpeed = 1e-12;
  const double width = spanAround(curve.knots(), t).length();
  std::array<Vec3, 3> derivatives;
  curveDerivatives(curve, t, derivatives);
  if (!(glm::length(derivatives[1]) > kStandstillSpeed * width * glm::length(derivatives[2]))) return {};
  return curvatureVector(derivatives[1], derivatives[2]);
}

std::optional<SurfaceCurvature> curvatureAt(const Surface& surface, double u, double v) {
  // As a fraction of the span. Nearer to a pole, rounding grows; farther, the curvature is no longer the
  // pole's.
  constexpr double kInward = 1e-5;
  const Interval spanU = spanAround(surface.u(), u);
  const Interval spanV = spanAround(surface.v(), v);
  const Vec2 size(spanU.length(), spanV.length());
  if (const auto curvature = regularCurvature(surface, {u, v}, size)) return curvature;
  return regularCurvature(surface,
                          {std::clamp(u, spanU.at(kInward), spanU.at(1 - kInward)),
                           std::clamp(v, spanV.at(kInward), spanV.at(1 - kInward))},
                          size);
}

}  // namespace carreau
