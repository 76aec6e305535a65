#include "geometry/fit/free_knot_spline.hpp"

#include "geometry/spline/change_basis.hpp"

#include <cmath>
#include <utility>

namespace carreau {
namespace {

KnotVector knotsThrough(int degree, bool closed, std::span<const double> breaks) {
  const Interval domain{breaks.front(), breaks.back()};
  const auto spans = static_cast<std::ptrdiff_t>(breaks.size()) - 1;
  if (!closed) return clampedKnots(degree, domain, breaks.subspan(1, spans - 1));
  std::vector<double> knots;
  for (std::ptrdiff_t i = -degree; i <= spans + degree; ++i) {
    const std::ptrdiff_t own = i == spans ? i : (i % spans + spans) % spans;
    const std::ptrdiff_t periods = (i - own) / spans;
    knots.push_back(breaks[own] + static_cast<double>(periods) * domain.length());
  }
  return {degree, std::move(knots)};
}

/// De Boor's algorithm on the 2 * degree knots around a span.
Vec3 deBoorPoint(int degree, const double* knots, const Vec3* given, double t) {
  PerBasis<Vec3> points;
  std::copy_n(given, degree + 1, points.begin());
  for (int level = 0; level < degree; ++level)
    for (int i = 0; i < degree - level; ++i)
      points[i] +=
          (points[i + 1] - points[i]) * ((t - knots[i + level]) / (knots[i + degree] - knots[i + level]));
  return points[0];
}

}  // namespace

FreeKnotSpline::FreeKnotSpline(int degree, bool closed, std::vector<double> breaks)
    : closed_(closed),
      breaks_(std::move(breaks)),
      knots_(knotsThrough(degree, closed, breaks_)),
      points_(spanCount() + (closed ? 0 : degree), Vec3(0)) {}

double FreeKnotSpline::confined(double t) const {
  const Interval domain = knots_.domain();
  if (closed_) t -= domain.length() * std::floor((t - domain.min) / domain.length());
  return std::clamp(t, domain.min, domain.max);
}

std::pair<Vec3, Vec3> FreeKnotSpline::at(double t) const {
  const std::size_t span = spanOf(t);
  PerBasis<double> values;
  PerBasis<double> slopes;
  basisAndSlopes(knots_, span + degree(), t, values.data(), slopes.data());
  std::pair<Vec3, Vec3> sums{Vec3(0), Vec3(0)};
  for (int i = 0; i <= degree(); ++i) {
    sums.first += values[i] * point(span + i);
    sums.second += slopes[i] * point(span + i);
  }
  return sums;
}

int FreeKnotSpline::unknownOf(std::size_t span, int local) const {
  const int coordinates = localCount(false);
  if (local < coordinates) return static_cast<int>(4 * ((span + local / 3) % points_.size())) + local % 3;
  const auto spans = static_cast<int>(spanCount());
  int index = static_cast<int>(span) + 1 - degree() + local - coordinates;
  if (closed_) index = (index % spans + spans) % spans;
  return index > 0 && index < spans ? 4 * index + 3 : -1;
}

void FreeKnotSpline::differentiate(double t, std::span<Vec3> columns) const {
  const std::size_t span = spanOf(t);
  PerBasis<double> values;
  basisDerivative(knots_, span + degree(), t, 0, values.data());
  const int coordinates = localCount(false);
  for (int local = 0; local < coordinates; ++local) {
    columns[local] = Vec3(0);
    columns[local][local % 3] = values[local / 3];
  }
  if (std::ssize(columns) == coordinates) return;
  std::array<double, 2 * static_cast<std::size_t>(kMaxDegree)> knots{};
  std::copy_n(knots_.knots().begin() + span + 1, 2 * degree(), knots.begin());
  PerBasis<Vec3> points;
  for (int i = 0; i <= degree(); ++i) points[i] = point(span + i) - point(span);
  const Vec3 here = deBoorPoint(degree(), knots.data(), points.data(), t);
  // A difference quotient keeps half the digits, which is plenty for the direction of a step.
  const double nudge = 1e-7 * (breaks_[span + 1] - breaks_[span]);
  for (int i = 0; i < 2 * degree(); ++i) {
    const double knot = std::exchange(knots[i], knots[i] + nudge);
    columns[coordinates + i] = (deBoorPoint(degree(), knots.data(), points.data(), t) - here) / nudge;
    knots[i] = knot;
  }
}

FreeKnotSpline FreeKnotSpline::stepped(std::span<const double> step) const {
  // Of the gap to a neighbour, and of the domain. Nearer knots than that make a corner as well.
  constexpr double kLongestMove = 0.45;
  constexpr double kLeastGap = 1e-6;
  const double leastGap = kLeastGap * knots_.domain().length();
  const auto room = [&](std::size_t span) {
    return kLongestMove * std::max(0.0, breaks_[span + 1] - breaks_[span] - leastGap);
  };
  std::vector<double> breaks = breaks_;
  for (std::size_t i = 1; i < spanCount(); ++i)
    breaks[i] += std::clamp(step[4 * i + 3], -room(i - 1), room(i));
  FreeKnotSpline moved(degree(), closed_, std::move(breaks));
  for (std::size_t i = 0; i < points_.size(); ++i)
    moved.points_[i] = points_[i] + Vec3(step[4 * i], step[4 * i + 1], step[4 * i + 2]);
  return moved;
}

// The jump of the highest derivative, over the width that the neighbours leave.
double FreeKnotSpline::removalCost(std::size_t index) const {
  Vec3 jump(0);
  for (const std::size_t span : {index - 1, index}) {
    PerBasis<double> values;
    basisDerivative(knots_, span + degree(), breaks_[index], degree(), values.data());
    for (int i = 0; i <= degree(); ++i) jump += (span == index ? values[i] : -values[i]) * point(span + i);
  }
  const double before = breaks_[index] - breaks_[index - 1];
  const double after = breaks_[index + 1] - breaks_[index];
  return glm::length(jump) * std::min(before, after) * std::pow(before + after, degree() - 1);
}

Curve FreeKnotSpline::toCurve(const Vec3& origin) const {
  std::vector<Vec3> points(knots_.basisCount());
  for (std::size_t i = 0; i < points.size(); ++i) points[i] = origin + point(i);
  return {knots_, std::move(points)};
}

}  // namespace carreau
