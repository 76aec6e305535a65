// GeometryReader's surfaces, and the curves that are given only in their parameters.
#include "geometry/brep/chart.hpp"
#include "geometry/brep/face_builder.hpp"
#include "geometry/brep/offset_surface.hpp"
#include "geometry/brep/swept_surfaces.hpp"
#include "geometry/io/step/faults.hpp"
#include "geometry/io/step/geometry_reader.hpp"
#include "geometry/io/step/splines.hpp"
#include "geometry/model/extent.hpp"
#include "geometry/spline/approximate.hpp"

#include <carreau/edit.hpp>

#include <algorithm>
#include <numbers>

namespace carreau::step {
namespace {

/// In millimetres: a hundredth of the finest tolerance that is usual.
constexpr double kFitAccuracy = 1e-5;

/// A surface with the file's own parameters, which pcurves and rectangular trims are given in.
class FileParameters {
public:
  /// Throws UnknownEntity unless the surface is an elementary one or a spline.
  FileParameters(const Entity& entity, brep::FaceSurface surface, const Units& units)
      : surface_(std::move(surface)) {
    const auto* analytic = std::get_if<brep::AnalyticSurface>(&surface_.geometry);
    const bool keepsParameters = analytic == nullptr
                                     ? isSplineSurface(entity) || entity.is("OFFSET_SURFACE")
                                     : !surface_.reversed && analytic->radius >= 0 &&
                                           entity[1].entity().is("AXIS2_PLACEMENT_3D") &&
                                           axesOf(entity[1].entity(), units).z == analytic->axes.z;
    if (!keepsParameters)
      throw UnknownEntity(entity.place() + ": the parameters of this surface are not known");
    if (analytic == nullptr) {
      chart_ = brep::makeSplineChart(std::get<Surface>(surface_.geometry));
      return;
    }
    const bool isRound = analytic->kind == SurfaceKind::Sphere || analytic->kind == SurfaceKind::Torus;
    scale_ = {analytic->kind == SurfaceKind::Plane ? units.millimetres : units.radians,
              isRound ? units.radians : units.millimetres};
    if (analytic->kind != SurfaceKind::Plane) chart_ = brep::makeRevolvedChart(*analytic);
  }

  Vec3 pointAt(Vec2 uv) const {
    uv *= scale_;
    if (!chart_) return std::get<brep::AnalyticSurface>(surface_.geometry).axes.toWorld({uv, 0});
    for (const int axis : {0, 1})
      if (chart_->periods[axis] == 0)
        uv[axis] = std::clamp(uv[axis], chart_->domain[axis].min, chart_->domain[axis].max);
    return chart_->pointAt(uv);
  }

