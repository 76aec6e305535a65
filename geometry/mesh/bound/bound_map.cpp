#include "geometry/mesh/bound/bound_map.hpp"

#include "geometry/mesh/bound/face_fault.hpp"
#include "geometry/mesh/bound/twist.hpp"
#include "geometry/spline/bezier_form.hpp"
#include "geometry/spline/joints.hpp"
#include "geometry/support/threads.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace carreau {
namespace {

/// The Bézier nets of the spans in a rectangle, and how many tiles each column and row of them gets.
class SpanNets {
public:
  SpanNets(const Surface& surface, const std::array<Interval, 2>& ranges)
      : breaks{surface.u().restricted(ranges[0]).breakpoints(),
               surface.v().restricted(ranges[1]).breakpoints()},
        pieces{std::vector(breaks[0].size() - 1, 1), std::vector(breaks[1].size() - 1, 1)},
        columns(surface.u().degree() + 1),
        rows(surface.v().degree() + 1),
        nets_(pieces[0].size() * pieces[1].size() * columns * rows) {
    for (std::size_t j = 0; j < pieces[1].size(); ++j)
      for (std::size_t i = 0; i < pieces[0].size(); ++i)
        bezierNet(surface, span(0, i), span(1, j), surface.points().front(), net(i, j).data());
  }

  Interval span(int axis, std::size_t i) const { return {breaks[axis][i], breaks[axis][i + 1]}; }
  std::span<Vec4> net(std::size_t i, std::size_t j) {
    return {&nets_[(j * pieces[0].size() + i) * columns * rows], columns * rows};
  }

  /// A guess from the control polygons. It steers the cost and the tightness of the bounds, not their truth.
  void choosePieces(const Criteria& criteria, bool twistFree) {
    // A tile's bound tightens with its size, and beyond this many in a span little is left to gain.
    constexpr double kMostPieces = 16;
    // On a face of few control points, finer tiles cost less than the triangles that they save.
    constexpr std::size_t kFewPoints = 200;
    const bool isSmall = nets_.size() <= kFewPoints;
    std::vector<Vec3> points(columns * rows);
    for (std::size_t j = 0; j < pieces[1].size(); ++j)
      for (std::size_t i = 0; i < pieces[0].size(); ++i) {
        std::ranges::transform(net(i, j), points.begin(), euclidean);
        const double twist = twistFree ? 0
                                       : glm::length(points.back() - points[points.size() - columns] -
                                                     points[columns - 1] + points[0]);
        for (const int axis : {0, 1}) {
          const double cells = criteria.grid ? *criteria.grid / static_cast<double>(pieces[axis].size())
                                             : cellsAlong(axis, net(i, j), points, twist, criteria);
          int& count = pieces[axis][axis == 0 ? i : j];
          const Interval range = span(axis, axis == 0 ? i : j);
          const bool divisible = range.length() > 1e-9 * std::abs(range.max);
          const double wanted =
              isSmall ? std::min(1.5 * cells, 3 + 0.7 * cells) : std::min(cells, 2 + cells / 2);
          if (divisible && wanted > count) count = static_cast<int>(std::ceil(std::min(wanted, kMostPieces)));
        }
      }
  }

  std::array<std::vector<double>, 2> breaks;
  std::array<std::vector<int>, 2> pieces;
  std::size_t columns;
  std::size_t rows;

private:
  double cellsAlong(int axis, std::span<const Vec4> net, std::span<const Vec3> points, double twist,
                    const Criteria& criteria) const {
    const std::size_t count = axis == 0 ? columns : rows;
    const std::size_t step = axis == 0 ? 1 : columns;
    double bendSquared = 0;
    double lengthSquared = 0;
    double weightRatio = 1;
    for (std::size_t line = 0; line < net.size() / count; ++line)
      for (std::size_t i = 1; i < count; ++i) {
        const std::size_t at = line * (axis == 0 ? columns : 1) + i * step;
        const Vec3 leg = points[at] - points[at - step];
        const Vec3 bend = i + 1 < count ? points[at + step] - points[at] - leg : Vec3(0);
        lengthSquared = std::max(lengthSquared, glm::dot(leg, leg));
        bendSquared = std::max(bendSquared, glm::dot(bend, bend));
        weightRatio = std::max(weightRatio,
                               std::max(net[at].w, net[at - step].w) / std::min(net[at].w, net[at - step].w));
      }
    const auto degree = static_cast<double>(count - 1);
    const double bend = (degree - 1) * std::sqrt(bendSquared);
    const double turn = lengthSquared > 0 ? bend / std::sqrt(lengthSquared) : 0;
    return std::max({std::sqrt((degree * bend + twist) / (6 * criteria.tolerance)), turn / criteria.angle,
                     4 * degree * (weightRatio - 1)});
  }

