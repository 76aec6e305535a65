#include "tests/fuzz/faces.hpp"

#include "geometry/brep/chart.hpp"
#include "geometry/brep/edge_builder.hpp"
#include "geometry/brep/edge_splitting.hpp"
#include "geometry/brep/offset_surface.hpp"
#include "geometry/brep/shell_orientation.hpp"
#include "geometry/brep/swept_surfaces.hpp"
#include "tests/fuzz/checks.hpp"
#include "tests/fuzz/dice.hpp"
#include "tests/support/mesh_checks.hpp"
#include "tests/support/shapes.hpp"

namespace carreau::test {
namespace {

const std::vector<brep::FaceSurface>& surfacesOfEachKind() {
  static const std::vector<brep::FaceSurface> surfaces = [] {
    const brep::Axes upright;
    const std::vector<Vec3> reach{{1, 0, 1}, {0, 2, -2}, {2, 0, 2}};
    const Edge arch{Curve::bezier({{0, 0, -1}, {2, 0, -1}, {2, 0, 1}, {1, 0, 1}})};
    const brep::FaceSurface sheet{wavySheet(4)};
    return std::vector<brep::FaceSurface>{{brep::AnalyticSurface{SurfaceKind::Plane, upright}},
                                          {brep::AnalyticSurface{SurfaceKind::Cylinder, upright, 1}},
                                          {brep::AnalyticSurface{SurfaceKind::Sphere, upright, 1}},
                                          brep::coneThrough(upright, 0, 0.5, std::span(reach).first(1)),
                                          brep::torusThrough(upright, 3, 1, std::nullopt, {}),
                                          brep::torusThrough(upright, 1, 1, true, {}),
                                          brep::torusThrough(upright, 1, 2, true, {}),
                                          brep::torusThrough(upright, 1, 2, false, {}),
                                          sheet,
                                          {sphere(1)},
                                          {torus(3, 1)},
                                          brep::extrusionThrough({circle(1)}, {0.5, 0, 1}, reach),
                                          brep::revolutionThrough(arch, Vec3(0), {0, 0, 1}, reach),
                                          brep::offsetBy(sheet, 0.01, 1e-4)};
  }();
  return surfaces;
}

/// Draws loops in the unit square, which covers the surface, or a piece of it where it has no end.
class LoopRoller {
public:
  LoopRoller(const brep::FaceSurface& surface, Dice& dice) : dice_(dice) {
    if (const auto* spline = std::get_if<Surface>(&surface.geometry))
      chart_ = brep::makeSplineChart(*spline);
    else if (const auto& analytic = std::get<brep::AnalyticSurface>(surface.geometry);
             analytic.kind != SurfaceKind::Plane)
      chart_ = brep::makeRevolvedChart(analytic);
  }

  /// It may wind round a closed surface in either parameter.
  brep::EdgeLoop roll() {
    constexpr std::array kTurns{0, 0, 1, -1, 0, 2};
    const int count = 1 + dice_.below(6);
    Vec2 turns(0);
    for (const int axis : {0, 1}) turns[axis] = kTurns.at(dice_.below(kTurns.size()));
    const Vec2 first = corner();
    brep::EdgeLoop loop;
    Vec2 from = first;
    for (int i = 1; i <= count; ++i) {
      const Vec2 to = i == count ? first + turns : corner();
      addEdge(from, to, count == 1, loop);
      from = to;
    }
    return loop;
  }

  std::vector<Edge> edges;

private:
  Vec2 corner() {
    const double u = dice_.fraction();
    return {u, dice_.fraction()};
  }

  Vec3 pointAt(Vec2 fractions) const {
    constexpr double kReach = 2;
    if (!chart_) return {fractions, 0};
    Vec2 uv;
    for (const int axis : {0, 1}) {
      Interval range = chart_->domain[axis];
      if (std::isinf(range.length())) {
        range.min = std::isinf(range.min) ? std::min(range.max, 0.0) - kReach : range.min;
        range.max = range.min + kReach;
      }
      const double fraction = fractions[axis];
      uv[axis] = range.at(chart_->periods[axis] > 0 ? fraction - std::floor(fraction)
                                                    : std::clamp(fraction, 0.0, 1.0));
    }
    return chart_->pointAt(uv);
  }

