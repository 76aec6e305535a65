// A part as CAD files hold it: bodies of faces, with loops of shared edges between shared vertices.
#pragma once

#include "geometry/brep/brep.hpp"
#include "geometry/io/cad/exported_curve.hpp"

#include <carreau/io.hpp>

namespace carreau::cad {

struct ExportedEdge {
  ExportedCurve curve;
  std::array<std::uint32_t, 2> vertices{};
};

struct ExportedFace {
  const Face* source = nullptr;
  /// The face's own spline, if it is needed or nothing else is known.
  std::variant<brep::AnalyticSurface, Surface> surface;
  /// The outer side is opposite to the normal of `surface`.
  bool reversed = false;
  /// The outer one first. Each has the face on its left, seen from the side of the surface's normal. Poles
  /// are left out.
  std::vector<brep::EdgeLoop> loops;
  /// On a spline, which readers may project onto wrongly: each use of an edge in the surface's parameters. It
  /// runs with the edge, by a line's length, a circle's angle, or a spline's own parameter.
  std::vector<std::vector<Curve>> paths;
};

struct ExportedBody {
  std::string name;
  bool solid = false;
  /// A solid's outer shell comes before its voids, whose outer sides face into them.
  std::vector<std::vector<ExportedFace>> shells;
};

struct ExportedWire {
  const Wire* source = nullptr;
  ExportedCurve curve;
};

/// Points into the part.
struct ExportedPart {
  const Part* source = nullptr;
  std::vector<Vec3> vertices;
  /// None for those that no face uses.
  std::vector<std::optional<ExportedEdge>> edges;
  std::vector<ExportedBody> bodies;
  std::vector<ExportedWire> wires;
  std::size_t turnedFaces = 0;
  int highestDegree = 0;
};

struct ExportOptions {
  /// Tori that reach their axis are written as such, not as splines.
  bool holelessTori = false;
  /// ExportedFace::paths are made.
  bool paths = false;
};

/// Faces are joined as a mesh joins them, and closed shells become solids. Throws InvalidArgument for a face
/// that has no such form.
std::vector<ExportedPart> exportParts(std::span<const Part* const> parts, const ExportOptions& options,
                                      Warnings& warnings);

}  // namespace carreau::cad
