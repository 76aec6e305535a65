// IGES's surfaces: as splines with the file's parameters, and in the forms that the face builder takes.
#pragma once

#include "geometry/brep/brep.hpp"
#include "geometry/io/iges/iges_file.hpp"

#include <functional>

namespace carreau::iges {

/// A surface, or a rectangle of one that has no end. Its u and v are the file's, so Su x Sv is the file's
/// normal.
struct FilePatch {
  /// How one of the file's parameters gives the spline's.
  struct Axis {
    /// Empty if they are the same.
    std::function<double(double)> toSpline;
    /// Set for an angle, to which exporters add whole turns as they please: the middle of its range.
    std::optional<double> middleAngle;
  };

  Vec2 toSpline(Vec2 uv) const;
  /// The whole turns that bring a path with this box into the range.
  Vec2 shiftFor(const Box& box) const;

  Surface surface;
  std::array<Axis, 2> axes;
  double approximationError = 0;
};

bool isSurface(const Entity& entity);
/// Whether it is a plane or another of the surfaces that have no range of their own.
bool isAnalytic(const Entity& entity);

/// `matrix` is applied after the entity's own. `wanted` holds the parameters in use, and is needed only if
/// the surface has no end, or goes all the way round.
FilePatch patchOf(const Entity& entity, const Mat4& matrix, const Box& wanted = {});

/// Of an entity that isAnalytic. `reach` holds points on the face's edges.
brep::FaceSurface analyticSurfaceOf(const Entity& entity, const Mat4& matrix, std::span<const Vec3> reach);

/// None unless the entity is an offset of one that isAnalytic.
std::optional<brep::FaceSurface> analyticOffsetOf(const Entity& entity, const Mat4& matrix,
                                                  std::span<const Vec3> reach);

}  // namespace carreau::iges
