#include "geometry/brep/swept_surfaces.hpp"

#include "geometry/brep/chart.hpp"
#include "geometry/model/extent.hpp"
#include "geometry/spline/derivatives.hpp"

#include <algorithm>
#include <numbers>

namespace carreau::brep {
namespace {

/// Directions and positions that differ by less, relative to their size, are the same but for a file's
/// rounding.
constexpr double kSame = 1e-9;

/// The range of the points along a direction, and a little more, since edges bulge between them.
Interval rangeAlong(std::span<const Vec3> points, const Vec3& origin, const Vec3& direction) {
  constexpr double kMargin = 0.1;
  if (points.empty()) throw InvalidArgument("its surface has no end, and it has no border");
  const auto along = [&](const Vec3& point) {
    return glm::dot(point - origin, direction) / glm::dot(direction, direction);
  };
  const auto [low, high] = std::ranges::minmax(points, {}, along);
  const double margin = kMargin * (along(high) - along(low));
  return {along(low) - margin, along(high) + margin};
}

/// The sum of the points' distances from a surface of revolution, given by its meridian's signed distance.
template <class Distance>
double misfit(const Axes& axes, std::span<const Vec3> points, const Distance& distance) {
  double sum = 0;
  for (const Vec3& point : points) {
    const Vec3 local = axes.toLocal(point);
    sum += std::abs(distance(glm::length(Vec2(local)), local.z));
  }
  return sum;
}

/// Sets `reversed` so that the file's normal, at a point of the surface, is `normal`.
FaceSurface facing(FaceSurface surface, const Vec3& point, const Vec3& normal) {
  const auto& analytic = std::get<AnalyticSurface>(surface.geometry);
  const Axes& axes = analytic.axes;
  const Vec3 local = axes.toLocal(point);
  const Vec3 radial = glm::normalize(point - axes.origin - local.z * axes.z);
  const Vec3 own = analytic.kind == SurfaceKind::Plane    ? axes.z
                   : analytic.kind == SurfaceKind::Sphere ? point - axes.origin
                   : analytic.kind == SurfaceKind::Torus  ? point - axes.origin - analytic.radius * radial
                                                          : radial;
  surface.reversed = glm::dot(own, normal) < 0;
  return surface;
}

/// None unless the line lies in a plane through the axis.
std::optional<FaceSurface> revolvedLine(const CurveShape& line, const Axes& around,
                                        std::span<const Vec3> reach) {
  const double size = boxOf(reach).diagonal();
  const Vec3 skew = glm::cross(line.axis, around.z);
  if (reach.empty() || std::abs(glm::dot(line.origin - around.origin, skew)) > kSame * size)
    return std::nullopt;
  // The point of the line that sweeps through the face's point that is farthest from the axis.
  const Vec3 target = around.toLocal(
      std::ranges::max(reach, {}, [&](const Vec3& p) { return glm::length(Vec2(around.toLocal(p))); }));
  const double rise = glm::dot(line.axis, around.z);
  const Vec3 start = around.toLocal(line.origin);
  const Vec3 foot = line.origin - line.axis * glm::dot(line.origin - around.origin, line.axis);
  const double away = glm::dot(line.origin - foot, line.axis) < 0 ? -1 : 1;
  const Vec3 point = std::abs(rise) > kSame ? line.origin + line.axis * ((target.z - start.z) / rise)
                                            : foot + line.axis * (away * glm::length(Vec2(target)));
  const Vec3 center = around.toWorld({0, 0, around.toLocal(point).z});
  const Axes axes = axesAlong(center, around.z, point - center);
  const double radius = glm::distance(point, center);
  const FaceSurface surface =
      std::abs(rise) <= kSame ? FaceSurface{AnalyticSurface{SurfaceKind::Plane, axes}}
                              : coneThrough(axes, radius, std::atan(glm::dot(line.axis, axes.x) / rise), {});
  return facing(surface, point, glm::cross(axes.y, line.axis));
}

/// None unless the circle lies in a plane through the axis.
std::optional<FaceSurface> revolvedCircle(const Edge& arc, const Axes& around, std::span<const Vec3> reach) {
  const CurveShape& circle = arc.shape;
  if (std::abs(glm::dot(circle.axis, around.z)) > kSame ||
      std::abs(glm::dot(circle.origin - around.origin, circle.axis)) > kSame * circle.radius)
    return std::nullopt;
  const Vec3 center = around.toWorld({0, 0, around.toLocal(circle.origin).z});
  const double radius = glm::distance(circle.origin, center);
  const bool isSphere = radius <= kSame * circle.radius;
  const Vec3 middle = arc.curve.pointAt(arc.curve.domain().at(0.5));
  const Axes axes = axesAlong(center, around.z, (isSphere ? middle : circle.origin) - center);
  const FaceSurface surface = isSphere
                                  ? FaceSurface{AnalyticSurface{SurfaceKind::Sphere, axes, circle.radius}}
                                  : torusThrough(axes, radius, circle.radius, std::nullopt, reach);
  const bool isLemon = std::get<AnalyticSurface>(surface.geometry).radius < 0;
  const Vec3 outward = isLemon ? -axes.x : axes.x;
  const Vec3 point = circle.origin + circle.radius * outward;
  return facing(surface, point, glm::cross(glm::cross(axes.z, outward), glm::cross(circle.axis, outward)));
}

}  // namespace

Axes axesAlong(const Vec3& origin, const Vec3& axis, const Vec3& reference) {
  const Vec3 z = glm::normalize(axis);
  for (const Vec3& candidate : {reference, Vec3(1, 0, 0), Vec3(0, 1, 0)})
    if (const Vec3 across = glm::cross(z, candidate); glm::length(across) > kSame * glm::length(candidate)) {
      const Vec3 y = glm::normalize(across);
      return {origin, glm::cross(y, z), y, z};
    }
  throw InvalidArgument("an axis has no direction");
}

FaceSurface coneThrough(const Axes& axes, double radius, double halfAngle, std::span<const Vec3> reach) {
  double slope = std::tan(halfAngle);
  if (std::abs(slope) <= kSame * kSame) return {AnalyticSurface{SurfaceKind::Cylinder, axes, radius}};
  const auto misfitOf = [&](double sheet) {
    return misfit(axes, reach, [&](double r, double z) { return r - sheet * (radius + slope * z); });
  };
  AnalyticSurface cone{SurfaceKind::Cone, axes, radius, 0, std::atan(std::abs(slope))};
  if (misfitOf(-1) < misfitOf(1) || radius < 0) {
    cone.axes.origin -= axes.z * (radius / slope);
    cone.radius = 0;
    if (misfitOf(-1) < misfitOf(1)) slope = -slope;
  }
  if (slope < 0) cone.axes = {cone.axes.origin, axes.x, -axes.y, -axes.z};
  return {cone};
}

FaceSurface torusThrough(const Axes& axes, double radius, double minorRadius, std::optional<bool> outer,
                         std::span<const Vec3> reach) {
  if (!(minorRadius > 0)) throw InvalidArgument("a torus's minor radius must be positive");
  if (radius == 0) return {AnalyticSurface{SurfaceKind::Sphere, axes, minorRadius}};
  const double major = std::abs(radius);
  const auto misfitOf = [&](double center) {
    return misfit(axes, reach, [&](double r, double z) { return std::hypot(r - center, z) - minorRadius; });
  };
  // Edges that lie only at the poles fit both sheets.
  const double noise = kSame * minorRadius * static_cast<double>(reach.size());
  const double preference = misfitOf(major) - misfitOf(-major);
  const bool inner =
      major < minorRadius && (std::abs(preference) > noise ? preference > 0 : !outer.value_or(radius > 0));
  // Where the formula's distance from the axis is negative, its Su x Sv points into the tube. Only a torus
  // that names its sheet has the normal turned outward again.
  return {AnalyticSurface{SurfaceKind::Torus, axes, inner ? -major : major, minorRadius},
          !outer && inner != (radius < 0)};
}

FaceSurface extrusionThrough(const Edge& profile, const Vec3& step, std::span<const Vec3> reach) {
  if (!(glm::length(step) > 0)) throw InvalidArgument("an extrusion has no direction");
  const CurveShape& shape = profile.shape;
  if (shape.kind == CurveKind::Line)
    return {AnalyticSurface{SurfaceKind::Plane,
                            axesAlong(shape.origin, glm::cross(shape.axis, step), shape.axis)}};
  if (shape.kind == CurveKind::Circle &&
      glm::length(glm::cross(shape.axis, step)) <= kSame * glm::length(step))
    return {
        AnalyticSurface{SurfaceKind::Cylinder,
                        axesAlong(shape.origin, shape.axis, profile.curve.points().front() - shape.origin),
                        shape.radius},
        glm::dot(shape.axis, step) < 0};
  const Interval edges = rangeAlong(reach, Vec3(0), step);
  const Interval own = rangeAlong(profile.curve.points(), Vec3(0), step);
  return {extruded(profile.curve, step, {edges.min - own.max, edges.max - own.min})};
}

Surface extruded(const Curve& profile, const Vec3& step, Interval v) {
  std::vector<Vec3> points;
  std::vector<double> weights;
  for (const double shift : {v.min, v.max}) {
    for (const Vec3& point : profile.points()) points.push_back(point + shift * step);
    weights.insert(weights.end(), profile.weights().begin(), profile.weights().end());
  }
  return {profile.knots(), KnotVector(1, {v.min, v.min, v.max, v.max}), std::move(points),
          std::move(weights)};
}

Surface planarPatch(const Axes& axes, Interval u, Interval v) {
  return {KnotVector(1, {u.min, u.min, u.max, u.max}),
          KnotVector(1, {v.min, v.min, v.max, v.max}),
          {axes.toWorld({u.min, v.min, 0}), axes.toWorld({u.max, v.min, 0}), axes.toWorld({u.min, v.max, 0}),
           axes.toWorld({u.max, v.max, 0})}};
}

FaceSurface revolutionThrough(const Edge& profile, const Vec3& origin, const Vec3& axis,
                              std::span<const Vec3> reach) {
  const Axes around = axesAlong(origin, axis, Vec3(1, 0, 0));
  const CurveShape& shape = profile.shape;
  const std::optional<FaceSurface> analytic =
      shape.kind == CurveKind::Line     ? revolvedLine(shape, around, reach)
      : shape.kind == CurveKind::Circle ? revolvedCircle(profile, around, reach)
                                        : std::nullopt;
  if (analytic) return *analytic;
  Curve curve = profile.curve;
  if (const double rise = glm::dot(shape.axis, around.z);
      shape.kind == CurveKind::Line && !reach.empty() && rise != 0) {
    const auto [low, high] = rangeAlong(reach, shape.origin, around.z * rise);
    curve = {KnotVector(1, {low, low, high, high}),
             {shape.origin + low * shape.axis, shape.origin + high * shape.axis}};
  }
  return {revolve(curve, origin, around.z, Arcs({0, 2 * std::numbers::pi}),
                  kSame * boxOf(curve.points()).diagonal())};
}

}  // namespace carreau::brep
