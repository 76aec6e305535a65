#include "geometry/spline/curve_on_surface.hpp"

#include "geometry/numeric/root.hpp"
#include "geometry/spline/basis.hpp"
#include "geometry/spline/bezier_form.hpp"

#include <algorithm>
#include <cmath>

namespace carreau {
namespace {

/// Where a piece of a path lies along one parameter.
struct SpanChoice {
  SpanChoice(const KnotVector& knots, double low, double high) {
    const Interval domain = knots.domain();
    covered = {std::clamp(low, domain.min, domain.max), std::clamp(high, domain.min, domain.max)};
    span = spanAround(knots, covered.at(0.5));
    // Beyond the domain the path is clamped anyway, so only a piece that straddles its end is moved.
    const double below = span.min == domain.min ? std::min(span.min - low, high - span.min) : span.min - low;
    const double above = span.max == domain.max ? std::min(high - span.max, span.max - low) : high - span.max;
    line = below > above ? span.min : span.max;
    overshoot = std::max(below, 0.0) + std::max(above, 0.0);
    if (overshoot <= kRounding * std::max(std::abs(span.min), std::abs(span.max))) overshoot = 0;
  }

  // Of a knot's magnitude: what the subdivision of a path may be off by.
  static constexpr double kRounding = 4e-15;

  Interval covered;
  /// The span in the middle of `covered`.
  Interval span;
  /// Bounds how far the piece moves when its control points are clamped to the span.
  double overshoot;
  /// The end of the span that it passes most.
  double line;
};

/// A fraction at which the piece crosses the line, if its ends are on opposite sides; else a half.
double crossingOrMiddle(std::span<const Vec4> net, int axis, double line) {
  // A cut nearer to an end than this would leave the piece as it is.
  constexpr double kLeastFraction = 1e-12;
  const auto excess = [&](const Vec4& point) { return point[axis] - line * point.w; };
  const std::array values{excess(net.front()), excess(net.back())};
  if (!(values[0] * values[1] < 0)) return 0.5;
  const double root = findRoot([&](double t) { return excess(bezierValue(net, t)); }, {0, 1}, values);
  return root > kLeastFraction && root < 1 - kLeastFraction ? root : 0.5;
}

struct ImageTracer {
  /// Uses up `net`, the path's Bézier points on `range`.
  void trace(std::span<Vec4> net, Interval range, int depthLeft) const {
    Box hull;
    for (const Vec4& point : net) hull.add(euclidean(point));
    const std::array choices{SpanChoice(surface.u(), hull.min.x, hull.max.x),
                             SpanChoice(surface.v(), hull.min.y, hull.max.y)};
    Vec2 error(choices[0].overshoot, choices[1].overshoot);
    if (error != Vec2(0)) error *= boundSpeed(surface, choices[0].covered, choices[1].covered);
    if (error.x + error.y > slack && depthLeft > 0) {
      const int axis = error.x > error.y ? 0 : 1;
      const double fraction = crossingOrMiddle(net, axis, choices[axis].line);
      if (const double cut = range.at(fraction); range.min < cut && cut < range.max) {
        PerBasis<Vec4> earlier;
        splitBezier(static_cast<int>(net.size()) - 1, fraction, net.data(), earlier.data());
        trace({earlier.data(), net.size()}, {range.min, cut}, depthLeft - 1);
        trace(net, {cut, range.max}, depthLeft - 1);
        return;
      }
    }
    for (Vec4& point : net)
      for (const int axis : {0, 1}) {
        const Interval span = choices[axis].span;
        point[axis] = std::clamp((point[axis] - span.min * point.w) / span.length(), 0.0, point.w);
      }
    thread_local BezierNet patch;
    thread_local BezierNet image;
    const std::size_t columns = surface.u().degree() + 1;
    patch.resize(columns * (surface.v().degree() + 1));
    bezierNet(surface, choices[0].span, choices[1].span, origin, patch.data());
    compose(patch, columns, net, image);
    visit({range, image, error.x + error.y});
  }

