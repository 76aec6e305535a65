// A loose face before it is sewn: its surface, and its borders in space.
#pragma once

#include "geometry/brep/face_builder.hpp"
#include "geometry/io/cad/findings.hpp"
#include "geometry/io/iges/boundaries.hpp"

namespace carreau::iges {

/// The file's curves in space are the borders where it has them, and the trims will be projected. Otherwise
/// the trims are the file's, and the borders are their images.
struct FaceDraft {
  std::vector<Edge> borders;

  /// Set for a face that is to be projected. `shape` is that of a surface which is kept as a spline.
  std::optional<brep::FaceSurface> surface;
  SurfaceShape shape;
  std::vector<brep::EdgeLoop> loops;
  /// Set unless the surface is closed in itself, and all loops are holes.
  std::optional<FileFace> enclosed;

  /// Set for any other. Its trims' edges are the borders.
  std::optional<Face> trimmed;
  /// Its one loop is only the border of its surface.
  bool isWhole = false;

  std::optional<cad::Fault> fault;
  bool isCollapsed = false;
};

FaceDraft draftOf(const FileFace& face);

/// For a face that is `enclosed`: the answer to the face builder's question.
bool liesOnLeft(const FaceDraft& draft);

/// In the form that the face builder takes, and analytic if it can be. `reach` holds points on the face's
/// edges.
brep::FaceSurface faceSurfaceOf(const Entity& surface, const Mat4& matrix,
                                const std::function<std::vector<Vec3>()>& reach);

}  // namespace carreau::iges
