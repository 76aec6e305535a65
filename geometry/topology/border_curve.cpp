#include "geometry/topology/border_curve.hpp"

#include "geometry/model/extent.hpp"
#include "geometry/model/trim_region.hpp"
#include "geometry/spline/approximate.hpp"
#include "geometry/spline/bezier_form.hpp"
#include "geometry/spline/change_basis.hpp"
#include "geometry/spline/curve_on_surface.hpp"

#include <carreau/edit.hpp>

#include <algorithm>

namespace carreau {
namespace {

std::optional<Curve> sideOfDomain(const Surface& surface, const Border& border) {
  const Interval u = surface.u().domain();
  const Interval v = surface.v().domain();
  if (border.path != nullptr) return std::nullopt;
  if (border.direction == Vec2(1, 0) && border.origin.x == 0 && border.range == u &&
      v.contains(border.origin.y))
    return isoCurve(surface, Direction::U, border.origin.y);
  if (border.direction == Vec2(0, 1) && border.origin.y == 0 && border.range == v &&
      u.contains(border.origin.x))
    return isoCurve(surface, Direction::V, border.origin.x);
  return std::nullopt;
}

/// The path with its control points carried onto the surface, which is exact where the surface is affine.
std::optional<Curve> mappedControlPoints(const Surface& surface, const Curve& path) {
  const std::span<const Vec3> net = surface.points();
  const bool bilinear = net.size() == 4 && !surface.isRational();
  if (!bilinear && path.knots().degree() > 1) return std::nullopt;
  const auto fraction = [](const KnotVector& knots, double t) {
    return (t - knots.knots()[1]) / (knots.knots()[2] - knots.knots()[1]);
  };
  std::vector<Vec3> points;
  for (const Vec3& uv : path.points()) {
    // A control point may lie outside the domain although its curve does not.
    const double across = fraction(surface.u(), uv.x);
    points.push_back(bilinear ? blend(blend(net[0], net[1], across), blend(net[2], net[3], across),
                                      fraction(surface.v(), uv.y))
                              : clampedPointAt(surface, uv));
    if (!(glm::length(points.back()) <= kMaxCoordinate)) return std::nullopt;
  }
  return Curve(path.knots(), std::move(points), {path.weights().begin(), path.weights().end()});
}

/// For a straight path, the line of constant parameter that it is nearest to.
std::optional<Curve> nearestIsoCurve(const Surface& surface, const Curve& path) try {
  if (path.points().size() != 2) return std::nullopt;
  const Vec2 start = clampToDomain(surface, path.pointAt(path.domain().min));
  const Vec2 end = clampToDomain(surface, path.pointAt(path.domain().max));
  const Vec2 run = glm::abs(end - start) / Vec2(surface.u().domain().length(), surface.v().domain().length());
  const int axis = run.x > run.y ? 0 : 1;
  if (run[axis] == 0) return std::nullopt;
  const Curve piece = restrictTo(isoCurve(surface, axis == 0 ? Direction::U : Direction::V, start[1 - axis]),
                                 {std::min(start[axis], end[axis]), std::max(start[axis], end[axis])});
  return mappedOnto(CurveFamily::of(start[axis] < end[axis] ? piece : reversed(piece)), path.domain())
      .toCurve();
} catch (const InvalidArgument&) {
  // Rounding has merged its knots in the path's domain.
  return std::nullopt;
}

/// Interpolates each exact piece of the image by a quintic, and halves it until the difference is small.
class ImageFit {
public:
  ImageFit(const Vec3& origin, double accuracy) : origin_(origin), accuracy_(accuracy) {}

  void add(const ImagePiece& piece) {
    // Each halving gains a factor of 64, unless the surface is torn.
    constexpr int kMostHalvings = 14;
    if (points_.empty()) {
      points_.push_back(euclidean(piece.net.front()));
      knots_.assign(kFitDegree + 1, piece.range.min);
    }
    BezierNet net(piece.net.begin(), piece.net.end());
    fit(net, piece.range, piece.error, kMostHalvings);
  }

  BorderCurve finish() && {
    knots_.push_back(knots_.back());
    for (Vec3& point : points_) point += origin_;
    return {{KnotVector(kFitDegree, std::move(knots_)), std::move(points_)}, error_};
  }

private:
  void fit(BezierNet& net, Interval range, double netError, int depthLeft) {
    FitPoints values{points_.back()};
    for (int i = 1; i <= kFitDegree; ++i) values[i] = euclidean(bezierValue(net, fitNode(i)));
    const FitPoints bezier = bezierThrough(values);
    std::array<Vec4, kFitDegree + 1> fitted;
    std::ranges::transform(bezier, fitted.begin(), [](const Vec3& point) { return Vec4(point, 1); });
    DistanceBound distance(accuracy_ / 2);
    distance.add(net, fitted, range, netError);
    const double middle = range.at(0.5);
    if (distance.bound() > accuracy_ + 2 * netError && depthLeft > 0 && range.min < middle &&
        middle < range.max) {
      BezierNet earlier(net.size());
      splitBezier(static_cast<int>(net.size()) - 1, 0.5, net.data(), earlier.data());
      fit(earlier, {range.min, middle}, netError, depthLeft - 1);
      fit(net, {middle, range.max}, netError, depthLeft - 1);
      return;
    }
    points_.insert(points_.end(), bezier.begin() + 1, bezier.end());
    knots_.insert(knots_.end(), kFitDegree, range.max);
    error_ = std::max(error_, distance.bound());
  }

  Vec3 origin_;
  double accuracy_;
  double error_ = 0;
  std::vector<double> knots_;
  std::vector<Vec3> points_;
};

}  // namespace

BorderCurve borderCurve(const Surface& surface, const Border& border) {
  // A thousandth of the distance at which borders are sewn, and the rounding of a surface far from the
  // origin.
  constexpr double kAccuracy = 1e-9;
  constexpr double kRounding = 1e-14;
  if (std::optional<Curve> side = sideOfDomain(surface, border)) return {std::move(*side)};
  const Box box = boxOf(surface.points());
  const double accuracy = kAccuracy * box.diagonal() + kRounding * glm::length(box.center());
  const std::optional<Curve> line = border.path == nullptr ? std::optional(border.line()) : std::nullopt;
  const CurveOnSurface image{surface, line ? *line : *border.path};
  for (const auto guess : {mappedControlPoints, nearestIsoCurve})
    if (std::optional<Curve> curve = guess(surface, image.path))
      if (const double error = image.distanceTo(*curve, border.range, accuracy / 2).bound();
          error <= accuracy)
        return {std::move(*curve), error};
  ImageFit fit(box.center(), accuracy);
  image.forEachPiece(border.range, box.center(), accuracy / 4,
                     [&](const ImagePiece& piece) { fit.add(piece); });
  return std::move(fit).finish();
}

}  // namespace carreau
