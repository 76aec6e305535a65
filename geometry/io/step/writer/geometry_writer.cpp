#include "geometry/io/step/writer/geometry_writer.hpp"

#include "geometry/brep/swept_surfaces.hpp"

#include <algorithm>

namespace carreau::step {
namespace {

struct DistinctKnots {
  explicit DistinctKnots(const KnotVector& knots) {
    for (const double knot : knots.knots()) {
      if (values.empty() || knot != values.back()) {
        values.push_back(knot);
        multiplicities.push_back(0);
      }
      ++multiplicities.back();
    }
  }

  std::vector<double> values;
  std::vector<int> multiplicities;
};

Reference writeDirection(RecordWriter& records, const Vec3& direction) {
  return records.add("DIRECTION", "''", direction);
}

Reference writeSpline(RecordWriter& records, const Curve& curve, Quoted name, bool isPath = false) {
  std::vector<Reference> points;
  for (const Vec3& point : curve.points())
    points.push_back(isPath ? records.add("CARTESIAN_POINT", "''", std::array{point.x, point.y})
                            : writePoint(records, point));
  const DistinctKnots knots(curve.knots());
  const int degree = curve.knots().degree();
  if (!curve.isRational())
    return records.add("B_SPLINE_CURVE_WITH_KNOTS", name, degree, points, ".UNSPECIFIED.", false, ".U.",
                       knots.multiplicities, knots.values, ".UNSPECIFIED.");
  return records.addComplex([&] {
    records.part("BOUNDED_CURVE");
    records.part("B_SPLINE_CURVE", degree, points, ".UNSPECIFIED.", false, ".U.");
    records.part("B_SPLINE_CURVE_WITH_KNOTS", knots.multiplicities, knots.values, ".UNSPECIFIED.");
    records.part("CURVE");
    records.part("GEOMETRIC_REPRESENTATION_ITEM");
    records.part("RATIONAL_B_SPLINE_CURVE", curve.weights());
    records.part("REPRESENTATION_ITEM", name);
  });
}

// The file has v running fastest.
Reference writeGeometry(RecordWriter& records, const Surface& surface) {
  const std::size_t columns = surface.u().basisCount();
  std::vector<std::vector<Reference>> points(columns);
  std::vector<std::vector<double>> weights(columns);
  for (std::size_t i = 0; i < surface.points().size(); ++i) {
    points[i % columns].push_back(writePoint(records, surface.points()[i]));
    if (surface.isRational()) weights[i % columns].push_back(surface.weights()[i]);
  }
  const DistinctKnots u(surface.u());
  const DistinctKnots v(surface.v());
  const std::array degrees{surface.u().degree(), surface.v().degree()};
  if (!surface.isRational())
    return records.add("B_SPLINE_SURFACE_WITH_KNOTS", "''", degrees[0], degrees[1], points, ".UNSPECIFIED.",
                       false, false, ".U.", u.multiplicities, v.multiplicities, u.values, v.values,
                       ".UNSPECIFIED.");
  return records.addComplex([&] {
    records.part("BOUNDED_SURFACE");
    records.part("B_SPLINE_SURFACE", degrees[0], degrees[1], points, ".UNSPECIFIED.", false, false, ".U.");
    records.part("B_SPLINE_SURFACE_WITH_KNOTS", u.multiplicities, v.multiplicities, u.values, v.values,
                 ".UNSPECIFIED.");
    records.part("GEOMETRIC_REPRESENTATION_ITEM");
    records.part("RATIONAL_B_SPLINE_SURFACE", weights);
    records.part("REPRESENTATION_ITEM", "''");
    records.part("SURFACE");
  });
}

Reference writeTrimmed(RecordWriter& records, Reference curve, Interval range, std::string_view name) {
  const auto trim = [](double parameter) {
    std::string text = "(PARAMETER_VALUE(";
    cad::appendReal(text, parameter);
    return text + "))";
  };
  return records.add("TRIMMED_CURVE", Quoted{name}, curve, trim(range.min), trim(range.max), true,
                     ".PARAMETER.");
}

/// The inner sheet of a torus that passes through its axis. The standard has a flag for it, which Open
/// CASCADE ignores.
Reference writeLemon(RecordWriter& records, const brep::AnalyticSurface& torus) {
  const auto& [origin, x, y, z] = torus.axes;
  const double reach = std::acos(std::min(-torus.radius / torus.minorRadius, 1.0));
  const Vec3 start = x * std::cos(reach) - z * std::sin(reach);
  const Reference circle =
      records.add("CIRCLE", "''", writeAxes(records, brep::axesAlong(origin + torus.radius * x, -y, start)),
                  torus.minorRadius);
  const Reference meridian = writeTrimmed(records, circle, {0, 2 * reach}, "");
  const Reference center = writePoint(records, origin);
  return records.add("SURFACE_OF_REVOLUTION", "''", meridian,
                     records.add("AXIS1_PLACEMENT", "''", center, writeDirection(records, z)));
}

Reference writeGeometry(RecordWriter& records, const brep::AnalyticSurface& surface) {
  if (surface.kind == SurfaceKind::Torus && surface.radius < 0) return writeLemon(records, surface);
  const Reference axes = writeAxes(records, surface.axes);
  switch (surface.kind) {
    case SurfaceKind::Plane:
      return records.add("PLANE", "''", axes);
    case SurfaceKind::Cylinder:
      return records.add("CYLINDRICAL_SURFACE", "''", axes, surface.radius);
    case SurfaceKind::Cone:
      return records.add("CONICAL_SURFACE", "''", axes, surface.radius, surface.halfAngle);
    case SurfaceKind::Sphere:
      return records.add("SPHERICAL_SURFACE", "''", axes, surface.radius);
    default:
      return surface.radius >= surface.minorRadius
                 ? records.add("TOROIDAL_SURFACE", "''", axes, surface.radius, surface.minorRadius)
                 : records.add("DEGENERATE_TOROIDAL_SURFACE", "''", axes, surface.radius, surface.minorRadius,
                               true);
  }
}

brep::Axes axesOfCircle(const cad::ExportedCurve& curve) {
  return brep::axesAlong(curve.shape.origin, curve.shape.axis, curve.start() - curve.shape.origin);
}

}  // namespace

Reference writePoint(RecordWriter& records, const Vec3& point) {
  return records.add("CARTESIAN_POINT", "''", point);
}

// Records are numbered as they are added, so each is added in a statement of its own, whose order is fixed.
Reference writeAxes(RecordWriter& records, const brep::Axes& axes) {
  const Reference origin = writePoint(records, axes.origin);
  const Reference z = writeDirection(records, axes.z);
  return records.add("AXIS2_PLACEMENT_3D", "''", origin, z, writeDirection(records, axes.x));
}

Reference writeCurve(RecordWriter& records, const cad::ExportedCurve& curve, std::string_view name) {
  if (curve.shape.kind == CurveKind::Spline) return writeSpline(records, curve.curve, {name});
  if (curve.shape.kind == CurveKind::Circle)
    return records.add("CIRCLE", Quoted{name}, writeAxes(records, axesOfCircle(curve)), curve.shape.radius);
  const Reference start = writePoint(records, curve.start());
  return records.add("LINE", Quoted{name}, start,
                     records.add("VECTOR", "''", writeDirection(records, curve.shape.axis), 1.0));
}

Reference writeBoundedCurve(RecordWriter& records, const cad::ExportedCurve& curve, std::string_view name) {
  if (curve.shape.kind == CurveKind::Spline) return writeCurve(records, curve, name);
  return writeTrimmed(records, writeCurve(records, curve), {0, curve.sweep()}, name);
}

Reference writePath(RecordWriter& records, const Curve& path) {
  return writeSpline(records, path, {}, true);
}

Reference writeSurface(RecordWriter& records, const std::variant<brep::AnalyticSurface, Surface>& surface) {
  return std::visit([&](const auto& geometry) { return writeGeometry(records, geometry); }, surface);
}

}  // namespace carreau::step
