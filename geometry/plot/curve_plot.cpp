// The chart of curves, with their control polygons, curvature combs and data points.
#include "geometry/measure/comb.hpp"
#include "geometry/model/extent.hpp"
#include "geometry/model/trim_region.hpp"
#include "geometry/spline/basis.hpp"
#include "geometry/spline/bezier_form.hpp"
#include "geometry/support/chart.hpp"

#include <fmt/core.h>

#include <numeric>

namespace carreau {
namespace {

using Polylines = std::vector<std::vector<Vec2>>;

struct Projection {
  Vec2 operator()(const Vec3& point) const { return {point[across], point[up]}; }
  std::vector<Vec2> operator()(std::span<const Vec3> points) const {
    std::vector<Vec2> result;
    for (const Vec3& point : points) result.push_back((*this)(point));
    return result;
  }

  int across;
  int up;
};

Projection projectionFor(std::optional<PlotPlane> plane, const Vec3& size) {
  // Flat data with a little noise, or a line, stays in the first plane that suits it.
  constexpr double kFlatNoise = 1e-9;
  const double least = std::min({size.x, size.y, size.z}) + kFlatNoise * glm::length(size);
  if (!plane) plane = size.z <= least ? PlotPlane::XY : size.y <= least ? PlotPlane::XZ : PlotPlane::YZ;
  return {plane == PlotPlane::YZ ? 1 : 0, plane == PlotPlane::XY ? 1 : 2};
}

/// x is the parameter exactly when each control point's x is its Greville abscissa, the mean of its knots.
bool isGraph(const Wire& wire) {
  // As a fraction of the domain. It allows for a file that keeps only single precision.
  constexpr double kGraphTolerance = 1e-6;
  const Curve& curve = wire.curve;
  const int degree = curve.knots().degree();
  for (std::size_t i = 0; i < curve.points().size(); ++i) {
    const auto knots = curve.knots().knots().subspan(i + 1, degree);
    if (std::abs(curve.points()[i].x - std::accumulate(knots.begin(), knots.end(), 0.0) / degree) >
        kGraphTolerance * curve.domain().length())
      return false;
  }
  return !curve.isRational();
}

/// One polyline, or several if the curve is torn.
Polylines flattenedCurve(const Curve& curve, const Projection& project, Vec2 tolerance) {
  const std::vector<double> breaks = curve.knots().breakpoints();
  const Box everywhere{Box{}.max, Box{}.min};
  std::vector<Vec4> net(curve.knots().degree() + 1);
  Polylines lines;
  for (std::size_t i = 1; i < breaks.size(); ++i) {
    bezierNet(curve, {breaks[i - 1], breaks[i]}, Vec3(0), net.data());
    for (Vec4& point : net) point = {project(Vec3(point)), 0, point.w};
    const Vec2 start(euclidean(net.front()));
    if (lines.empty() || glm::length((lines.back().back() - start) / tolerance) > 1) lines.push_back({start});
    flattenSegment(net, tolerance, everywhere, lines.back());
  }
  return lines;
}

/// The teeth, and last the line through their tips.
Polylines combLines(std::span<const CombTooth> teeth, const CombScale& scale, const Projection& project) {
  Polylines lines;
  std::vector<Vec2> tips;
  for (const CombTooth& tooth : teeth) {
    tips.push_back(project(tooth.tip(scale)));
    lines.push_back({project(tooth.foot), tips.back()});
  }
  lines.push_back(std::move(tips));
  return lines;
}

struct Drawing {
  Polylines curve;
  Polylines polygon;
  Polylines comb;
};

std::vector<Drawing> drawingsOf(std::span<const Wire> wires, const CurvePlotOptions& options,
                                const Projection& project, const Box& box, bool sameScale) {
  std::vector<std::vector<CombTooth>> combs(wires.size());
  if (options.comb)
    std::ranges::transform(wires, combs.begin(), [](const Wire& wire) { return curvatureComb(wire.curve); });
  const CombScale scale = combScale(combs, box.diagonal());
  const Vec2 size = sameScale ? Vec2(box.diagonal()) : project(box.max - box.min);
  // Chords keep within a tenth of a pixel, but not within what rounding hides, or halving would never end.
  constexpr double kStepsPerPixel = 10;
  constexpr double kRoundingFloor = 1e-14;
  const Vec2 tolerance = glm::max(size / (kStepsPerPixel * options.chart.width),
                                  kRoundingFloor * glm::abs(project(box.center())) + 1e-300);
  std::vector<Drawing> drawings;
  for (std::size_t i = 0; i < wires.size(); ++i) {
    Drawing& drawing = drawings.emplace_back(Drawing{flattenedCurve(wires[i].curve, project, tolerance)});
    if (options.controlPolygon) drawing.polygon = {project(wires[i].curve.points())};
    if (options.comb) drawing.comb = combLines(combs[i], scale, project);
  }
  return drawings;
}

}  // namespace

std::string plotCurves(std::span<const Wire> wires, const CurvePlotOptions& options) {
  if (wires.empty()) throw InvalidArgument("there is no curve to plot");
  Chart::checkSize(options.chart);
  const Box box = boundingBox(Model({Part{.wires = {wires.begin(), wires.end()}}}, {}));
  const Projection project = projectionFor(options.plane, box.max - box.min);
  const bool sameScale = options.comb || !std::ranges::all_of(wires, isGraph);
  const std::vector<Drawing> drawings = drawingsOf(wires, options, project, box, sameScale);
  const std::vector<Vec2> data = project(options.dataPoints);

  ChartAxes axes{{}, sameScale, {"xyz"[project.across]}, {"xyz"[project.up]}};
  for (const Vec2& point : data) axes.extent.add({point, 0});
  for (const Drawing& drawing : drawings)
    for (const Polylines* lines : {&drawing.curve, &drawing.polygon, &drawing.comb})
      for (const std::vector<Vec2>& line : *lines)
        for (const Vec2& point : line) axes.extent.add({point, 0});
  std::vector<std::string> legend;
  for (const Wire& wire : wires.size() > 1 ? wires : wires.first(0))
    legend.push_back(wire.name.empty() ? fmt::format("curve {}", legend.size()) : wire.name);

  Chart chart(options.chart, axes, legend);
  for (std::size_t i = 0; i < drawings.size(); ++i) {
    if (options.comb) chart.addLines("comb", drawings[i].comb, {Chart::seriesColor(i), 1, 0.4});
    if (options.controlPolygon) chart.addLines("control-polygon", drawings[i].polygon, {"#888", 1});
    chart.addLines("curve", drawings[i].curve, {Chart::seriesColor(i)});
    if (options.controlPolygon)
      chart.addMarkers("control-points", drawings[i].polygon.front(), Marker::Square, "#666");
  }
  if (!data.empty()) chart.addMarkers("data", data, Marker::Dot, "#222");
  return std::move(chart).finish();
}

}  // namespace carreau
