#include "app/support/shape_summary.hpp"

#include "app/support/summary.hpp"
#include "geometry/support/shape_names.hpp"

#include <fmt/core.h>
#include <glm/trigonometric.hpp>
#include <nlohmann/json.hpp>

namespace carreau::app {

ShapeSummary::ShapeSummary(const Face& face) {
  const SurfaceShape& shape = face.shape;
  if (shape.kind == SurfaceKind::Spline) return;
  name = kindName(shape.kind);
  origin = shape.origin;
  if (shape.kind == SurfaceKind::Plane) {
    axis = face.reversed ? -shape.axis : shape.axis;
    return;
  }
  if (shape.kind != SurfaceKind::Sphere) axis = shape.axis;
  dimensions.emplace_back("radius", shape.radius);
  if (shape.kind == SurfaceKind::Cone) dimensions.emplace_back("half_angle", glm::degrees(shape.halfAngle));
  if (shape.kind == SurfaceKind::Torus) dimensions.emplace_back("minor_radius", shape.minorRadius);
}

ShapeSummary::ShapeSummary(const Wire& wire) {
  const CurveShape& shape = wire.shape;
  if (shape.kind == CurveKind::Spline) return;
  name = shape.kind == CurveKind::Line ? "line" : "circle";
  origin = shape.origin;
  axis = shape.axis;
  if (shape.kind == CurveKind::Circle) dimensions.emplace_back("radius", shape.radius);
}

void ShapeSummary::addTo(Json& object) const {
  object["shape"] = name;
  for (const auto& [key, value] : dimensions) object[key] = value;
  if (origin) object["origin"] = toJson(*origin);
  if (axis) object["axis"] = toJson(*axis);
}

std::string ShapeSummary::text() const {
  if (!origin) return "";
  std::string words = name;
  for (auto [key, value] : dimensions) {
    std::ranges::replace(key, '_', ' ');
    words += fmt::format(", {} {:g}", key, value);
  }
  if (!axis) return words;
  // Files write a coordinate axis with noise such as 6e-17, which would only lengthen the line.
  constexpr double kSteps = 1e6;
  const Vec3 shown = glm::round(*axis * kSteps) / kSteps + 0.0;
  return fmt::format("{}, axis ({:g}, {:g}, {:g})", words, shown.x, shown.y, shown.z);
}

}  // namespace carreau::app