  /// `ends` are u1, u2, v1 and v2, with each pair in the order of a rising parameter.
  Surface rectangle(const std::array<double, 4>& ends) const {
    std::array<Interval, 2> ranges;
    for (const int axis : {0, 1}) {
      Interval& range = ranges[axis] = {ends[2 * axis] * scale_[axis], ends[2 * axis + 1] * scale_[axis]};
      if (range.max <= range.min && chart_ && chart_->periods[axis] > 0) range.max += chart_->periods[axis];
      if (range.max < range.min) std::swap(range.min, range.max);
    }
    const auto [u, v] = ranges;
    if (!chart_) return brep::planarPatch(std::get<brep::AnalyticSurface>(surface_.geometry).axes, u, v);
    Surface result = chart_->patch(ranges, 0).surface;
    for (const Direction direction : {Direction::U, Direction::V}) {
      const Interval range = direction == Direction::U ? u : v;
      const Interval domain = result.knots(direction).domain();
      result =
          restrictTo(result, direction, {std::max(range.min, domain.min), std::min(range.max, domain.max)});
    }
    return result;
  }

private:
  brep::FaceSurface surface_;
  /// None for a plane.
  std::unique_ptr<brep::Chart> chart_;
  Vec2 scale_{1};
};

std::vector<Vec3> noReach() {
  return {};
}

}  // namespace

bool isSurface(const Entity& entity) {
  const std::string_view type = entity.type();
  return type == "PLANE" || type.ends_with("_SURFACE") || type.starts_with("SURFACE_OF_") ||
         type == "SURFACE_REPLICA" || isSplineSurface(entity);
}

brep::AnalyticSurface GeometryReader::analyticSurface(const Entity& entity, SurfaceKind kind) const {
  return {kind, axesOf(entity[1].entity(), units_),
          kind == SurfaceKind::Plane ? 0 : positiveLength(entity, 2)};
}

brep::FaceSurface GeometryReader::surface(const Entity& entity, const Reach& reach) {
  const Visit visit(*this, entity);
  const std::string_view type = entity.type();
  const auto length = [&](std::size_t position) { return entity[position].real() * units_.millimetres; };
  if (type == "PLANE") return {analyticSurface(entity, SurfaceKind::Plane)};
  if (type == "CYLINDRICAL_SURFACE") return {analyticSurface(entity, SurfaceKind::Cylinder)};
  if (type == "SPHERICAL_SURFACE") return {analyticSurface(entity, SurfaceKind::Sphere)};
  if (type == "CONICAL_SURFACE")
    return brep::coneThrough(axesOf(entity[1].entity(), units_), length(2), entity[3].real() * units_.radians,
                             reach());
  if (type == "TOROIDAL_SURFACE" || type == "DEGENERATE_TOROIDAL_SURFACE")
    return brep::torusThrough(axesOf(entity[1].entity(), units_), length(2), positiveLength(entity, 3),
                              type == "TOROIDAL_SURFACE" ? std::nullopt : std::optional(entity[4].flag()),
                              std::abs(length(2)) < length(3) ? reach() : noReach());
  if (isSplineSurface(entity)) return {splineSurfaceOf(entity, units_)};
  if (type == "SURFACE_OF_LINEAR_EXTRUSION")
    return brep::extrusionThrough(boundedCurve(entity[1].entity()), vectorOf(entity[2].entity(), units_),
                                  reach());
  if (type == "SURFACE_OF_REVOLUTION") {
    const brep::Axes axis = axesOf(entity[2].entity(), units_);
    return brep::revolutionThrough(boundedCurve(entity[1].entity()), axis.origin, axis.z, reach());
  }
  if (type == "OFFSET_SURFACE")
    return brep::offsetBy(surface(entity[1].entity(), reach), length(2), kFitAccuracy);
  if (type != "RECTANGULAR_TRIMMED_SURFACE" && type != "CURVE_BOUNDED_SURFACE")
    refuseType(entity, "a surface");
  brep::FaceSurface basis = surface(entity[1].entity(), reach);
  if (type == "RECTANGULAR_TRIMMED_SURFACE" && entity[6].flag() != entity[7].flag())
    basis.reversed = !basis.reversed;
  return basis;
}

Face GeometryReader::wholeFace(const Entity& entity) {
  const brep::FaceSurface whole = surface(entity, noReach);
  if (entity.type() != "RECTANGULAR_TRIMMED_SURFACE") return brep::buildFace(whole, {}, false, {}).face;
  const Entity basis = entity[1].entity();
  std::array ends{entity[2].real(), entity[3].real(), entity[4].real(), entity[5].real()};
  for (const std::size_t axis : {0, 1})
    if (!entity[6 + axis].flag()) std::swap(ends[2 * axis], ends[2 * axis + 1]);
  return {.surface = FileParameters(basis, surface(basis, noReach), units_).rectangle(ends),
          .reversed = whole.reversed,
          .approximationError = whole.approximationError,
          .shape = brep::shapeOf(whole)};
}

Curve GeometryReader::imageOfPcurve(const Entity& pcurve) {
  // A smooth image needs a few. A path that leaps about is not followed further.
  constexpr int kHalvingsPerSpan = 200;
  const Entity basis = pcurve[1].entity();
  const FileParameters parameters(basis, surface(basis, noReach), units_);
  const Entity definition = representationAttribute(pcurve[2].entity(), 1)[0].entity();
  if (definition.is("LINE")) throw UnknownEntity(pcurve.place() + ": the curve has no end");
  // A pcurve's own numbers have no unit.
  const Units units = std::exchange(units_, {1, units_.radians});
  std::optional<Curve> path;
  const std::optional<Fault> fault = faultOf(definition, [&] { path = boundedCurve(definition).curve; });
  units_ = units;
  if (fault) throw InvalidArgument(fault->cause);
  const auto image = [&](double t) { return parameters.pointAt(path->pointAt(t)); };
  const FitTest fits = [&](double t, const Vec3& fitted) {
    return glm::distance(fitted, image(t)) <= kFitAccuracy / 10;
  };
  return approximateByQuintics(image, path->knots().breakpoints(), fits, kHalvingsPerSpan);
}

}  // namespace carreau::step
