#include "geometry/brep/recognition.hpp"

#include "geometry/brep/chart.hpp"
#include "geometry/brep/swept_surfaces.hpp"
#include "geometry/model/extent.hpp"
#include "geometry/spline/curve_family.hpp"
#include "geometry/spline/derivatives.hpp"

#include <algorithm>
#include <numbers>

namespace carreau::brep {
namespace {

/// Off the middle, where a sphere has its equator and symmetric shapes their knots.
constexpr double kOffMiddle = 0.37;
/// Of the size. The centre of anything flatter is lost in the file's rounding.
constexpr double kLargestRadius = 1e3;

/// A spline of degree p meets a quadric in at most 2p points of a span, unless it lies on it.
std::vector<double> testParameters(const KnotVector& knots) {
  const int perSpan = 2 * knots.degree();
  std::vector<double> parameters{knots.domain().min};
  forEachSpan(knots, knots.domain(), [&](Interval span) {
    for (int i = 1; i <= perSpan; ++i) parameters.push_back(span.at(static_cast<double>(i) / perSpan));
  });
  return parameters;
}

/// It runs from `a` through `b` to `c`. Of the kind Spline if they are in line.
CurveShape circleThrough(const Vec3& a, const Vec3& b, const Vec3& c) {
  const Vec3 p = a - b;
  const Vec3 q = c - b;
  const Vec3 normal = glm::cross(q, p);
  const Vec3 toCenter =
      glm::cross(glm::dot(q, q) * p - glm::dot(p, p) * q, normal) / (2 * glm::dot(normal, normal));
  if (!std::isnormal(glm::length(toCenter))) return {};
  return {CurveKind::Circle, b + toCenter, glm::normalize(normal), glm::length(toCenter)};
}

CurveShape shapeWithin(const Curve& curve, double tolerance) {
  const Interval domain = curve.domain();
  const std::span<const Vec3> points = curve.points();
  const Vec3 along = glm::normalize(points.back() - points.front());
  const auto leavesLine = [&](const Vec3& before, const Vec3& point) {
    return !(glm::length(glm::cross(point - points.front(), along)) <= tolerance &&
             glm::dot(point - before, along) >= -tolerance);
  };
  if (std::ranges::adjacent_find(points, leavesLine) == points.end())
    return {CurveKind::Line, curve.pointAt(domain.min), along};
  if (!curve.isRational()) return {};

  const bool nearlyCloses = glm::distance(points.front(), points.back()) < boxOf(points).diagonal() / 2;
  const double last = nearlyCloses ? 2.0 / 3 : 1;
  const CurveShape circle = circleThrough(curve.pointAt(domain.min), curve.pointAt(domain.at(last / 2)),
                                          curve.pointAt(domain.at(last)));
  if (circle.kind == CurveKind::Spline || circle.radius > kLargestRadius * boxOf(points).diagonal())
    return {};
  Vec3 before = curve.pointAt(domain.min) - circle.origin;
  for (const double t : testParameters(curve.knots())) {
    const Vec3 offset = curve.pointAt(t) - circle.origin;
    if (std::abs(glm::length(offset) - circle.radius) + std::abs(glm::dot(offset, circle.axis)) > tolerance ||
        glm::dot(glm::cross(std::exchange(before, offset), offset), circle.axis) < -tolerance * circle.radius)
      return {};
  }
  return circle;
}

class SurfaceRecogniser {
public:
  explicit SurfaceRecogniser(const Surface& surface) : surface_(surface), box_(boxOf(surface.points())) {
    const Vec2 uv(surface.u().domain().at(kOffMiddle), surface.v().domain().at(kOffMiddle));
    const auto [point, alongU, alongV] = surfaceDerivatives<1>(surface, uv, Vec3(0));
    point_ = point;
    alongU_ = alongU;
    normal_ = glm::normalize(glm::cross(alongU, alongV));
  }

