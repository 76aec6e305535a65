// Length, area, volume and curvature of the exact splines, not of a mesh. A broken rule throws
// InvalidArgument.
#pragma once

#include <carreau/model.hpp>

#include <optional>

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
};

Measures measure(const Model& model, const MeasureOptions& options = {});

}  // namespace carreau
