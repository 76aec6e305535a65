#include "geometry/io/iges/surfaces.hpp"

#include "geometry/brep/chart.hpp"
#include "geometry/brep/offset_surface.hpp"
#include "geometry/brep/swept_surfaces.hpp"
#include "geometry/io/cad/findings.hpp"
#include "geometry/io/cad/part_finishing.hpp"
#include "geometry/io/iges/curves.hpp"
#include "geometry/io/iges/ruled_surface.hpp"
#include "geometry/io/iges/splines.hpp"
#include "geometry/model/extent.hpp"
#include "geometry/model/placement.hpp"
#include "geometry/model/shape_transform.hpp"
#include "geometry/spline/curve_family.hpp"
#include "geometry/spline/derivatives.hpp"

#include <carreau/edit.hpp>

#include <glm/trigonometric.hpp>

#include <algorithm>
#include <numbers>

namespace carreau::iges {
namespace {

constexpr double kTurn = 2 * std::numbers::pi;

/// A point or a direction that a parameter points to; `otherwise` if it points to none.
Vec3 vectorAt(const Entity& entity, const Parameters& p, std::size_t i, Type type,
              std::optional<Vec3> otherwise = {}) {
  if (otherwise && p.realOr(i, 0) == 0) return *otherwise;
  const Entity target = entity.follow(p.integer(i), type, type == Type::Point ? "a point" : "a direction");
  const Vec3 given = target.read([](const Parameters& own) { return pointFrom(own, 1); });
  return target.matrix() * glm::dvec4(given, type == Type::Point ? 1 : 0);
}

double positiveRadius(const Parameters& p, std::size_t i) {
  if (!(p.real(i) > 0)) throw InvalidArgument("its radius must be positive");
  return p.real(i);
}

/// Before any matrix. The radii and the angle are as the file has them.
brep::AnalyticSurface givenSurface(const Entity& entity, const Parameters& p) {
  if (entity.type() == Type::Plane) {
    const Vec3 normal = pointFrom(p, 1);
    return {SurfaceKind::Plane,
            brep::axesAlong(normal * (p.real(4) / glm::dot(normal, normal)), normal, {1, 0, 0})};
  }
  const auto axesAt = [&](std::size_t axis, std::size_t reference) {
    // Only form 1 has parameters, and so a direction for their start.
    const bool isParametric = entity.form() == 1;
    const bool hasAxis = isParametric || entity.type() != Type::SphericalSurface;
    return brep::axesAlong(
        vectorAt(entity, p, 1, Type::Point),
        hasAxis ? vectorAt(entity, p, axis, Type::Direction, Vec3(0, 0, 1)) : Vec3(0, 0, 1),
        isParametric ? vectorAt(entity, p, reference, Type::Direction, Vec3(1, 0, 0)) : Vec3(1, 0, 0));
  };
  switch (entity.type()) {
    case Type::PlaneSurface:
      return {SurfaceKind::Plane, axesAt(2, 3)};
    case Type::CylindricalSurface:
      return {SurfaceKind::Cylinder, axesAt(2, 4), positiveRadius(p, 3)};
    case Type::ConicalSurface:
      return {SurfaceKind::Cone, axesAt(2, 5), p.real(3), 0, glm::radians(p.real(4))};
    case Type::SphericalSurface:
      return {SurfaceKind::Sphere, axesAt(3, 4), positiveRadius(p, 2)};
    default:
      return {SurfaceKind::Torus, axesAt(2, 5), p.real(3), positiveRadius(p, 4)};
  }
}

FilePatch::Axis angleAxis(const Arcs& arcs, Interval range, double radians) {
  return {[=](double angle) { return arcs.parameterOf(std::clamp(angle * radians, range.min, range.max)); }};
}

/// Angles are in degrees. A torus has the angle about its tube first, and the other one clockwise.
FilePatch analyticPatch(const Entity& entity, const Parameters& p, const Box& wanted) {
  const brep::AnalyticSurface surface = givenSurface(entity, p);
  const brep::Axes& axes = surface.axes;
  const bool isTorus = surface.kind == SurfaceKind::Torus;
  const bool isRound = isTorus || surface.kind == SurfaceKind::Sphere;
  if (wanted.empty() && !isRound) throw InvalidArgument("it has no end, and no border");
  const Box box = !wanted.empty() ? wanted
                  : isTorus       ? Box{{0, 0, 0}, {360, 360, 0}}
                                  : Box{{0, -90, 0}, {360, 90, 0}};
  const Interval u{box.min.x, box.max.x};
  const Interval v{box.min.y, box.max.y};
  if (!(u.length() > 0 && v.length() > 0)) throw brep::NoArea();
  if (surface.kind == SurfaceKind::Plane) return {brep::planarPatch(axes, u, v)};

  const double degree = glm::radians(1.0);
  const auto inRadians = [&](Interval range) {
    if (range.length() * degree > 4 * kTurn) throw InvalidArgument("its border winds around it without end");
    return Interval{range.min * degree, range.max * degree};
  };
  const Interval about = inRadians(isTorus ? v : u);
  const Interval along = isRound ? inRadians(isTorus ? u : v) : v;
  const double tube = isTorus ? surface.minorRadius : surface.radius;
  const auto onSide = [&](double z) {
    return axes.toWorld({surface.radius + z * std::tan(surface.halfAngle), 0, z});
  };
  const Curve profile =
      isRound ? Arcs(along).curve(axes.toWorld({isTorus ? surface.radius : 0, 0, 0}), tube * axes.x,
                                  tube * axes.z)
              : Curve(KnotVector(1, {v.min, v.min, v.max, v.max}), {onSide(v.min), onSide(v.max)});
  FilePatch patch{revolve(profile, axes.origin, isTorus ? -axes.z : axes.z, Arcs(about), 0),
                  {angleAxis(Arcs(about), about, degree),
                   isRound ? angleAxis(Arcs(along), along, degree) : FilePatch::Axis()}};
  if (!isTorus) return patch;
  return {transposed(patch.surface), {patch.axes[1], patch.axes[0]}};
}

/// A loop may run on past the end of an angle's range, as one across the seam does. The range then follows
/// it.
Interval anglesUnder(Interval given, double low, double high) {
  // In radians. Loops that end with the range stray by less.
  constexpr double kStray = 1e-3;
  if (!(low < high && high - low <= 2 * kTurn)) return given;
  const double shift = brep::nearestRepeat(0, given.at(0.5) - (low + high) / 2, kTurn);
  return low + shift < given.min - kStray || high + shift > given.max + kStray
             ? Interval{low + shift, high + shift}
             : given;
}

FilePatch revolvedPatch(const Entity& entity, const Parameters& p, const Box& wanted) {
  // Of the profile's size. Files put its ends on the axis to about nine digits.
  constexpr double kOnAxis = 1e-8;
  // A whole turn is written with few digits, as 6.2832.
  constexpr double kWholeTurn = kTurn - 1e-4;
  const CurveShape axis =
      JoinedCurve(entity.follow(p.integer(1), Type::Line, "an axis"), Mat4(1)).edge().shape;
  const Entity generatrix = entity.follow(p.integer(2));
  const JoinedCurve profile(generatrix, Mat4(1));
  Curve curve = profile.edge().curve;
  FilePatch::Axis along;
  if (profile.hasAngles()) along.toSpline = [profile](double t) { return profile.toSpline(t); };
  if (const CurveShape& circle = profile.edge().shape;
      circle.kind == CurveKind::Circle && curve.domain().length() > kWholeTurn) {
    const double start = curve.domain().min;
    const Vec3 x = curve.points().front() - circle.origin;
    const Vec3 y = glm::cross(circle.axis, x);
    const Interval range = anglesUnder(curve.domain(), wanted.min.x, wanted.max.x);
    curve = Arcs(range).curve(circle.origin, x * std::cos(start) - y * std::sin(start),
                              x * std::sin(start) + y * std::cos(start));
    along = angleAxis(Arcs(range), range, 1);
  }
  if (generatrix.type() == Type::CircularArc || generatrix.type() == Type::ConicArc)
    along.middleAngle = curve.domain().at(0.5);

  Interval angles{p.real(3), p.realOr(4, kTurn)};
  if (angles.max <= angles.min) angles.max += kTurn;
  if (!(angles.length() > 0)) throw InvalidArgument("its end angle comes before its start");
  if (angles.length() > kWholeTurn)
    angles = anglesUnder({angles.min, angles.min + kTurn}, wanted.min.y, wanted.max.y);
  FilePatch::Axis about = angleAxis(Arcs(angles), angles, 1);
  about.middleAngle = angles.at(0.5);
  return {transposed(revolve(curve, axis.origin, axis.axis, Arcs(angles),
                             kOnAxis * boxOf(curve.points()).diagonal())),
          {std::move(along), std::move(about)}};
}

FilePatch tabulatedPatch(const Entity& entity, const Parameters& p) {
  const JoinedCurve directrix(entity.follow(p.integer(1)), Mat4(1));
  const Curve& curve = directrix.edge().curve;
  const Vec3 step = pointFrom(p, 2) - curve.pointAt(curve.domain().min);
  return {brep::extruded(curve, step, {0, 1}), {FilePatch::Axis{[directrix](double u) {
            return directrix.toSpline(directrix.edge().curve.domain().at(u));
          }}}};
}

/// An offset that is again a cylinder, a cone, a sphere or a torus is found as that within the error of its
/// fit.
FilePatch offsetPatch(FilePatch base, const Parameters& p) {
  // Of the size: far below any tolerance, and fine enough for the shape to be recognised.
  constexpr double kAccuracy = 1e-9;
  const Surface& surface = base.surface;
  const auto [point, alongU, alongV] =
      surfaceDerivatives<1>(surface, {surface.u().domain().at(0.5), surface.v().domain().at(0.5)}, Vec3(0));
  const double side = glm::dot(glm::cross(alongU, alongV), pointFrom(p, 1)) < 0 ? -1 : 1;
  brep::FaceSurface fitted = brep::offsetBy(
      {surface}, side * p.real(4), kAccuracy * (boxOf(surface.points()).diagonal() + std::abs(p.real(4))));
  return {std::get<Surface>(std::move(fitted.geometry)), std::move(base.axes),
          base.approximationError + fitted.approximationError};
}

FilePatch nestedPatch(const Entity& entity, const Mat4& parent, const Box& wanted, int depth) {
  // An offset of an offset is rare already.
  constexpr int kDeepest = 3;
  if (depth > kDeepest) entity.fail("its surfaces refer to each other without end");
  if (!isSurface(entity)) entity.refuseAs("a surface");
  return entity.read([&](const Parameters& p) {
    const Mat4 matrix = parent * entity.matrix();
    const auto placed = [&](FilePatch patch) {
      if (matrix != Mat4(1)) patch.surface = transformed(patch.surface, matrix);
      patch.approximationError *= largestStretch(matrix);
      return patch;
    };
    const auto read = [&] {
      switch (entity.type()) {
        case Type::BSplineSurface:
          return FilePatch{bSplineSurfaceOf(entity, p, matrix)};
        case Type::ParametricSplineSurface:
          return FilePatch{parametricSplineSurfaceOf(p, matrix)};
        case Type::RuledSurface:
          return placed(ruledPatch(entity, p));
        case Type::SurfaceOfRevolution:
          return placed(revolvedPatch(entity, p, wanted));
        case Type::TabulatedCylinder:
          return placed(tabulatedPatch(entity, p));
        case Type::OffsetSurface:
          return placed(offsetPatch(nestedPatch(entity.follow(p.integer(5)), Mat4(1), wanted, depth + 1), p));
        default:
          return placed(analyticPatch(entity, p, wanted));
      }
    };
    FilePatch patch = read();
    cad::checkLimits(patch.surface.points());
    return patch;
  });
}

}  // namespace

Vec2 FilePatch::toSpline(Vec2 uv) const {
  for (const int axis : {0, 1})
    if (axes[axis].toSpline) uv[axis] = axes[axis].toSpline(uv[axis]);
  return uv;
}

Vec2 FilePatch::shiftFor(const Box& box) const {
  Vec2 shift(0);
  for (const int axis : {0, 1})
    if (const std::optional<double> middle = axes[axis].middleAngle)
      shift[axis] = brep::nearestRepeat(0, *middle - box.center()[axis], kTurn);
  return shift;
}

bool isAnalytic(const Entity& entity) {
  return entity.type() == Type::Plane ||
         (Type::PlaneSurface <= entity.type() && entity.type() <= Type::ToroidalSurface &&
          static_cast<int>(entity.type()) % 2 == 0);
}

bool isSurface(const Entity& entity) {
  constexpr std::array kBounded{Type::ParametricSplineSurface, Type::RuledSurface,
                                Type::SurfaceOfRevolution,     Type::TabulatedCylinder,
                                Type::BSplineSurface,          Type::OffsetSurface};
  return isAnalytic(entity) || std::ranges::count(kBounded, entity.type()) > 0;
}

FilePatch patchOf(const Entity& entity, const Mat4& matrix, const Box& wanted) {
  return nestedPatch(entity, matrix, wanted, 0);
}

brep::FaceSurface analyticSurfaceOf(const Entity& entity, const Mat4& matrix, std::span<const Vec3> reach) {
  return entity.read([&](const Parameters& p) {
    const Mat4 whole = matrix * entity.matrix();
    const brep::AnalyticSurface given = givenSurface(entity, p);
    const SurfaceShape shape = transformed(
        SurfaceShape{given.kind, given.axes.origin, given.axes.z, given.radius, given.minorRadius}, whole);
    if (shape.kind == SurfaceKind::Spline)
      throw cad::UnknownEntity(entity.place() + ": its matrix does not keep its shape");
    const brep::Axes axes = brep::axesAlong(shape.origin, shape.axis, glm::dmat3(whole) * given.axes.x);
    brep::FaceSurface surface =
        given.kind == SurfaceKind::Cone ? brep::coneThrough(axes, shape.radius, given.halfAngle, reach)
        : given.kind == SurfaceKind::Torus
            ? brep::torusThrough(axes, shape.radius, shape.minorRadius, std::nullopt, reach)
            : brep::FaceSurface{brep::AnalyticSurface{given.kind, axes, shape.radius}};
    surface.reversed = surface.reversed != (given.kind != SurfaceKind::Plane && mirrors(whole));
    return surface;
  });
}

std::optional<brep::FaceSurface> analyticOffsetOf(const Entity& entity, const Mat4& matrix,
                                                  std::span<const Vec3> reach) {
  return entity.read([&](const Parameters& p) -> std::optional<brep::FaceSurface> {
    const Entity base = entity.follow(p.integer(5));
    if (!isAnalytic(base)) return std::nullopt;
    const Mat4 whole = matrix * entity.matrix();
    const brep::FaceSurface surface = analyticSurfaceOf(base, whole, reach);
    const auto& analytic = std::get<brep::AnalyticSurface>(surface.geometry);
    // The indicator is a normal at a point that only a plane leaves no doubt about.
    const bool opposed = analytic.kind == SurfaceKind::Plane
                             ? glm::dot(glm::dmat3(whole) * pointFrom(p, 1), analytic.axes.z) < 0
                             : mirrors(whole);
    return brep::offsetBy(surface, (opposed ? -1 : 1) * p.real(4) * largestStretch(whole), 0);
  });
}

}  // namespace carreau::iges
