// Lengths, masses, curvatures, distances and sections of the exact splines, not of a mesh. A broken rule
// throws InvalidArgument.
#pragma once

#include <carreau/model.hpp>

#include <optional>
#include <variant>

namespace carreau {

/// The error is estimated, by comparing two Gauss rules. It is not a proven bound.
struct Estimate {
  double value = 0;
  double error = 0;
};

Estimate arcLength(const Curve& curve);
/// The parameters of `count` points, at least 2, that cut the curve into equal lengths, its ends included.
std::vector<double> equalLengthParameters(const Curve& curve, std::size_t count);

/// Points to the centre of curvature, and its length is the curvature. None where the curve stands still.
std::optional<Vec3> curvatureAt(const Curve& curve, double t);

/// Positive where the surface bends away from Su x Sv, as a sphere does from its outer normal.
struct SurfaceCurvature {
  double gaussian = 0;
  double mean = 0;
  /// The principal curvatures, and their unit directions.
  double max = 0;
  double min = 0;
  Vec3 maxDirection{0};
  Vec3 minDirection{0};
};

/// At a pole, that of a point 10^-5 of the way across the span. None where the surface has no area.
std::optional<SurfaceCurvature> curvatureAt(const Surface& surface, double u, double v);

struct MeasureOptions {
  /// The relative error aimed at.
  double tolerance = 1e-10;
  /// 0 means all. The result is the same for any number.
  int threads = 0;
};

/// Summed over all placements. Where solids overlap, both count.
struct Measures {
  /// Of the curves that stand alone.
  Estimate length;
  Estimate area;
  /// None if there is no face, or `openEdges` is above 0. Its error includes the effect of gaps at edges.
  std::optional<Estimate> volume;
  /// Of the parts that are closed, even if others are not.
  Estimate closedVolume;
  Vec3 centroid{0};
  /// 3 if it is the volume's centroid, 2 the area's, 1 the length's: the highest that there is.
  int centroidDimension = 0;
  double centroidError = 0;
  /// Edges at which a face has no neighbour, or one whose outer side disagrees.
  std::size_t openEdges = 0;
  /// Closed parts with a solid whose outer side faces inward, or a void whose side faces the material. A
  /// solid's volume counts as positive, and a void's as negative.
  std::size_t insideOutParts = 0;
  /// The tensor about the centroid, at density 1, of what the centroid is of. Products of inertia have a
  /// minus sign.
  Mat3 inertia{0};
  /// As boundingBox(), but the search goes on to a billionth of the size, or for a few milliseconds.
  Box box;
};

Measures measure(const Model& model, const MeasureOptions& options = {});

/// All are in the model's coordinates.
struct AssemblyMeasures {
  Measures whole;
  /// For each instance, with all that is below it.
  std::vector<Measures> instances;
  std::vector<Measures> placements;
  /// For each placement, and for each body of its part.
  std::vector<std::vector<Measures>> bodies;
};

/// A part is integrated once for all the instances that keep its shape.
AssemblyMeasures measureAssembly(const Model& model, const MeasureOptions& options = {});

/// What can be measured: a point, a curve or a face. For a Wire, give its curve and its shape as an Edge.
using Feature = std::variant<Vec3, Edge, Face>;

/// Carries a feature of a part to where a Placement puts it.
Feature placedFeature(Feature feature, const Mat4& worldFromPart);

/// What a feature is. Only the members that apply are set. Directions have unit length.
struct Dimensions {
  /// A spline counts as a line, a circle, a plane, a quadric or a torus if it is within 10^-7 of its size of
  /// one.
  std::optional<CurveKind> curve;
  std::optional<SurfaceKind> surface;
  std::optional<double> length;
  std::optional<double> area;
  /// Of a circle, a cylinder, a sphere, or a torus's centre line.
  std::optional<double> radius;
  /// Of a torus's tube.
  std::optional<double> minorRadius;
  /// Between a cone's axis and its side, in degrees.
  std::optional<double> halfAngle;
  /// A point itself, or the centre of a circle, a sphere or a torus.
  std::optional<Vec3> center;
  /// A line itself, or the axis of a circle, a cylinder, a cone or a torus. Its origin is nearest to the
  /// centroid.
  std::optional<Axis> axis;
  /// Of a flat face: its centroid, and its outer normal.
  std::optional<Plane> plane;
};

Dimensions dimensionsOf(const Feature& feature);

/// From the first of two features to the second.
struct Separation {
  double distance() const { return glm::distance(from, to); }

  Vec3 from{0};
  Vec3 to{0};
};

/// Directions within 10^-6 radians of each other count as parallel.
struct Relation {
  /// The nearest points within the features' borders. It is proven to 10^-10 of their size, unless curved
  /// features are nearest all along a curve. The search then ends after 20,000 steps, with the least minimum
  /// that it has met.
  Separation least;
  /// Between two centres, or a centre and a plane.
  std::optional<Separation> centers;
  /// Between two axes, an axis and a lone centre, or a plane and an axis or a plane that is parallel to it.
  /// Axes and planes are endless.
  std::optional<Separation> axes;
  /// Between the features' axes or planes, from 0 to 90 degrees.
  std::optional<double> angle;
};

Relation relationOf(const Feature& first, const Feature& second);

/// Where a plane cuts the solids: a part with one flat face for each, with its name and its colour. Edges
/// that are lines and circles are exact, and others are within 10^-8 of the solid's size. Where faces or
/// edges lie in the plane, the cut is that just behind it, on the side that the normal points away from. It
/// has no parts if the plane cuts no solid.
Model crossSection(const Model& model, const Plane& plane);

}  // namespace carreau
