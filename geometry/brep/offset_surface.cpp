#include "geometry/brep/offset_surface.hpp"

#include "geometry/numeric/sort_unique.hpp"
#include "geometry/spline/approximate.hpp"
#include "geometry/spline/change_basis.hpp"

#include <carreau/evaluator.hpp>

#include <algorithm>
#include <cmath>

namespace carreau::brep {
namespace {

FaceSurface offsetOf(AnalyticSurface surface, double distance, double /*accuracy*/) {
  if (surface.kind == SurfaceKind::Plane) {
    surface.axes.origin += distance * surface.axes.z;
    return {surface};
  }
  if (surface.kind == SurfaceKind::Cone) {
    surface.radius += distance / std::cos(surface.halfAngle);
    return {surface};
  }
  double& radius = surface.kind == SurfaceKind::Torus ? surface.minorRadius : surface.radius;
  radius += distance;
  // Past the centre, the normal that was carried along points inward.
  const bool inverted = radius < 0;
  radius = std::abs(radius);
  return {surface, inverted};
}

/// Interpolates the offset by biquintic patches, and halves each row or column of them that misses.
class OffsetFit {
public:
  OffsetFit(const Surface& base, double distance)
      : base_(base), distance_(distance), breaks_{base.u().breakpoints(), base.v().breakpoints()} {}

  FaceSurface run(double accuracy) {
    // Each round gains a factor of 64 where the surface is smooth. At a crease or a pole the offset is torn,
    // and nothing is gained, so the error is reported instead.
    constexpr int kMostRounds = 6;
    constexpr std::size_t kMostPatches = 4000;
    // The test points lie near the largest errors, but not on them.
    constexpr double kErrorMargin = 2;
    for (int round = 0;; ++round) {
      Surface fitted = interpolate();
      const std::array errors{errorsAlong(0, fitted), errorsAlong(1, fitted)};
      const double error = std::ranges::max(errors[0]) + std::ranges::max(errors[1]);
      if (error <= accuracy || round == kMostRounds || errors[0].size() * errors[1].size() > kMostPatches)
        return {std::move(fitted), false, kErrorMargin * error};
      for (const int axis : {0, 1}) {
        for (std::size_t i = 0; i < errors[axis].size(); ++i)
          if (errors[axis][i] > accuracy / 2)
            breaks_[axis].push_back((breaks_[axis][i] + breaks_[axis][i + 1]) / 2);
        sortUnique(breaks_[axis]);
      }
    }
  }

private:
  /// The nodes of all spans; or the points halfway between them.
  std::vector<double> nodes(int axis, bool between) const {
    std::vector<double> values;
    for (std::size_t span = 1; span < breaks_[axis].size(); ++span)
      for (int i = 0; i < kFitDegree; ++i)
        values.push_back(Interval{breaks_[axis][span - 1], breaks_[axis][span]}.at(
            between ? (fitNode(i) + fitNode(i + 1)) / 2 : fitNode(i)));
    if (!between) values.push_back(breaks_[axis].back());
    return values;
  }

  std::vector<Vec3> gridOf(const Surface& surface, double distance, std::span<const double> u,
                           std::span<const double> v) const {
    Samples<double> samples;
    evaluator_->evaluateGrid(surface, u, v, samples, {.normals = true});
    std::vector<Vec3> points(u.size() * v.size());
    for (std::size_t i = 0; i < points.size(); ++i)
      points[i] = samples.point(i) + distance * samples.normal(i);
    return points;
  }

  Surface interpolate() const {
    const std::vector<double> u = nodes(0, false);
    std::vector<Vec3> net = gridOf(base_, distance_, u, nodes(1, false));
    const std::array<std::size_t, 2> counts{u.size(), net.size() / u.size()};
    const std::array<std::size_t, 2> strides{1, u.size()};
    std::array<std::vector<double>, 2> inner;
    for (const int axis : {0, 1}) {
      for (std::size_t line = 0; line < counts[1 - axis]; ++line)
        for (std::size_t first = 0; first + 1 < counts[axis]; first += kFitDegree) {
          const auto at = [&](int i) -> Vec3& {
            return net[line * strides[1 - axis] + (first + i) * strides[axis]];
          };
          FitPoints values;
          for (int i = 0; i <= kFitDegree; ++i) values[i] = at(i);
          values = bezierThrough(values);
          for (int i = 1; i < kFitDegree; ++i) at(i) = values[i];
        }
      for (std::size_t i = 1; i + 1 < breaks_[axis].size(); ++i)
        inner[axis].insert(inner[axis].end(), kFitDegree, breaks_[axis][i]);
    }
    return {clampedKnots(kFitDegree, base_.u().domain(), inner[0]),
            clampedKnots(kFitDegree, base_.v().domain(), inner[1]), std::move(net)};
  }

  /// For each span of an axis, the largest error that is due to it: between its nodes, and on the other's.
  std::vector<double> errorsAlong(int axis, const Surface& fitted) const {
    const std::vector<double> u = nodes(0, axis == 0);
    const std::vector<double> v = nodes(1, axis == 1);
    const std::vector<Vec3> exact = gridOf(base_, distance_, u, v);
    const std::vector<Vec3> found = gridOf(fitted, 0, u, v);
    std::vector<double> errors(breaks_[axis].size() - 1);
    for (std::size_t i = 0; i < exact.size(); ++i) {
      double& error = errors[(axis == 0 ? i % u.size() : i / u.size()) / kFitDegree];
      error = std::max(error, glm::distance(exact[i], found[i]));
    }
    return errors;
  }

  const Surface& base_;
  double distance_;
  std::array<std::vector<double>, 2> breaks_;
  std::unique_ptr<Evaluator> evaluator_ = makeCpuEvaluator(1);
};

FaceSurface offsetOf(const Surface& surface, double distance, double accuracy) {
  return distance == 0 ? FaceSurface{surface} : OffsetFit(surface, distance).run(accuracy);
}

}  // namespace

FaceSurface offsetBy(const FaceSurface& base, double distance, double accuracy) {
  FaceSurface result = std::visit(
      [&](const auto& geometry) {
        return offsetOf(geometry, base.reversed ? -distance : distance, accuracy);
      },
      base.geometry);
  result.reversed = result.reversed != base.reversed;
  result.approximationError += base.approximationError;
  return result;
}

}  // namespace carreau::brep
