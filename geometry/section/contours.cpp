#include "geometry/section/contours.hpp"

#include "geometry/model/exact_region.hpp"
#include "geometry/model/trim_region.hpp"
#include "geometry/numeric/sort_unique.hpp"
#include "geometry/spline/bezier_form.hpp"
#include "geometry/topology/border_curve.hpp"

#include <algorithm>

namespace carreau {
namespace {

std::size_t strideOf(const HeightPatch& patch, int axis) {
  return axis == 0 ? 1 : patch.degree[0] + 1;
}

/// Holds the derivative along one axis, by the fraction of the cell.
Interval slopesOf(const HeightPatch& patch, int axis) {
  Interval slopes{std::numeric_limits<double>::infinity(), -std::numeric_limits<double>::infinity()};
  const std::size_t step = strideOf(patch, axis);
  for (std::size_t i = step; i < patch.heights.size(); ++i) {
    if (i / step % (patch.degree[axis] + 1) == 0) continue;
    const double slope = patch.degree[axis] * (patch.heights[i] - patch.heights[i - step]);
    slopes = {std::min(slopes.min, slope), std::max(slopes.max, slope)};
  }
  return slopes;
}

/// `later` becomes the later half.
HeightPatch splitOffEarlier(HeightPatch& later, int axis) {
  HeightPatch earlier = later;
  earlier.cell[axis].max = later.cell[axis].min = later.cell[axis].at(0.5);
  const std::size_t step = strideOf(later, axis);
  for (int line = 0; line <= later.degree[1 - axis]; ++line) {
    const std::size_t first = line * strideOf(later, 1 - axis);
    double* own = &later.heights[first];
    for (int level = 0; level <= later.degree[axis]; ++level) {
      earlier.heights[first + level * step] = own[0];
      for (int i = 0; i < later.degree[axis] - level; ++i)
        own[i * step] = (own[i * step] + own[(i + 1) * step]) / 2;
    }
  }
  return earlier;
}

bool straddles(std::span<const Vec3> points, const Plane& plane) {
  const auto isAbove = [&](const Vec3& point) { return glm::dot(point - plane.point, plane.normal) > 0; };
  return std::ranges::any_of(points, isAbove) && !std::ranges::all_of(points, isAbove);
}

class ContourSearch {
public:
  ContourSearch(const Part& part, const Face& face, const Plane& plane)
      : face_(face), plane_(plane), region_(face) {
    for (const Loop& loop : face.loops)
      for (const Trim& trim : loop)
        addCrossings(
            trim.path,
            trim.edge ? part.edges[*trim.edge].curve
                      : borderCurve(face.surface, {.path = &trim.path, .range = trim.path.domain()}).curve);
  }

  std::vector<ContourArc> run() && {
    const Surface& surface = face_.surface;
    HeightPatch patch{.degree = {surface.u().degree(), surface.v().degree()}};
    std::vector<Vec4> net(static_cast<std::size_t>(patch.degree[0] + 1) * (patch.degree[1] + 1));
    patch.heights.resize(net.size());
    forEachSpan(surface.v(), surface.v().domain(), [&](Interval v) {
      forEachSpan(surface.u(), surface.u().domain(), [&](Interval u) {
        bezierNet(surface, u, v, plane_.point, net.data());
        std::ranges::transform(net, patch.heights.begin(),
                               [&](const Vec4& point) { return glm::dot(Vec3(point), plane_.normal); });
        patch.cell = {u, v};
        cellsLeft_ = kMostCells;
        descend(patch, 0);
      });
    });
    return std::move(arcs_);
  }

private:
  /// Of one span. Only a plane that touches it along a slanted curve takes so many.
  static constexpr int kMostCells = 20'000;
  /// Forty halvings along each parameter are near rounding.
  static constexpr int kDeepest = 80;