  /// Exact for a parallel, a meridian or a great circle.
  static brep::WholeCurve circleThrough(const Vec3& a, const Vec3& b, const Vec3& c) {
    const Vec3 normal = glm::cross(b - a, c - a);
    if (glm::length(normal) < 1e-9) return brep::Line{};
    const Vec3 toCenter = (glm::dot(c - a, c - a) * glm::cross(normal, b - a) -
                           glm::dot(b - a, b - a) * glm::cross(normal, c - a)) /
                          (2 * glm::dot(normal, normal));
    const double radius = glm::length(toCenter);
    return brep::Conic{brep::Conic::Kind::Ellipse, brep::axesAlong(a + toCenter, normal, {1, 0, 0}), radius,
                       radius};
  }

  /// Its control points lie on the surface; or one of them does not, by any amount.
  Curve splineAlong(Vec2 from, Vec2 to, bool wild) {
    const int degree = 1 + dice_.below(3);
    const int count = 4 << dice_.below(4);
    std::vector<Vec3> points;
    points.reserve(count);
    for (int i = 0; i < count; ++i) points.push_back(pointAt(from + (to - from) * (i / (count - 1.0))));
    if (wild) {
      Vec3& moved = points[dice_.below(count)];
      for (const int axis : {0, 1, 2}) moved[axis] += std::pow(-0.1, dice_.below(12) - 2);
    }
    return {KnotVector::clamped(degree, count), points};
  }

  void addEdge(Vec2 from, Vec2 to, bool closed, brep::EdgeLoop& loop) {
    enum Kind { Circle, Spline, Line, WildSpline, Earlier, Count };
    const int kind = dice_.below(Count);
    if (kind == Earlier && !edges.empty()) {
      loop.push_back(
          {static_cast<std::uint32_t>(dice_.below(static_cast<int>(edges.size()))), dice_.below(2) == 0});
      return;
    }
    brep::WholeCurve curve;
    if (kind == Circle)
      curve =
          circleThrough(pointAt(from), pointAt(from + (to - from) / 3.0), pointAt(to - (to - from) / 3.0));
    if (kind == Spline || kind == WildSpline) curve = splineAlong(from, to, kind == WildSpline);
    if (auto bounded = brep::edgeBetween(curve, pointAt(from), pointAt(to), closed)) {
      loop.push_back({static_cast<std::uint32_t>(edges.size()), bounded->swapped});
      edges.push_back(std::move(bounded->edge));
    }
  }

  Dice& dice_;
  /// None for a plane.
  std::unique_ptr<brep::Chart> chart_;
};

}  // namespace

bool buildAndMeshFaces(std::string_view bytes) {
  constexpr std::size_t kMostLoops = 4;
  Dice dice(bytes);
  const brep::FaceSurface& surface =
      surfacesOfEachKind()[dice.below(static_cast<int>(surfacesOfEachKind().size()))];
  // One side of the loops, the other, or both, which then share the edges that seams cut.
  const int sides = 1 + dice.below(3);
  LoopRoller roller(surface, dice);
  std::vector<brep::EdgeLoop> loops;
  std::vector<brep::BuiltFace> faces;
  try {
    while (!dice.isEmpty() && loops.size() < kMostLoops)
      if (brep::EdgeLoop loop = roller.roll(); !loop.empty()) loops.push_back(std::move(loop));
    for (const int side : {1, 2})
      if ((sides & side) != 0) faces.push_back(brep::buildFace(surface, loops, side == 2, roller.edges));
  } catch (const InvalidArgument&) {
    return false;
  }
  // From here on, a refusal would cost a file all of its faces.
  Part part;
  brep::addFaces(std::move(faces), std::move(roller.edges), part);
  brep::orientShells(part, false);
  const std::optional<Mesh> mesh =
      checkedMesh(Model({std::move(part)}), {.tolerance = 0.02, .angle = 60, .threads = 1});
  if (!mesh || !mesh->failures.empty()) return false;
  require(mesh->openEdges == factsOf(mesh->parts[0]).openEdges, "open edges are counted");
  return true;
}

}  // namespace carreau::test