  std::optional<FaceSurface> run() const {
    if (!std::isnormal(glm::length(normal_))) return std::nullopt;
    if (std::optional<FaceSurface> flat = plane()) return flat;
    if (!surface_.isRational() && surface_.u().degree() < kFittedDegree) return std::nullopt;
    for (const Direction about : {Direction::U, Direction::V}) {
      const std::optional<FaceSurface> candidate = turnedAbout(about);
      if (!candidate) continue;
      const auto& analytic = std::get<AnalyticSurface>(candidate->geometry);
      if (!(std::abs(analytic.radius) + analytic.minorRadius <= kLargestRadius * box_.diagonal())) continue;
      if (std::optional<FaceSurface> confirmed = confirm(analytic)) return confirmed;
    }
    return std::nullopt;
  }

  std::optional<FaceSurface> confirm(const AnalyticSurface& candidate) const {
    if (!std::isnormal(glm::length(normal_))) return std::nullopt;
    return candidate.kind == SurfaceKind::Plane ? plane() : confirmRevolved(candidate);
  }

private:
  static constexpr double kOfSize = 1e-7;
  /// No polynomial spline of a lower degree is meant as an exact circle.
  static constexpr int kFittedDegree = 5;

  double tolerance() const { return kOfSize * box_.diagonal(); }

  /// The largest distance is twice that found at test points, and mere rounding is none.
  double errorFor(double distance) const {
    constexpr double kRounding = 1e-13;
    return distance > kRounding * (box_.diagonal() + glm::length(box_.center())) ? 2 * distance : 0;
  }

  /// None if the net folds, since the plane would then be covered twice.
  std::optional<FaceSurface> plane() const {
    const std::span<const Vec3> net = surface_.points();
    const std::size_t columns = surface_.u().basisCount();
    double distance = 0;
    for (std::size_t i = 0; i < net.size(); ++i) {
      distance = std::max(distance, std::abs(glm::dot(net[i] - point_, normal_)));
      if (!(distance <= tolerance())) return std::nullopt;
      if (i >= columns && i % columns > 0 &&
          glm::dot(glm::cross(net[i] - net[i - columns - 1], net[i - 1] - net[i - columns]), normal_) <
              -tolerance() * box_.diagonal())
        return std::nullopt;
    }
    const Vec3 corner = net[0] - normal_ * glm::dot(net[0] - point_, normal_);
    return FaceSurface{AnalyticSurface{SurfaceKind::Plane, axesAlong(corner, normal_, alongU_)}, false,
                       errorFor(distance)};
  }

  Curve lineAt(Direction along, double fraction) const {
    return isoCurve(surface_, along, surface_.knots(otherDirection(along)).domain().at(fraction));
  }

  CurveShape circleAt(Direction along, double fraction) const {
    const Curve curve = lineAt(along, fraction);
    const auto at = [&](double share) { return curve.pointAt(curve.domain().at(share)); };
    return circleThrough(at(0), at(kOffMiddle), at(2 * kOffMiddle));
  }

