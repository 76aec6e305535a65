#include "geometry/mesh/edge/border_error.hpp"

#include "geometry/model/extent.hpp"
#include "geometry/model/trim_region.hpp"
#include "geometry/spline/basis.hpp"
#include "geometry/spline/closest_point.hpp"
#include "geometry/spline/curve_on_surface.hpp"

#include <algorithm>
#include <cmath>

namespace carreau {
namespace {

/// `gap` is a distance that the model itself has. The bound's own slack, half a percent, goes with it.
BorderError apportion(const DistanceBound& distance, double gap) {
  constexpr double kGapMargin = 1.01;
  gap = std::min(distance.bound(), kGapMargin * gap);
  return {distance.bound() - gap, gap};
}

BorderError errorAlongEdge(const Surface& surface, const Border& border, const Curve& edge, double slack) {
  const DistanceBound distance = CurveOnSurface{surface, *border.path}.distanceTo(edge, border.range, slack);
  if (!border.projected) return apportion(distance, distance.reached());
  if (distance.reached() == 0) return apportion(distance, 0);
  const auto gapAt = [&](double t) {
    const Vec3 point = edge.pointAt(t);
    const Vec2 start = border.uvAt(t);
    return std::min(glm::distance(point, clampedPointAt(surface, start)),
                    glm::distance(point, clampedPointAt(surface, closestParameters(surface, point, start))));
  };
  double gap = std::min(distance.reached(), gapAt(distance.reachedAt()));
  // Where the trim strays most, the edge need not be furthest from the surface. That is worth a search only
  // if it would cost a tenth of the tolerance.
  constexpr double kSignificantSlacks = 100;
  if (apportion(distance, gap).approximation > kSignificantSlacks * slack)
    forEachSpan(border.path->knots(), border.range, [&](Interval span) {
      for (const double fraction : {0.0, 0.25, 0.5, 0.75, 1.0}) gap = std::max(gap, gapAt(span.at(fraction)));
    });
  return apportion(distance, gap);
}

/// An affine surface carries a path's control points with it. If the edge has the same basis, their distances
/// from its own are a bound. None if that wastes more than `slack`.
std::optional<BorderError> errorOnPlane(const Surface& surface, const FlatShape& plane, const Border& border,
                                        const Curve& edge, double slack) {
  const Curve& path = *border.path;
  const std::span<const Vec3> net = surface.points();
  if (net.size() != 4 || surface.isRational() || path.knots() != edge.knots() ||
      !std::ranges::equal(path.weights(), edge.weights()) || path.knots().knots().front() != border.range.min)
    return std::nullopt;
  const Vec2 low(surface.u().knots()[1], surface.v().knots()[1]);
  const Vec2 rate = 1.0 / (Vec2(surface.u().knots()[2], surface.v().knots()[2]) - low);
  const auto missAt = [&](std::size_t i) {
    const Vec2 at = (Vec2(path.points()[i]) - low) * rate;
    return net[0] - edge.points()[i] + (net[1] - net[0]) * at.x + (net[2] - net[0]) * at.y;
  };
  double squared = 0;
  for (std::size_t i = 0; i < path.points().size(); ++i) {
    if (clampToDomain(surface, path.points()[i]) != Vec2(path.points()[i])) return std::nullopt;
    squared = std::max(squared, glm::dot(missAt(i), missAt(i)));
  }
  const double bound = std::sqrt(squared) + glm::length(net[3] - net[2] - net[1] + net[0]);
  const auto gapAt = [&](std::size_t i) {
    return border.projected ? std::abs(glm::dot(missAt(i), plane.normal)) : glm::length(missAt(i));
  };
  const bool endsOnLastPoint = path.knots().knots().back() == border.range.max;
  const double gap =
      std::min(bound, std::max(gapAt(0), endsOnLastPoint ? gapAt(path.points().size() - 1) : 0));
  return bound - gap <= slack ? std::optional(BorderError{bound - gap, gap}) : std::nullopt;
}

BorderError errorAtPole(const Surface& surface, const Border& border, const Vec3& pole, double slack) {
  const std::optional<Curve> line = border.path == nullptr ? std::optional(border.line()) : std::nullopt;
  const DistanceBound distance =
      CurveOnSurface{surface, line ? *line : *border.path}.distanceTo(pole, border.range, slack);
  return apportion(distance, distance.reached());
}

}  // namespace

BorderError boundBorders(const Topology& topology, const Subface& subface, const FaceChart& chart,
                         double tolerance) {
  // What the bounds may waste of the tolerance: a thousandth more triangles at most.
  constexpr double kSlack = 1e-3;
  // A distance below both may be our own fitting or rounding, so the model is not blamed for it.
  constexpr double kNoiseOfSize = 1e-8;
  constexpr double kNoiseOfTolerance = 1e-2;
  constexpr double kRounding = 1e-14;
  const Box box = boxOf(subface.surface->points());
  const double rounding = kRounding * (box.diagonal() + glm::length(box.center()));
  const double slack =
      (std::isinf(tolerance) ? kNoiseOfSize * box.diagonal() : kSlack * tolerance) + rounding;

  BorderError worst = subface.sewingError;
  for (const std::vector<Border>& loop : subface.loops) {
    const bool namesEdges =
        std::ranges::any_of(loop, [&](const Border& border) { return topology.hasModelEdge(border); });
    for (const Border& border : loop) {
      BorderError error = {0, border.gap};
      if (border.edge != kNoIndex) {
        const SharedEdge& edge = topology.edges[border.edge];
        if (const EvenRun* run = chart.runOf(border)) {
          error.merge(run->error);
        } else if (namesEdges) {
          const std::optional<BorderError> onPlane =
              chart.flat() != nullptr
                  ? errorOnPlane(*subface.surface, *chart.flat(), border, *edge.curve, slack)
                  : std::nullopt;
          error = onPlane ? *onPlane : errorAlongEdge(*subface.surface, border, *edge.curve, slack);
        }
        error.gap += edge.vertexGap;
      } else if (namesEdges) {
        error = errorAtPole(*subface.surface, border, topology.vertices[border.vertex], slack);
      }
      worst.merge(error);
    }
  }
  const double noise = std::min(kNoiseOfSize * topology.size, kNoiseOfTolerance * tolerance) + rounding;
  if (worst.gap <= noise) worst.reassign(worst.gap);
  return worst;
}

}  // namespace carreau