  std::vector<Vec4> nets_;
};

/// Cuts the first of `piecesLeft` equal pieces off `rest`, along one axis.
void cutPiece(std::span<Vec4> rest, std::size_t columns, int axis, int piecesLeft, std::span<Vec4> piece) {
  if (piecesLeft == 1) {
    std::ranges::copy(rest, piece.begin());
    return;
  }
  const std::size_t count = axis == 0 ? columns : rest.size() / columns;
  for (std::size_t line = 0; line < rest.size() / count; ++line) {
    const std::size_t start = axis == 0 ? line * columns : line;
    splitBezier(static_cast<int>(count) - 1, 1.0 / piecesLeft, &rest[start], &piece[start],
                axis == 0 ? 1 : columns);
  }
}

/// Row by row. It uses up the nets.
std::vector<PatchBound> boundTiles(SpanNets& spans, bool rational) {
  // Enough work to outweigh the start of a task.
  constexpr std::size_t kTilesPerTask = 96;
  std::array<std::vector<std::size_t>, 2> starts{{{0}, {0}}};
  for (const int axis : {0, 1})
    for (const int count : spans.pieces[axis]) starts[axis].push_back(starts[axis].back() + count);
  std::vector<PatchBound> tiles(starts[0].back() * starts[1].back());
  const std::size_t spanCount = spans.pieces[0].size() * spans.pieces[1].size();
  forRuns(spanCount, kTilesPerTask * spanCount / tiles.size(), [&](std::size_t first, std::size_t end) {
    std::vector<Vec4> strip(spans.columns * spans.rows);
    std::vector<Vec4> tile = strip;
    std::vector<Vec4> scratch;
    for (std::size_t span = first; span < end; ++span) {
      const std::size_t i = span % spans.pieces[0].size();
      const std::size_t j = span / spans.pieces[0].size();
      const Vec2 size(spans.span(0, i).length() / spans.pieces[0][i],
                      spans.span(1, j).length() / spans.pieces[1][j]);
      for (int row = 0; row < spans.pieces[1][j]; ++row) {
        cutPiece(spans.net(i, j), spans.columns, 1, spans.pieces[1][j] - row, strip);
        for (int column = 0; column < spans.pieces[0][i]; ++column) {
          cutPiece(strip, spans.columns, 0, spans.pieces[0][i] - column, tile);
          tiles[(starts[1][j] + row) * starts[0].back() + starts[0][i] + column] =
              boundPatch(tile, spans.columns, rational, size, scratch);
        }
      }
    }
  });
  return tiles;
}

}  // namespace

BoundMap::BoundMap(const Surface& surface, const std::array<Interval, 2>& ranges, const Criteria& criteria) {
  // Of the tolerance. It allows for a file's rounding, at the cost of a thousandth more triangles.
  constexpr double kSlackFraction = 1e-3;
  // The surface and the triangle's corners are each that far from the twist-free form.
  const double twistSlack = 2 * distanceFromTwistFree(surface);
  twistFree_ = !criteria.grid && twistSlack <= kSlackFraction * criteria.tolerance;
  slack_ = twistFree_ ? twistSlack : 0;

  SpanNets spans(surface, ranges);
  spans.choosePieces(criteria, twistFree_);
  for (const int axis : {0, 1}) {
    breaks_[axis].push_back(ranges[axis].min);
    for (std::size_t i = 0; i < spans.pieces[axis].size(); ++i)
      for (int k = 1; k <= spans.pieces[axis][i]; ++k)
        breaks_[axis].push_back(spans.span(axis, i).at(static_cast<double>(k) / spans.pieces[axis][i]));
  }

  tiles_ = boundTiles(spans, surface.isRational());
  for (const int axis : {0, 1})
    if (spans.pieces[axis].size() > 1) addJoints(surface, axis, spans.breaks[axis], criteria);
}

void BoundMap::addJoints(const Surface& surface, int axis, const std::vector<double>& spans,
                         const Criteria& criteria) {
  // A kink that would use more than this of the tolerance, or of the angle, gets a grid line of its own.
  constexpr double kToleranceFraction = 0.01;
  constexpr double kAngleFraction = 0.2;
  std::vector<double>& kinks = kinksBefore_[axis];
  for (const Joint& joint : joints(surface, axis == 0 ? Direction::U : Direction::V)) {
    if (joint.at <= spans.front() || joint.at >= spans.back()) continue;
    if (joint.tear > 0)
      throw FaceFault(
          fmt::format("its surface is torn by {:.3g} at {} = {}", joint.tear, "uv"[axis], joint.at));
    kinks.resize(tileCount(axis));
    const TileRange here = tilesOver(axis, joint.at, joint.at);
    kinks[here.first] = joint.kink;
    const TileRange across{0, tileCount(1 - axis) - 1};
    const double speed = (axis == 0 ? over(here, across) : over(across, here)).speed[axis];
    const auto knot = std::ranges::lower_bound(spans, joint.at);
    if (joint.kink * (knot[1] - knot[-1]) / 8 > kToleranceFraction * criteria.tolerance ||
        (!criteria.grid && joint.kink > kAngleFraction * criteria.angle * speed))
      creases_[axis].push_back(joint.at);
  }
  std::partial_sum(kinks.begin(), kinks.end(), kinks.begin());
}

TileRange BoundMap::tilesOver(int axis, double low, double high) const {
  const std::vector<double>& breaks = breaks_[axis];
  const auto first =
      static_cast<std::size_t>(std::upper_bound(breaks.begin() + 1, breaks.end() - 1, low) - breaks.begin()) -
      1;
  std::size_t last = first;
  while (last + 2 < breaks.size() && breaks[last + 1] < high) ++last;
  return {first, last};
}

PatchBound BoundMap::over(TileRange u, TileRange v) const {
  PatchBound bound = tiles_[v.first * tileCount(0) + u.first];
  for (std::size_t j = v.first; j <= v.last; ++j)
    for (std::size_t i = j == v.first ? u.first + 1 : u.first; i <= u.last; ++i)
      bound.merge(tiles_[j * tileCount(0) + i]);
  if (!kinksBefore_[0].empty()) bound.kink.x = kinksBefore_[0][u.last] - kinksBefore_[0][u.first];
  if (!kinksBefore_[1].empty()) bound.kink.y = kinksBefore_[1][v.last] - kinksBefore_[1][v.first];
  bound.twistFree = twistFree_;
  return bound;
}

}  // namespace carreau
