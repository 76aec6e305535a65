// STEP's curves and surfaces (ISO 10303-42), in the forms that the face builder takes.
#pragma once

#include "geometry/brep/edge_builder.hpp"
#include "geometry/io/step/primitives.hpp"

#include <functional>

namespace carreau::step {

struct DirectedCurve {
  brep::WholeCurve whole;
  /// The file's curve runs against `whole`.
  bool reversed = false;
};

/// Points on a face's edges, asked for only where the surface needs them.
using Reach = std::function<std::vector<Vec3>()>;

/// For one edge or one face. It counts the entities that it visits, which ends any cycle among them.
class GeometryReader {
public:
  explicit GeometryReader(const Units& units) : units_(units) {}

  /// Looks through trimming, since an edge's vertices bound it.
  DirectedCurve wholeCurve(const Entity& entity);
  /// A curve with ends of its own, in the file's direction. A line without ends comes as one step of it.
  Edge boundedCurve(const Entity& entity);
  /// The segments of a composite curve, in order; or the curve itself.
  std::vector<Edge> segmentsOf(const Entity& entity);

  brep::FaceSurface surface(const Entity& entity, const Reach& reach);
  /// The part that a RECTANGULAR_TRIMMED_SURFACE keeps, or all of any other surface, as a face without loops.
  Face wholeFace(const Entity& entity);

private:
  class Visit;

  DirectedCurve curveOnSurface(const Entity& entity);
  Edge trimmedCurve(const Entity& entity);
  double trimParameter(const Value& trim, const brep::WholeCurve& curve, bool preferPoint) const;
  Curve imageOfPcurve(const Entity& pcurve);
  brep::AnalyticSurface analyticSurface(const Entity& entity, SurfaceKind kind) const;
  double positiveLength(const Entity& entity, std::size_t position) const;

  Units units_;
  int depth_ = 0;
  std::size_t visits_ = 0;
};

/// Whether a set's member is a surface, or a curve.
bool isSurface(const Entity& entity);
bool isCurve(const Entity& entity);

/// Counts one entity against the limits while it is being read.
class GeometryReader::Visit {
public:
  Visit(GeometryReader& reader, const Entity& entity);
  Visit(const Visit&) = delete;
  Visit& operator=(const Visit&) = delete;
  ~Visit() { --reader_.depth_; }

private:
  GeometryReader& reader_;
};

}  // namespace carreau::step
