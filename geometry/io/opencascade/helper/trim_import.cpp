#include "geometry/io/opencascade/helper/trim_import.hpp"

#include "geometry/model/extent.hpp"
#include "geometry/model/trim_region.hpp"
#include "geometry/numeric/sort_unique.hpp"
#include "geometry/spline/approximate.hpp"
#include "geometry/spline/basis.hpp"
#include "geometry/spline/bezier_form.hpp"
#include "geometry/spline/closest_point.hpp"
#include "geometry/spline/curve_on_surface.hpp"

#include <algorithm>

namespace carreau::cad {
namespace {

double remap(double value, Interval from, Interval to) {
  return from == to ? value : to.at((value - from.min) / from.length());
}

/// Adds the places in `piece` where `arcAt` changes.
template <class ArcAt>
void addArcChanges(Interval piece, int firstArc, int lastArc, const ArcAt& arcAt, int depthLeft,
                   std::vector<double>& breaks) {
  if (firstArc == lastArc) return;
  const double middle = piece.at(0.5);
  if (depthLeft == 0) return breaks.push_back(middle);
  const int middleArc = arcAt(middle);
  addArcChanges({piece.min, middle}, firstArc, middleArc, arcAt, depthLeft - 1, breaks);
  addArcChanges({middle, piece.max}, middleArc, lastArc, arcAt, depthLeft - 1, breaks);
}

void sortBreaks(std::vector<double>& breaks, Interval domain) {
  const double least = 1e-6 * domain.length();
  std::erase_if(breaks, [&](double t) { return t < domain.min + least || t > domain.max - least; });
  breaks.insert(breaks.end(), {domain.min, domain.max});
  std::ranges::sort(breaks);
  breaks.erase(
      std::unique(breaks.begin(), breaks.end(), [&](double a, double b) { return b - a < least / 2; }),
      breaks.end());
}

}  // namespace

void addToBox(const FileTrim& trim, Box& box) {
  const Curve& path = trim.path.curve;
  const int degree = path.knots().degree();
  const std::vector<double> breaks = path.knots().breakpoints();
  const int pieces = degree == 1 ? 1 : static_cast<int>(1 + 8 / breaks.size());
  PerBasis<Vec4> rest;
  PerBasis<Vec4> piece;
  for (std::size_t span = 1; span < breaks.size(); ++span) {
    bezierNet(path, {breaks[span - 1], breaks[span]}, Vec3(0), rest.data());
    for (int left = pieces; left > 0; --left) {
      splitBezier(degree, 1.0 / left, rest.data(), piece.data());
      for (int i = 0; i <= degree; ++i) box.add(euclidean(piece[i]));
    }
  }
}

Curve importTrim(const FileTrim& trim, const ImportedCurve& edge, Interval edgeRange,
                 const ImportedSurface& surface) {
  constexpr double kAccuracy = 5e-8;
  constexpr int kBisections = 22;
  const Interval domain = edge.curve.domain();
  const bool anyAngle = trim.path.map.arcs || edge.map.arcs || surface.maps[0].arcs || surface.maps[1].arcs;
  if (!anyAngle && trim.range == edgeRange && trim.path.curve.domain() == domain) return trim.path.curve;

  const auto inFile = [&](double t) {
    return trim.path.at(remap(edge.map.toFile(t), edgeRange, trim.range));
  };
  // The maps have only one continuous derivative where arcs meet.
  std::vector<double> breaks = edge.map.arcs ? edge.curve.knots().breakpoints() : std::vector<double>{};
  for (const double knot : trim.path.curve.knots().breakpoints())
    breaks.push_back(edge.map.toSpline(remap(knot, trim.range, edgeRange)));
  sortBreaks(breaks, domain);
  const std::size_t smoothCount = breaks.size();
  for (const int axis : {0, 1}) {
    if (!surface.maps[axis].arcs) continue;
    const auto arcAt = [&](double t) { return surface.maps[axis].arcs->arcAt(inFile(t)[axis]); };
    for (std::size_t i = 1; i < smoothCount; ++i)
      addArcChanges({breaks[i - 1], breaks[i]}, arcAt(breaks[i - 1]), arcAt(breaks[i]), arcAt, kBisections,
                    breaks);
  }
  sortBreaks(breaks, domain);

  const auto inSpline = [&](double t) {
    const Vec3 uv = inFile(t);
    return Vec3(surface.maps[0].toSpline(uv.x), surface.maps[1].toSpline(uv.y), 0);
  };
  const auto accuracy = [](Interval range) {
    return kAccuracy * range.length() + 1e-14 * std::abs(range.max);
  };
  return approximateCurve(
      inSpline, breaks, {accuracy(surface.surface.u().domain()), accuracy(surface.surface.v().domain()), 0});
}

Curve closeToEdge(Curve path, const Curve& edge, const Surface& surface) {
  // Of the surface's size. It is a hundredth of a fine tolerance, and what sewing passes over.
  constexpr double kNegligible = 1e-6;
  // A fit is tested only at a few points, so the place where it strays most becomes a break of the next.
  constexpr int kMostFits = 4;
  // A projection that jumps, as it may near a pole or a fold, costs many pieces and is no better.
  constexpr std::size_t kSpareSize = 400;
  const double size = boxOf(surface.points()).diagonal();
  const Vec3 domain(surface.u().domain().length(), surface.v().domain().length(), 0);
  const auto distanceOf = [&](const Curve& trim) {
    return CurveOnSurface{surface, trim}.distanceTo(edge, edge.domain(), kNegligible * size / 2);
  };
  const auto projected = [&](double t) {
    return Vec3(closestParameters(surface, edge.pointAt(t), path.pointAt(t)), 0);
  };
  DistanceBound distance = distanceOf(path);
  std::vector<double> breaks = edge.knots().breakpoints();
  for (int fit = 0; fit < kMostFits && distance.reached() > 0; ++fit) {
    const double t = distance.reachedAt();
    const double gap = glm::distance(edge.pointAt(t), clampedPointAt(surface, projected(t)));
    if (distance.reached() - gap <= kNegligible * size) break;
    if (fit > 0) breaks.push_back(t);
    sortUnique(breaks);
    Curve refitted = approximateCurve(projected, breaks, kNegligible / 5 * domain);
    if (refitted.points().size() > kSpareSize + 10 * edge.points().size()) break;
    const DistanceBound after = distanceOf(refitted);
    if (after.bound() >= distance.bound()) break;
    path = std::move(refitted);
    distance = after;
  }
  return path;
}

}  // namespace carreau::cad
