// A boundary representation as CAD files give it: surfaces, and loops of directed edges in space, with no
// curves in the surfaces' parameters. Readers fill these in, and part_builder.hpp turns them into trimmed
// splines.
#pragma once

#include <carreau/model.hpp>

#include <cstdint>
#include <variant>

namespace carreau::brep {

/// Right-handed, with axes of unit length.
struct Axes {
  Vec3 toLocal(const Vec3& point) const {
    const Vec3 offset = point - origin;
    return {glm::dot(offset, x), glm::dot(offset, y), glm::dot(offset, z)};
  }
  Vec3 toWorld(const Vec3& local) const { return origin + (local.x * x + local.y * y + local.z * z); }

  Vec3 origin{0};
  Vec3 x{1, 0, 0};
  Vec3 y{0, 1, 0};
  Vec3 z{0, 0, 1};
};

/// A plane, whose u and v run along x and y; or a surface around z, whose u is the angle from x. Then v is
/// the height on a cylinder or a cone, and the angle from the equator on a sphere or a torus. Su x Sv points
/// away from the axis, the centre, or the tube's centre line. The dimensions are as in SurfaceShape.
struct AnalyticSurface {
  SurfaceKind kind = SurfaceKind::Plane;
  Axes axes;
  double radius = 0;
  double minorRadius = 0;
  double halfAngle = 0;
};

struct FaceSurface {
  std::variant<AnalyticSurface, Surface> geometry;
  /// The file's normal is opposite to Su x Sv.
  bool reversed = false;
  /// As in Face.
  double approximationError = 0;
};

/// A face whose edges all lie on one line of its surface.
class NoArea : public InvalidArgument {
public:
  NoArea() : InvalidArgument("it has no area") {}
};

struct DirectedEdge {
  std::uint32_t edge = 0;
  bool reversed = false;

  bool operator==(const DirectedEdge&) const = default;
};

/// Seen from the face's outer side, the face lies to the left of it.
using EdgeLoop = std::vector<DirectedEdge>;

}  // namespace carreau::brep
