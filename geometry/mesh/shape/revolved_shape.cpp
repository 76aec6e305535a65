#include "geometry/mesh/shape/revolved_shape.hpp"

#include <algorithm>
#include <numbers>

namespace carreau {

RevolvedShape::RevolvedShape(const CircularSpline& parallel, int around)
    : around_(around),
      parallel_(parallel),
      x_(parallel.arc.x / glm::length(parallel.arc.x)),
      y_(parallel.arc.y / glm::length(parallel.arc.y)),
      z_(glm::cross(x_, y_)) {}

std::optional<RevolvedShape> RevolvedShape::of(const Surface& surface, double tolerance) {
  if (!surface.isRational()) return std::nullopt;
  std::optional<RevolvedShape> shape = turnedAlong(0, surface, tolerance);
  return shape ? shape : turnedAlong(1, surface, tolerance);
}

std::optional<RevolvedShape> RevolvedShape::turnedAlong(int around, const Surface& surface,
                                                        double tolerance) {
  // A whole tube in spans of 90 degrees, and some to spare.
  constexpr std::size_t kMostRows = 17;
  const KnotVector& about = around == 0 ? surface.u() : surface.v();
  const KnotVector& along = around == 0 ? surface.v() : surface.u();
  const std::size_t rows = along.basisCount();
  if (about.degree() != 2 || rows > kMostRows || (rows > 2 && along.degree() != 2)) return std::nullopt;
  const std::size_t step = around == 0 ? 1 : rows;
  const std::size_t rowStep = around == 0 ? about.basisCount() : 1;
  const Vec3* points = surface.points().data();
  const double* weights = surface.weights().data();

  const auto squaredLeg = [&](std::size_t start) {
    return glm::dot(points[start + step] - points[start], points[start + step] - points[start]);
  };
  std::size_t widest = 0;
  for (std::size_t start = rowStep; start < rows * rowStep; start += rowStep)
    if (squaredLeg(start) > squaredLeg(widest)) widest = start;
  const std::optional parallel = CircularSpline::fit(about, points + widest, weights + widest, step);
  if (!parallel) return std::nullopt;
  RevolvedShape shape(*parallel, around);

  std::array<Vec3, kMostRows> profile;
  std::array<double, kMostRows> profileWeights;
  double squaredMiss = 0;
  double weightError = 0;
  Box box;
  for (std::size_t row = 0; row < rows; ++row) {
    const std::size_t start = row * rowStep;
    const Vec3 offset = points[start] - parallel->arc.origin;
    profile[row] = {glm::dot(offset, shape.x_), glm::dot(offset, shape.z_), 0};
    profileWeights[row] = weights[start];
    const Vec3 center = parallel->arc.origin + shape.z_ * profile[row].y;
    parallel->forEachUnitPoint([&](std::size_t i, Vec2 unit, double weight) {
      const Vec3& point = points[start + i * step];
      const Vec3 miss = point - center - (shape.x_ * unit.x + shape.y_ * unit.y) * profile[row].x;
      squaredMiss = std::max(squaredMiss, glm::dot(miss, miss));
      weightError =
          std::max(weightError, std::abs(weights[start + i * step] / (weights[start] * weight) - 1));
      box.add(point);
    });
  }
  if (rows == 2) {
    weightError += std::abs(profileWeights[1] / profileWeights[0] - 1);
    shape.profile_ = {profile[0], profile[1] - profile[0]};
    shape.ruling_ = {along.knots()[1], along.knots()[2]};
  } else {
    shape.tube_ = CircularSpline::fit(along, profile.data(), profileWeights.data(), 1);
    if (!shape.tube_) return std::nullopt;
    shape.profile_ = shape.tube_->arc;
  }
  const double size = box.diagonal();
  shape.slack = std::sqrt(squaredMiss) + 2 * weightError * size +
                parallel->knotError * glm::length(parallel->arc.x) + (shape.tube_ ? shape.tube_->slack : 0);
  // A profile that crosses the axis turns the surface inside out there.
  const double beyondAxis = -shape.radiiOver({0, shape.tube_ ? shape.profile_.sweep : 1}).min;
  shape.normalScale_ = (around == 0 ? 1 : -1) / glm::length(shape.profile_.x);
  if (!isCloseEnough(std::max(shape.slack, beyondAxis), size, points[0], tolerance) ||
      isCloseEnough(shape.profile_.length(), size, points[0], INFINITY))
    return std::nullopt;
  return shape;
}

Vec2 RevolvedShape::fromSpline(Vec2 uv) const {
  const double along = uv[1 - around_];
  return inOrder(parallel_.angleAt(uv[around_]),
                 tube_ ? tube_->angleAt(along) : (along - ruling_.min) / ruling_.length());
}

std::pair<Vec3, Vec3> RevolvedShape::evaluate(Vec2 at) const {
  const double along = at[1 - around_];
  const Vec3 outward = x_ * std::cos(at[around_]) + y_ * std::sin(at[around_]);
  const Vec2 blend = tube_ ? Vec2(std::cos(along), std::sin(along)) : Vec2(along, 0);
  const Vec3 point = profile_.origin + profile_.x * blend.x + profile_.y * blend.y;
  const Vec3 slope = (tube_ ? profile_.y * blend.x - profile_.x * blend.y : profile_.x) * normalScale_;
  return {parallel_.arc.origin + outward * point.x + z_ * point.y, outward * slope.y - z_ * slope.x};
}

EvenPath RevolvedShape::pathAlong(int axis, Vec2 from, double to) const {
  const double along = from[1 - around_];
  if (axis == around_) {
    const Vec3 point = profile_.pointAt(tube_ ? along / profile_.sweep : along);
    return EvenPath{parallel_.arc.origin + z_ * point.y, x_ * point.x, y_ * point.x}.between(from[axis], to);
  }
  const Vec3 outward = x_ * std::cos(from[around_]) + y_ * std::sin(from[around_]);
  const auto inSpace = [&](const Vec3& inProfile) { return outward * inProfile.x + z_ * inProfile.y; };
  const EvenPath piece =
      tube_ ? profile_.between(along, to) : EvenPath{profile_.pointAt(along), profile_.x * (to - along)};
  return {parallel_.arc.origin + inSpace(piece.origin), inSpace(piece.x), inSpace(piece.y), piece.sweep};
}

Interval RevolvedShape::radiiOver(Interval along) const {
  using std::numbers::pi;
  const auto radiusAt = [&](double at) { return profile_.pointAt(tube_ ? at / profile_.sweep : at).x; };
  const auto [least, most] = std::ranges::minmax({radiusAt(along.min), radiusAt(along.max)});
  if (!tube_) return {least, most};
  const double outermost = std::atan2(profile_.y.x, profile_.x.x);
  const auto passes = [&](double angle) {
    return angle + 2 * pi * std::ceil((along.min - angle) / (2 * pi)) <= along.max;
  };
  const double tube = glm::length(profile_.x);
  return {passes(outermost + pi) ? profile_.origin.x - tube : least,
          passes(outermost) ? profile_.origin.x + tube : most};
}

PatchBound RevolvedShape::boundOver(Vec2 low, Vec2 high) const {
  const Interval radii = radiiOver({low[1 - around_], high[1 - around_]});
  const double speed = glm::length(profile_.x);
  // How far the normal that points away from the tube's centre also points away from the axis.
  const Interval leaning =
      tube_ ? Interval{(radii.min - profile_.origin.x) / speed, (radii.max - profile_.origin.x) / speed}
            : Interval{0, std::abs(profile_.x.y) / speed};
  const auto hessian = [&](double about) {
    const Vec2 diagonal = inOrder(about, tube_ ? speed : 0);
    return HessianBound{diagonal.x, 0, diagonal.y};
  };
  return {.full = hessian(radii.max),
          .normal = hessian(radii.max * std::max(leaning.max, 0.0)),
          .typicalTurn = inOrder(std::min(std::max(leaning.max, -leaning.min), 1.0), tube_ ? 1 : 0),
          .speed = inOrder(radii.max, speed),
          .parallel = inOrder(radii.max, 0)};
}

Vec3 RevolvedShape::metricAt(Vec2 at) const {
  const double along = at[1 - around_];
  const Vec2 speed =
      inOrder(profile_.pointAt(tube_ ? along / profile_.sweep : along).x, glm::length(profile_.x));
  return {speed.x * speed.x, 0, speed.y * speed.y};
}

}  // namespace carreau