  /// Both faces at an edge take the same points from its curve, so their contours meet.
  void addCrossings(const Curve& path, const Curve& edge) {
    if (!straddles(edge.points(), plane_)) return;
    std::vector<double> roots;
    forEachSpan(edge.knots(), edge.domain(), [&](Interval span) {
      PerBasis<Vec4> net;
      bezierNet(edge, span, plane_.point, net.data());
      Bernstein height{edge.knots().degree()};
      for (int i = 0; i <= height.degree; ++i) height.values[i] = glm::dot(Vec3(net[i]), plane_.normal);
      height.addRoots(roots, span);
    });
    for (const double t : roots)
      crossings_.emplace_back(path.pointAt(std::clamp(t, path.domain().min, path.domain().max)));
  }

  void descend(HeightPatch patch, int depth) {
    // A graph with steeper tangents would be hard to fit.
    constexpr double kLeastSlopeRatio = 0.25;
    const auto [low, high] = std::ranges::minmax(patch.heights);
    if (low > 0 || high <= 0 || depth == kDeepest || --cellsLeft_ < 0) return;
    Vec2 least(0);
    Vec2 most(0);
    for (const int axis : {0, 1}) {
      const Interval slopes = slopesOf(patch, axis);
      least[axis] = std::max({slopes.min, -slopes.max, 0.0});
      most[axis] = std::max(slopes.max, -slopes.min);
    }
    const int rising = least.x >= least.y ? 0 : 1;
    if (least[rising] > kLeastSlopeRatio * most[1 - rising]) return addArcs(patch, 1 - rising);
    descend(splitOffEarlier(patch, most.x >= most.y ? 0 : 1), depth + 1);
    descend(std::move(patch), depth + 1);
  }

  void addArcs(const HeightPatch& patch, int axis) {
    const std::array sides{patch.along(axis, 0), patch.along(axis, 1)};
    std::vector<double> cuts{0, 1};
    for (const Bernstein& side : sides) side.addRoots(cuts);
    for (const Vec2& crossing : crossings_) {
      const auto fraction = [&](int along) {
        return (crossing[along] - patch.cell[along].min) / patch.cell[along].length();
      };
      // An edge may lie beside its face, and a needless cut does no harm.
      if (Interval().contains(fraction(axis)) && Interval{-0.5, 1.5}.contains(fraction(1 - axis)))
        cuts.push_back(fraction(axis));
    }
    sortUnique(cuts);
    for (std::size_t i = 1; i < cuts.size(); ++i) {
      const double middle = (cuts[i - 1] + cuts[i]) / 2;
      if ((sides[0].at(middle) > 0) == (sides[1].at(middle) > 0)) continue;
      ContourArc arc{&face_, patch, axis, {cuts[i - 1], cuts[i]}};
      if (region_.contains(arc.parametersAt(0.5))) arcs_.push_back(std::move(arc));
    }
  }

  const Face& face_;
  Plane plane_;
  ExactRegion region_;
  std::vector<Vec2> crossings_;
  std::vector<ContourArc> arcs_;
  int cellsLeft_ = 0;
};

}  // namespace

Bernstein HeightPatch::along(int axis, double fraction) const {
  Bernstein result{degree[axis]};
  Bernstein across{degree[1 - axis]};
  for (int i = 0; i <= result.degree; ++i) {
    for (int j = 0; j <= across.degree; ++j)
      across.values[j] = heights[i * strideOf(*this, axis) + j * strideOf(*this, 1 - axis)];
    result.values[i] = across.at(fraction);
  }
  return result;
}

Vec2 ContourArc::parametersAt(double fraction) const {
  const double place = blend(ends[0], ends[1], fraction);
  Vec2 uv(0);
  uv[axis] = patch.cell[axis].at(place);
  uv[1 - axis] = patch.cell[1 - axis].at(patch.along(1 - axis, place).onlyRoot());
  return uv;
}

Vec3 ContourArc::pointAt(double fraction) const {
  return clampedPointAt(face->surface, parametersAt(fraction));
}

std::vector<ContourArc> contoursOf(const Part& part, const Face& face, const Plane& plane) {
  return straddles(face.surface.points(), plane) ? ContourSearch(part, face, plane).run()
                                                 : std::vector<ContourArc>();
}

}  // namespace carreau
