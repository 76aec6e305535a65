// Trimmed faces, the parts that they form, and the instances that place those.
#pragma once

#include <carreau/spline.hpp>

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace carreau {

/// The largest magnitude of a model's coordinates. Areas and curvatures of larger ones overflow a double.
inline constexpr double kMaxCoordinate = 1e50;

/// sRGB components and opacity, each from 0 to 1.
struct Color {
  float red = 0;
  float green = 0;
  float blue = 0;
  float alpha = 1;

  bool operator==(const Color&) const = default;
};

enum class SurfaceKind { Spline, Plane, Cylinder, Cone, Sphere, Torus };

/// What a face's surface is, where the file says more than that it is a spline. In the part's coordinates. A
/// member that the kind does not use is 0. Whoever changes the surface's shape must reset this.
struct SurfaceShape {
  SurfaceKind kind = SurfaceKind::Spline;
  /// A point of a plane, the centre of a sphere or a torus, or a point on the axis of the others.
  Vec3 origin{0};
  /// Of unit length: the normal of a plane, along Su x Sv, or the axis of the others.
  Vec3 axis{0};
  /// A cone's is that at `origin`. A torus's is that of the tube's centre line; it is negative for the inner,
  /// lemon-shaped sheet of a torus that passes through its axis.
  double radius = 0;
  /// Of a torus's tube.
  double minorRadius = 0;
  /// Between a cone's axis and its side, in radians. The cone widens along `axis`.
  double halfAngle = 0;

  bool operator==(const SurfaceShape&) const = default;
};

enum class CurveKind { Spline, Line, Circle };

/// The same for a curve.
struct CurveShape {
  CurveKind kind = CurveKind::Spline;
  /// A point of a line, or the centre of a circle.
  Vec3 origin{0};
  /// Of unit length: the direction in which a line runs, or about which a circle runs counter-clockwise.
  Vec3 axis{0};
  double radius = 0;

  bool operator==(const CurveShape&) const = default;
};

/// A curve in space along which trimmed faces meet. They share it by its index in their Part.
struct Edge {
  Curve curve;
  CurveShape shape;
};

/// One piece of a face's border.
struct Trim {
  /// In the surface's parameters: x is u, y is v, and z is ignored.
  Curve path;
  /// The edge that it follows, with the same domain as `path` and the same point at each parameter.
  /// None where it collapses to a pole, or in a whole loop whose neighbours are not known.
  std::optional<std::size_t> edge;
  /// The loop runs through `path` from its end to its start.
  bool reversed = false;
  /// `path` was derived from the edge. Where it strays from the edge's nearest points on the surface, meshing
  /// counts that as its own error, not as a gap in the model.
  bool projected = false;
};

/// Trims in order, each starting where the one before it ends, and the first where the last ends.
using Loop = std::vector<Trim>;

struct Face {
  Surface surface;
  /// The face is what an odd number of loops enclose, whatever their order and direction. With no loops
  /// it is the whole surface. Borders without edges join those in the same part that they coincide with.
  std::vector<Loop> loops;
  /// The outer side is that of Su x Sv, or the opposite one if this is set.
  bool reversed = false;
  std::string name;
  std::optional<Color> color;
  /// How far `surface` may be from a file's surface that has no exact spline form. Meshing counts it.
  double approximationError = 0;
  SurfaceShape shape;
};

/// A curve that stands alone.
struct Wire {
  Curve curve;
  std::string name;
  std::optional<Color> color;
  CurveShape shape;
};

/// Faces that belong together: a solid with its voids, or a sheet.
struct Body {
  std::string name;
  /// Indices in the Part. No face is in two bodies.
  std::vector<std::size_t> faces;
  /// The faces are meant to enclose a volume, so meshing reports it if they do not.
  bool solid = false;
};

enum class ObjectKind { Face, Wire };

/// Geometry in coordinates of its own, which instances place.
struct Part {
  std::string name;
  std::vector<Face> faces;
  std::vector<Wire> wires;
  std::vector<Edge> edges;
  std::optional<Color> color;
  /// How faces and wires alternate in the file, one entry for each. Empty means faces first.
  std::vector<ObjectKind> order;
  /// As the file declares them. A face need not be in any.
  std::vector<Body> bodies;
};

/// A node of the assembly tree. One without a part only groups its children.
struct Instance {
  std::string name;
  std::optional<std::size_t> part;
  /// An earlier instance.
  std::optional<std::size_t> parent;
  /// Affine and invertible. Under a mirror the outer side stays outside.
  Mat4 parentFromLocal{1};
  std::optional<Color> color;
};

/// An instance of a part, with its ancestors applied.
struct Placement {
  std::size_t instance = 0;
  std::size_t part = 0;
  Mat4 worldFromPart{1};
  /// The nearest instance's colour, or else the part's. A face's or a wire's own colour wins over it.
  std::optional<Color> color;
};

/// Where to find a face or a wire.
struct ObjectRef {
  std::size_t part = 0;
  ObjectKind kind = ObjectKind::Face;
  std::size_t index = 0;
};

enum class Unit { Unspecified, Millimetre };

/// Parts and their instances: what readers make, and what meshing and drawing take. Immutable.
class Model {
public:
  Model() = default;
  /// Checks every index, coordinate and transform, but not that loops close, and throws InvalidArgument for
  /// the first fault. With no instances, each part is placed once, as it is.
  explicit Model(std::vector<Part> parts, std::vector<Instance> instances = {},
                 Unit unit = Unit::Unspecified);
  /// One part that holds the surface or the curve.
  explicit Model(Surface surface);
  explicit Model(Curve curve);

  std::span<const Part> parts() const { return parts_; }
  std::span<const Instance> instances() const { return instances_; }
  std::span<const Placement> placements() const { return placements_; }
  Unit unit() const { return unit_; }

  /// Every part's faces and wires, in file order.
  std::vector<ObjectRef> objects() const;

private:
  std::vector<Part> parts_;
  std::vector<Instance> instances_;
  std::vector<Placement> placements_;
  Unit unit_ = Unit::Unspecified;
};

/// The box of the placed geometry itself, not of its control points. It is never too large, and falls
/// short by at most 0.01% of its diagonal.
Box boundingBox(const Model& model);

}  // namespace carreau
