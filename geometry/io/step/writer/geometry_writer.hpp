// Points, curves and surfaces as the entities of ISO 10303-42.
#pragma once

#include "geometry/io/cad/exported_part.hpp"
#include "geometry/io/step/writer/record_writer.hpp"

namespace carreau::step {

Reference writePoint(RecordWriter& records, const Vec3& point);
Reference writeAxes(RecordWriter& records, const brep::Axes& axes);
/// A line or a circle is written whole, and starts where the curve does.
Reference writeCurve(RecordWriter& records, const cad::ExportedCurve& curve, std::string_view name = "");
/// With ends of its own.
Reference writeBoundedCurve(RecordWriter& records, const cad::ExportedCurve& curve, std::string_view name);
/// In a surface's parameters.
Reference writePath(RecordWriter& records, const Curve& path);
Reference writeSurface(RecordWriter& records, const std::variant<brep::AnalyticSurface, Surface>& surface);

}  // namespace carreau::step
