#include "geometry/evaluate/cpu/local_net.hpp"

#include "geometry/spline/basis.hpp"
#include "geometry/spline/bezier_form.hpp"

#include <cmath>

namespace carreau::cpu {
namespace {

/// The control points from `first` on that act on a range of parameters.
struct Window {
  Window() = default;
  Window(const KnotVector& all, Interval range)
      : knots(&all), first(findSpan(all, range.min) - all.degree()) {
    const std::size_t count = findSpan(all, range.max) + 1 - first;
    const std::span<const double> used = all.knots().subspan(first, count + all.degree() + 1);
    axis = {all.degree(), count, {used.begin(), used.end()}};
  }

  const KnotVector* knots = nullptr;
  std::size_t first = 0;
  Axis axis;
};

/// Rewrites one direction of `net`, in which neighbours are `stride` apart.
void toBezierForm(Window& window, std::vector<Vec4>& net, std::size_t stride) {
  Axis& axis = window.axis;
  const std::size_t order = axis.degree + 1;
  std::vector<Vec4> result;
  for (std::size_t line = 0; line < net.size(); line += axis.pointCount * stride)
    for (std::size_t span = axis.degree; span < axis.pointCount; ++span) {
      const Interval piece{axis.knots[span], axis.knots[span + 1]};
      if (piece.length() == 0) continue;
      const Vec4* acting = &net[line + (span - axis.degree) * stride];
      result.insert(result.end(), acting, acting + order * stride);
      for (std::size_t i = 0; i < stride; ++i)
        toBezier(*window.knots, window.first + span, piece, &result[result.size() - order * stride + i],
                 stride);
    }
  net = std::move(result);

  std::vector<double> knots;
  for (std::size_t i = axis.degree; i <= axis.pointCount; ++i)
    if (knots.empty() || axis.knots[i] > knots.back()) knots.insert(knots.end(), order, axis.knots[i]);
  axis.pointCount = knots.size() - order;
  axis.knots = std::move(knots);
}

double powerOfTwoNear(double value) {
  return std::isnormal(value) ? std::ldexp(1.0, std::ilogb(value)) : 1;
}

/// Subtracting a number within a factor of two is exact (Sterbenz); nearer the origin there is no need to.
Vec3 exactOrigin(const Box& box) {
  Vec3 origin(0);
  for (int axis = 0; axis < 3; ++axis)
    if (box.max[axis] <= 2 * box.min[axis] || box.min[axis] >= 2 * box.max[axis])
      origin[axis] = box.min[axis];
  return origin;
}

template <class Real, class Spline>
LocalNet<Real> gather(const Spline& spline, Window u, Window v, Algorithm algorithm) {
  const auto forEachIndex = [&](const auto& visit) {
    for (std::size_t j = v.first; j < v.first + v.axis.pointCount; ++j)
      for (std::size_t i = u.first; i < u.first + u.axis.pointCount; ++i)
        visit(j * u.knots->basisCount() + i);
  };
  Box box;
  double heaviest = 0;
  forEachIndex([&](std::size_t index) {
    box.add(spline.points()[index]);
    if (spline.isRational()) heaviest = std::max(heaviest, spline.weights()[index]);
  });
  const Vec3 origin = exactOrigin(box);
  const Vec3 size = box.max - box.min;
  const double scale = powerOfTwoNear(std::max({size.x, size.y, size.z}));
  const Vec4 factor = Vec4(Vec3(1 / scale), 1) / powerOfTwoNear(heaviest);

  std::vector<Vec4> net;
  net.reserve(u.axis.pointCount * v.axis.pointCount);
  forEachIndex([&](std::size_t index) { net.push_back(homogeneousPoint(spline, index, origin) * factor); });
  if (algorithm == Algorithm::DeCasteljau) {
    toBezierForm(u, net, 1);
    if (v.knots != nullptr) toBezierForm(v, net, u.axis.pointCount);
  }
  std::vector<Real> points(4 * net.size());
  for (std::size_t i = 0; i < net.size(); ++i)
    for (int c = 0; c < 4; ++c) points[4 * i + c] = static_cast<Real>(net[i][c]);
  return {std::move(u.axis), std::move(v.axis), std::move(points), origin, scale, spline.isRational()};
}

}  // namespace

template <class Real>
LocalNet<Real> localNet(const Curve& curve, Interval range, Algorithm algorithm) {
  return gather<Real>(curve, {curve.knots(), range}, {}, algorithm);
}

template <class Real>
LocalNet<Real> localNet(const Surface& surface, Interval rangeU, Interval rangeV, Algorithm algorithm) {
  return gather<Real>(surface, {surface.u(), rangeU}, {surface.v(), rangeV}, algorithm);
}

template LocalNet<float> localNet(const Curve&, Interval, Algorithm);
template LocalNet<double> localNet(const Curve&, Interval, Algorithm);
template LocalNet<float> localNet(const Surface&, Interval, Interval, Algorithm);
template LocalNet<double> localNet(const Surface&, Interval, Interval, Algorithm);

}  // namespace carreau::cpu
