#include "geometry/spline/conic.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace carreau {
namespace {

int arcCountFor(Interval angles) {
  // Far more turns than any thread has. It stops a wild number in a file from taking the memory.
  constexpr double kMostArcs = 1e5;
  // A right angle that a file has rounded up is still one arc.
  const double count = std::ceil(angles.length() / (std::numbers::pi / 2) - 1e-3);
  if (!(angles.length() > 0 && count <= kMostArcs))
    throw InvalidArgument(fmt::format("an arc cannot run from {} to {}", angles.min, angles.max));
  return std::max(static_cast<int>(count), 1);
}

}  // namespace

Arcs::Arcs(Interval angles, bool hyperbolic) : Arcs(angles, hyperbolic, arcCountFor(angles)) {}

Arcs::Arcs(Interval angles, bool hyperbolic, int count)
    : angles_(angles),
      hyperbolic_(hyperbolic),
      count_(count),
      halfArc_(angles.length() / count_ / 2),
      quarterTangent_(hyperbolic ? std::tanh(halfArc_ / 2) : std::tan(halfArc_ / 2)) {}

Curve Arcs::curve(const Vec3& center, const Vec3& x, const Vec3& y) const {
  std::vector<double> knots{angles_.min};
  std::vector<Vec3> points;
  std::vector<double> weights;
  for (int i = 0; i <= 2 * count_; ++i) {
    const double angle = joint(i / 2.0);
    if (i % 2 == 0) knots.insert(knots.end(), 2, angle);
    weights.push_back(i % 2 == 0 ? 1 : hyperbolic_ ? std::cosh(halfArc_) : std::cos(halfArc_));
    const Vec3 offset =
        hyperbolic_ ? x * std::cosh(angle) + y * std::sinh(angle) : x * std::cos(angle) + y * std::sin(angle);
    points.push_back(center + offset / weights.back());
  }
  knots.push_back(angles_.max);
  return {KnotVector(2, std::move(knots)), std::move(points), std::move(weights)};
}

int Arcs::arcAt(double value) const {
  return static_cast<int>(std::clamp((value - angles_.min) / (2 * halfArc_), 0.0, count_ - 1.0));
}

// Within an arc, the parameter is proportional to the tangent of half the angle from its middle.
double Arcs::parameterOf(double angle) const {
  const double middle = joint(arcAt(angle) + 0.5);
  const double half = (angle - middle) / 2;
  return middle + halfArc_ * (hyperbolic_ ? std::tanh(half) : std::tan(half)) / quarterTangent_;
}

double Arcs::angleOf(double parameter) const {
  const double middle = joint(arcAt(parameter) + 0.5);
  const double tangent = (parameter - middle) / halfArc_ * quarterTangent_;
  return middle + 2 * (hyperbolic_ ? std::atanh(tangent) : std::atan(tangent));
}

Surface revolve(const Curve& profile, const Vec3& origin, const Vec3& axis, const Arcs& arcs, double snap) {
  const Curve circle = arcs.curve(Vec3(0), {1, 0, 0}, {0, 1, 0});
  std::vector<Vec3> points;
  std::vector<double> weights;
  for (std::size_t j = 0; j < profile.points().size(); ++j) {
    const Vec3 center = origin + axis * glm::dot(profile.points()[j] - origin, axis);
    const Vec3 x = glm::distance(profile.points()[j], center) < snap ? Vec3(0) : profile.points()[j] - center;
    const Vec3 y = glm::cross(axis, x);
    for (std::size_t i = 0; i < circle.points().size(); ++i) {
      points.push_back(center + (x * circle.points()[i].x + y * circle.points()[i].y));
      weights.push_back(circle.weights()[i] * (profile.isRational() ? profile.weights()[j] : 1));
    }
  }
  return {circle.knots(), profile.knots(), std::move(points), std::move(weights)};
}

}  // namespace carreau
