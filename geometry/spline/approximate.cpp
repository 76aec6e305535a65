#include "geometry/spline/approximate.hpp"

#include <glm/vector_relational.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <optional>

namespace carreau {
namespace {

/// Node k for even `halfSteps` = 2k; odd ones lie between the nodes.
double lobattoNode(int halfSteps) {
  static const auto nodes = [] {
    std::array<double, 2 * kFitDegree + 1> values{};
    for (int i = 0; i <= 2 * kFitDegree; ++i)
      values[i] = (1 - std::cos(std::numbers::pi * i / (2 * kFitDegree))) / 2;
    return values;
  }();
  return nodes[halfSteps];
}

Vec3 bezierPoint(FitPoints points, double fraction) {
  for (int level = kFitDegree; level > 0; --level)
    for (int i = 0; i < level; ++i) points[i] += (points[i + 1] - points[i]) * fraction;
  return points[0];
}

/// Around a jump a polynomial overshoots. This keeps its control points near the box of the values that it
/// was fitted to, where a smooth function's are anyway.
void limitOvershoot(FitPoints& bezier, const FitPoints& values) {
  // Of the box, in each coordinate. Those of a parabola stand out by a fifth.
  constexpr double kMargin = 0.25;
  Box box;
  for (const Vec3& value : values) box.add(value);
  const Vec3 margin = kMargin * (box.max - box.min);
  for (Vec3& point : bezier) point = glm::clamp(point, box.min - margin, box.max + margin);
}

struct CurveFit {
  void add(Interval piece, const Vec3& end, int depthLeft) {
    FitPoints values{points.back()};
    for (int i = 1; i < kFitDegree; ++i) values[i] = function(piece.at(lobattoNode(2 * i)));
    values.back() = end;
    FitPoints bezier = bezierThrough(values);
    const auto fitsAt = [&](int halfSteps) {
      const double fraction = lobattoNode(halfSteps);
      return fits(piece.at(fraction), bezierPoint(bezier, fraction));
    };
    const double middle = piece.at(0.5);
    const bool passes = std::ranges::all_of(std::array{1, kFitDegree, 2 * kFitDegree - 1}, fitsAt);
    if (!passes && depthLeft > 0 && halvingsLeft > 0 && piece.min < middle && middle < piece.max) {
      --halvingsLeft;
      add({piece.min, middle}, function(middle), depthLeft - 1);
      add({middle, piece.max}, end, depthLeft - 1);
      return;
    }
    if (!passes) limitOvershoot(bezier, values);
    points.insert(points.end(), bezier.begin() + 1, bezier.end());
    knots.insert(knots.end(), kFitDegree, piece.max);
  }

  const std::function<Vec3(double)>& function;
  const FitTest& fits;
  std::vector<double> knots;
  std::vector<Vec3> points;
  int halvingsLeft = 0;
};

}  // namespace

double fitNode(int index) {
  return lobattoNode(2 * index);
}

// Newton's form, multiplied out in the Bernstein basis.
FitPoints bezierThrough(FitPoints values) {
  const Vec3 last = values.back();
  for (int level = 1; level <= kFitDegree; ++level)
    for (int i = kFitDegree; i >= level; --i)
      values[i] = (values[i] - values[i - 1]) / (lobattoNode(2 * i) - lobattoNode(2 * (i - level)));
  FitPoints bezier{values.back()};
  for (int degree = 1; degree <= kFitDegree; ++degree) {
    const double node = lobattoNode(2 * (kFitDegree - degree));
    for (int i = degree; i >= 0; --i) {
      const double fraction = static_cast<double>(i) / degree;
      bezier[i] = values[kFitDegree - degree] + (i > 0 ? bezier[i - 1] * (fraction * (1 - node)) : Vec3(0)) -
                  bezier[i] * ((1 - fraction) * node);
    }
  }
  bezier.back() = last;
  return bezier;
}

std::optional<Curve> approximateByLine(const std::function<Vec3(double)>& function,
                                       std::span<const double> breaks, const FitTest& fits) {
  const Interval range{breaks.front(), breaks.back()};
  const Vec3 start = function(range.min);
  const Vec3 end = function(range.max);
  for (std::size_t i = 1; i < breaks.size(); ++i)
    for (int node = 1; node <= kFitDegree; ++node) {
      const double t = Interval{breaks[i - 1], breaks[i]}.at(fitNode(node));
      if (!fits(t, glm::mix(start, end, (t - range.min) / range.length()))) return std::nullopt;
    }
  return Curve(KnotVector(1, {range.min, range.min, range.max, range.max}), {start, end});
}

Curve approximateByQuintics(const std::function<Vec3(double)>& function, std::span<const double> breaks,
                            const FitTest& fits, int mostHalvings) {
  // Each halving gains a factor of 64 on a smooth function, so only a jump gets this deep.
  constexpr int kDepth = 14;
  CurveFit fit{function, fits, std::vector(kFitDegree + 1, breaks.front()), {function(breaks.front())}};
  for (std::size_t i = 1; i < breaks.size(); ++i) {
    fit.halvingsLeft = mostHalvings;
    fit.add({breaks[i - 1], breaks[i]}, function(breaks[i]), kDepth);
  }
  fit.knots.push_back(breaks.back());
  return {KnotVector(kFitDegree, std::move(fit.knots)), std::move(fit.points)};
}

Curve approximateCurve(const std::function<Vec3(double)>& function, std::span<const double> breaks,
                       const Vec3& tolerance) {
  const FitTest fits = [&](double t, const Vec3& fitted) {
    return glm::all(glm::lessThanEqual(glm::abs(fitted - function(t)), tolerance));
  };
  if (std::optional<Curve> line = approximateByLine(function, breaks, fits)) return std::move(*line);
  return approximateByQuintics(function, breaks, fits, std::numeric_limits<int>::max());
}

Curve approximatePath(const std::function<Vec3(double)>& function, std::span<const double> breaks,
                      Vec2 tolerance, int mostHalvings) {
  const FitTest fits = [&](double t, const Vec3& fitted) {
    return glm::all(glm::lessThanEqual(glm::abs(Vec2(fitted - function(t))), tolerance));
  };
  if (std::optional<Curve> line = approximateByLine(function, breaks, fits)) return std::move(*line);
  return approximateByQuintics(function, breaks, fits, mostHalvings);
}

}  // namespace carreau