  std::optional<FaceSurface> turnedAbout(Direction about) const {
    CurveShape parallel = circleAt(about, kOffMiddle);
    if (parallel.kind != CurveKind::Circle) return std::nullopt;
    // On a long shape, two centres give a better axis than one small circle's plane.
    if (const CurveShape other = circleAt(about, 1 - kOffMiddle / 2);
        other.kind == CurveKind::Circle && glm::distance(other.origin, parallel.origin) > parallel.radius)
      parallel.axis = glm::normalize(other.origin - parallel.origin) *
                      (glm::dot(other.origin - parallel.origin, parallel.axis) < 0 ? -1.0 : 1.0);
    Axes axes = axesAlong(parallel.origin, parallel.axis, point_ - parallel.origin);
    const Curve profile = lineAt(otherDirection(about), kOffMiddle);
    const auto at = [&](double share) { return axes.toLocal(profile.pointAt(profile.domain().at(share))); };
    const std::array<Vec3, 3> on{at(0), at(kOffMiddle), at(2 * kOffMiddle)};
    if (!(std::abs(on[0].y) + std::abs(on[2].y) <= 4 * tolerance())) return std::nullopt;

    const Vec3 run = on[2] - on[0];
    if (glm::length(glm::cross(on[1] - on[0], run)) <= tolerance() * glm::length(run)) {
      if (!(std::abs(run.z) > tolerance())) return std::nullopt;
      return coneThrough(axes, parallel.radius,
                         std::abs(run.x) <= tolerance() / 2 ? 0 : std::atan(run.x / run.z), {});
    }
    const CurveShape tube = circleThrough(on[0], on[1], on[2]);
    if (tube.kind != CurveKind::Circle) return std::nullopt;
    axes.origin = axes.toWorld({0, 0, tube.origin.z});
    if (std::abs(tube.origin.x) <= tolerance())
      return FaceSurface{AnalyticSurface{SurfaceKind::Sphere, axes, tube.radius}};
    return FaceSurface{AnalyticSurface{SurfaceKind::Torus, axes, tube.origin.x, tube.radius}};
  }

  std::optional<FaceSurface> confirmRevolved(const AnalyticSurface& analytic) const {
    // Of an angle, or of the size.
    constexpr double kStep = 1e-5;
    // Of the tube's radius, and as an angle about it.
    constexpr double kHorn = 1e-2;
    constexpr double kNearPole = 2;
    const std::unique_ptr<Chart> chart = makeRevolvedChart(analytic);
    const std::vector<double> alongU = testParameters(surface_.u());
    double distance = 0;
    std::vector<Vec2> places;
    for (const double v : testParameters(surface_.v())) {
      const Curve row = isoCurve(surface_, Direction::U, v);
      for (const double u : alongU) {
        const Vec3 point = row.pointAt(u);
        const Projection found = chart->project(point, 0);
        if (!(found.distance <= tolerance())) return std::nullopt;
        distance = std::max(distance, found.distance);
        places.push_back(found.uv);
      }
    }
    // A surface that passes through the point of a horn torus is no rectangle of its chart.
    const bool isHorn =
        chart->poles.size() == 2 &&
        glm::distance(chart->poles[0].point, chart->poles[1].point) <= kHorn * analytic.minorRadius;
    const auto nearsPole = [&](double side) {
      return std::ranges::any_of(places, [&](Vec2 place) {
        return Interval{kNearPole, std::numbers::pi - kHorn}.contains(side * place.y);
      });
    };
    if (isHorn && nearsPole(1) && nearsPole(-1)) return std::nullopt;
    const Vec2 uv = chart->project(point_, 0).uv;
    const Vec3 here = chart->pointAt(uv);
    const double stepV = std::isinf(chart->domain[1].length()) ? kStep * box_.diagonal() : kStep;
    const Vec3 normal =
        glm::cross(chart->pointAt(uv + Vec2(kStep, 0)) - here, chart->pointAt(uv + Vec2(0, stepV)) - here);
    return FaceSurface{analytic, glm::dot(normal, normal_) < 0, errorFor(distance)};
  }

  const Surface& surface_;
  Box box_;
  /// At one point inside the domain.
  Vec3 point_;
  Vec3 alongU_;
  Vec3 normal_;
};

}  // namespace

CurveShape recognisedShape(const Curve& curve) {
  constexpr double kOfSize = 1e-8;
  return shapeWithin(curve, kOfSize * boxOf(curve.points()).diagonal());
}

std::optional<FaceSurface> recognisedSurface(const Surface& surface) {
  return SurfaceRecogniser(surface).run();
}

std::optional<FaceSurface> confirmedSurface(const Surface& surface, const AnalyticSurface& candidate) {
  return SurfaceRecogniser(surface).confirm(candidate);
}

}  // namespace carreau::brep