  const Surface& surface;
  Vec3 origin;
  double slack;
  const std::function<void(const ImagePiece&)>& visit;
};

}  // namespace

// With S = A / w, each is at most the largest difference quotient of w (P - S) in the net, over the least
// weight.
Vec2 boundSpeed(const Surface& surface, Interval u, Interval v) {
  using Index = glm::vec<2, std::size_t>;
  const Index first(findSpan(surface.u(), u.min) - surface.u().degree(),
                    findSpan(surface.v(), v.min) - surface.v().degree());
  const Index last(findSpan(surface.u(), u.max), findSpan(surface.v(), v.max));
  const Index stride(1, surface.u().basisCount());
  const auto weight = [&](std::size_t at) { return surface.isRational() ? surface.weights()[at] : 1; };
  Box box;
  Interval weights{INFINITY, 0};
  Vec2 pointSlope(0);
  Vec2 weightSlope(0);
  for (Index index = first; index.y <= last.y; ++index.y)
    for (index.x = first.x; index.x <= last.x; ++index.x) {
      const std::size_t at = index.x + index.y * stride.y;
      box.add(surface.points()[at]);
      weights = {std::min(weights.min, weight(at)), std::max(weights.max, weight(at))};
      for (const int axis : {0, 1}) {
        const KnotVector& knots = axis == 0 ? surface.u() : surface.v();
        const double width = knots.knots()[index[axis] + knots.degree()] - knots.knots()[index[axis]];
        if (index[axis] == first[axis] || width == 0) continue;
        const std::size_t before = at - stride[axis];
        const double rate = knots.degree() / width;
        pointSlope[axis] =
            std::max(pointSlope[axis], rate * glm::distance(surface.points()[at], surface.points()[before]));
        weightSlope[axis] = std::max(weightSlope[axis], rate * std::abs(weight(at) - weight(before)));
      }
    }
  return (weights.max * pointSlope + box.diagonal() * weightSlope) / weights.min;
}

void CurveOnSurface::forEachPiece(Interval range, const Vec3& origin, double slack,
                                  const std::function<void(const ImagePiece&)>& visit) const {
  // Enough to find one of a million knots, and then to close in on a tangent to its line.
  constexpr int kMostCuts = 64;
  const ImageTracer tracer{surface, origin, slack, visit};
  forEachSpan(path.knots(), range, [&](Interval piece) {
    PerBasis<Vec4> storage;
    const std::span net = std::span(storage).first(path.knots().degree() + 1);
    bezierNet(path, piece, Vec3(0), net.data());
    // The image's weights are powers of these.
    const double scale = path.isRational() ? 1 / std::ranges::max(net, {}, &Vec4::w).w : 1;
    for (Vec4& point : net) point *= scale;
    tracer.trace(net, piece, kMostCuts);
  });
}

DistanceBound CurveOnSurface::distanceTo(const Curve& curve, Interval range, double slack) const {
  // A piece's error counts twice: in the bound, and against the distance reached.
  constexpr double kPieceSlack = 0.25;
  DistanceBound distance((1 - 2 * kPieceSlack) * slack);
  const Vec3 origin = curve.points().front();
  const std::function<void(const ImagePiece&)> compare = [&curve, &distance](const ImagePiece& piece) {
    PerBasis<Vec4> net;
    bezierNet(curve, piece.range, curve.points().front(), net.data());
    distance.add(piece.net, std::span(net).first(curve.knots().degree() + 1), piece.range, piece.error);
  };
  forEachSpan(curve.knots(), range,
              [&](Interval span) { forEachPiece(span, origin, kPieceSlack * slack, compare); });
  return distance;
}

DistanceBound CurveOnSurface::distanceTo(const Vec3& point, Interval range, double slack) const {
  return distanceTo(Curve(KnotVector(1, {range.min, range.min, range.max, range.max}), {point, point}), range,
                    slack);
}

}  // namespace carreau
