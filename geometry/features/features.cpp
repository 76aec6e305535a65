// What one feature is, and how the centres, axes and planes of two lie to each other.
#include "geometry/brep/face_builder.hpp"
#include "geometry/brep/recognition.hpp"
#include "geometry/features/least_distance.hpp"
#include "geometry/measure/face_integrals.hpp"
#include "geometry/model/extent.hpp"
#include "geometry/model/placement.hpp"
#include "geometry/model/shape_transform.hpp"

#include <glm/trigonometric.hpp>

namespace carreau {
namespace {

/// The sine below which directions are parallel. Files round them to seven digits.
constexpr double kParallel = 1e-6;

Vec3 footOn(const Axis& axis, const Vec3& point) {
  return axis.origin + axis.direction * glm::dot(point - axis.origin, axis.direction);
}

Vec3 footOn(const Plane& plane, const Vec3& point) {
  return point - plane.normal * glm::dot(point - plane.point, plane.normal);
}

/// All but the length or the area.
Dimensions shapeDimensions(const Edge& edge) {
  const CurveShape shape =
      edge.shape.kind == CurveKind::Spline ? brep::recognisedShape(edge.curve) : edge.shape;
  Dimensions result{.curve = shape.kind};
  if (shape.kind == CurveKind::Line) {
    const Interval domain = edge.curve.domain();
    result.axis = {(edge.curve.pointAt(domain.min) + edge.curve.pointAt(domain.max)) / 2.0, shape.axis};
  } else if (shape.kind == CurveKind::Circle) {
    result.radius = shape.radius;
    result.center = shape.origin;
    result.axis = {shape.origin, shape.axis};
  }
  return result;
}

SurfaceShape shapeOrRecognised(const Face& face) {
  if (face.shape.kind != SurfaceKind::Spline) return face.shape;
  const std::optional<brep::FaceSurface> found = brep::recognisedSurface(face.surface);
  if (!found) return {};
  SurfaceShape shape = brep::shapeOf(*found);
  if (shape.kind == SurfaceKind::Plane && found->reversed) shape.axis = -shape.axis;
  return shape;
}

Dimensions faceDimensions(const Face& face) {
  const Box box = boxOf(face.surface.points());
  const double unit = box.diagonal() > 0 ? box.diagonal() : 1;
  const FaceIntegrals sums = integrateFace(face, box.center(), unit, MeasureOptions().tolerance);
  const double area = sums.value[kArea];
  const Vec3 centroid = box.center() + (area > 0 ? sums.vector(kArea + 1) / area * unit : Vec3(0));

  const SurfaceShape shape = shapeOrRecognised(face);
  Dimensions result{.surface = shape.kind, .area = area};
  using enum SurfaceKind;
  if (shape.kind == Plane) result.plane = {centroid, face.reversed ? -shape.axis : shape.axis};
  if (shape.kind == Cylinder || shape.kind == Sphere || shape.kind == Torus)
    result.radius = std::abs(shape.radius);
  if (shape.kind == Sphere || shape.kind == Torus) result.center = shape.origin;
  if (shape.kind == Cylinder || shape.kind == Cone || shape.kind == Torus)
    result.axis = {footOn(Axis{shape.origin, shape.axis}, centroid), shape.axis};
  if (shape.kind == Torus) result.minorRadius = shape.minorRadius;
  if (shape.kind == Cone) result.halfAngle = glm::degrees(shape.halfAngle);
  return result;
}

Separation betweenAxes(const Axis& first, const Axis& second) {
  const Vec3 normal = glm::cross(first.direction, second.direction);
  Vec3 from = first.origin;
  if (glm::length(normal) > kParallel)
    from += first.direction * (glm::dot(glm::cross(second.origin - first.origin, second.direction), normal) /
                               glm::dot(normal, normal));
  return {from, footOn(second, from)};
}

std::optional<Separation> fromCenter(const Dimensions& first, const Dimensions& second) {
  if (first.center && second.center) return {{*first.center, *second.center}};
  if (first.center && second.plane) return {{*first.center, footOn(*second.plane, *first.center)}};
  return std::nullopt;
}

std::optional<Separation> fromAxisOrPlane(const Dimensions& first, const Dimensions& second) {
  if (first.axis && second.axis) return betweenAxes(*first.axis, *second.axis);
  if (first.axis && second.center) return {{footOn(*first.axis, *second.center), *second.center}};
  if (!second.plane) return std::nullopt;
  if (first.axis && std::abs(glm::dot(first.axis->direction, second.plane->normal)) <= kParallel)
    return {{first.axis->origin, footOn(*second.plane, first.axis->origin)}};
  if (first.plane && glm::length(glm::cross(first.plane->normal, second.plane->normal)) <= kParallel)
    return {{first.plane->point, footOn(*second.plane, first.plane->point)}};
  return std::nullopt;
}

std::optional<Separation> eitherWay(decltype(fromCenter)& find, const Dimensions& one,
                                    const Dimensions& other) {
  if (const std::optional<Separation> forward = find(one, other)) return forward;
  if (const std::optional<Separation> back = find(other, one)) return {{back->to, back->from}};
  return std::nullopt;
}

std::optional<double> angleBetween(const Dimensions& first, const Dimensions& second) {
  if (!(first.axis || first.plane) || !(second.axis || second.plane)) return std::nullopt;
  const Vec3 a = first.axis ? first.axis->direction : first.plane->normal;
  const Vec3 b = second.axis ? second.axis->direction : second.plane->normal;
  const double sine = glm::length(glm::cross(a, b));
  const double cosine = std::abs(glm::dot(a, b));
  const bool areAlike = first.axis.has_value() == second.axis.has_value();
  return glm::degrees(areAlike ? std::atan2(sine, cosine) : std::atan2(cosine, sine));
}

}  // namespace

Feature placedFeature(Feature feature, const Mat4& worldFromPart) {
  if (Vec3* point = std::get_if<Vec3>(&feature)) *point = transformed(worldFromPart, *point);
  if (Edge* edge = std::get_if<Edge>(&feature)) transformInPlace(*edge, worldFromPart);
  if (Face* face = std::get_if<Face>(&feature)) transformInPlace(*face, worldFromPart);
  return feature;
}

Dimensions dimensionsOf(const Feature& feature) {
  if (const Face* face = std::get_if<Face>(&feature)) return faceDimensions(*face);
  if (const Edge* edge = std::get_if<Edge>(&feature)) {
    Dimensions result = shapeDimensions(*edge);
    result.length = arcLength(edge->curve).value;
    return result;
  }
  const Vec3& point = std::get<Vec3>(feature);
  if (!std::isfinite(point.x + point.y + point.z)) throw InvalidArgument("a point to measure must be finite");
  return {.center = point};
}

Relation relationOf(const Feature& first, const Feature& second) {
  const Dimensions a = dimensionsOf(first);
  const Dimensions b = dimensionsOf(second);
  return {leastSeparation(first, second), eitherWay(fromCenter, a, b), eitherWay(fromAxisOrPlane, a, b),
          angleBetween(a, b)};
}

}  // namespace carreau
