// Cylinders, cones, spheres and tori, which are inverted in closed form.
#include "geometry/brep/chart.hpp"

#include <algorithm>
#include <numbers>

namespace carreau::brep {
namespace {

constexpr double kTurn = 2 * std::numbers::pi;
constexpr double kEndless = std::numeric_limits<double>::infinity();

/// In the half plane of (distance from the axis, height), the meridian is a line or a circle.
class RevolvedChart final : public Chart {
public:
  explicit RevolvedChart(const AnalyticSurface& surface)
      : axes_(surface.axes),
        isRound_(surface.kind == SurfaceKind::Sphere || surface.kind == SurfaceKind::Torus),
        radius_(surface.kind == SurfaceKind::Sphere ? 0 : surface.radius),
        tube_(surface.kind == SurfaceKind::Sphere ? surface.radius : surface.minorRadius),
        slope_(std::tan(surface.halfAngle)) {
    // Radii that a file rounds apart still make a horn torus, whose hole is a point.
    constexpr double kSameRadius = 1e-7;
    periods.x = kTurn;
    domain = {Interval{0, kTurn}, Interval{-kEndless, kEndless}};
    if (isRound_ && radius_ > tube_ * (1 + kSameRadius)) {
      periods.y = kTurn;
      domain[1] = {0, kTurn};
    } else if (isRound_) {
      const double reach = std::acos(std::clamp(-radius_ / tube_, -1.0, 1.0));
      domain[1] = {-reach, reach};
      for (const bool atEnd : {false, true}) addPole(atEnd);
    } else if (slope_ > 0) {
      domain[1].min = -radius_ / slope_;
      addPole(false);
    }
  }

  Vec3 pointAt(Vec2 uv) const override {
    const Vec2 meridian = meridianAt(uv.y);
    return axes_.toWorld({meridian.x * std::cos(uv.x), meridian.x * std::sin(uv.x), meridian.y});
  }

  Projection projectFrom(const Vec3& point, Vec2 start) const override {
    // Of the coordinates' magnitude. Nearer to the axis, rounding alone sets the angle.
    constexpr double kOnAxis = 1e-13;
    const Vec3 local = axes_.toLocal(point);
    const Vec2 inMeridian(glm::length(Vec2(local)), local.z);
    const bool onAxis = inMeridian.x <= kOnAxis * (glm::length(point) + glm::length(axes_.origin));
    const double u = onAxis ? start.x : nearestRepeat(std::atan2(local.y, local.x), start.x, kTurn);
    const Vec2 offset = inMeridian - Vec2(radius_, 0);
    // Both poles of a horn torus are one point, so only the start can tell them apart.
    const double free = isRound_ ? nearestRepeat(std::atan2(offset.y, offset.x), start.y, kTurn)
                                 : (offset.y + slope_ * offset.x) / (1 + slope_ * slope_);
    const double v = periods.y > 0 ? free : std::clamp(free, domain[1].min, domain[1].max);
    const bool wrapped = isRound_ && v != free && std::abs(free - v) > kTurn / 8;
    if (wrapped && start.y != 0) return projectFrom(point, {u, 0});
    return {{u, v},
            isRound_ && v == free ? std::abs(glm::length(offset) - tube_)
                                  : glm::distance(meridianAt(v), inMeridian)};
  }

  Projection project(const Vec3& point, double /*enough*/) const override {
    return projectFrom(point, {kTurn / 2, periods.y / 2});
  }

  ChartPatch patch(std::array<Interval, 2> ranges, double /*slack*/) const override {
    // Of the face's size. A meridian that ends this near to the axis ends on it.
    constexpr double kOnAxis = 1e-9;
    Interval v = ranges[1];
    if (periods.y == 0) v = {std::max(v.min, domain[1].min), std::min(v.max, domain[1].max)};
    if (!(ranges[0].length() > 0 && v.length() > 0)) throw NoArea();
    const std::array arcs{std::optional(Arcs(ranges[0])), isRound_ ? std::optional(Arcs(v)) : std::nullopt};
    const Curve meridian =
        isRound_
            ? arcs[1]->curve(axes_.origin + radius_ * axes_.x, tube_ * axes_.x, tube_ * axes_.z)
            : Curve(KnotVector(1, {v.min, v.min, v.max, v.max}), {pointAt({0, v.min}), pointAt({0, v.max})});
    const double size = (isRound_ ? tube_ : 1) * v.length();
    return {revolve(meridian, axes_.origin, axes_.z, *arcs[0], kOnAxis * size), arcs};
  }

  bool isAnalytic() const override { return true; }

private:
  Vec2 meridianAt(double v) const {
    return isRound_ ? Vec2(radius_ + tube_ * std::cos(v), tube_ * std::sin(v))
                    : Vec2(radius_ + slope_ * v, v);
  }

  void addPole(bool atEnd) {
    poles.push_back({1, atEnd, axes_.toWorld({0, 0, meridianAt(atEnd ? domain[1].max : domain[1].min).y})});
  }

  Axes axes_;
  bool isRound_;
  double radius_;
  double tube_;
  double slope_;
};

}  // namespace

std::unique_ptr<Chart> makeRevolvedChart(const AnalyticSurface& surface) {
  return std::make_unique<RevolvedChart>(surface);
}

}  // namespace carreau::brep
