// Boehm, "Inserting new knots into B-spline curves", 1980.
#include "geometry/spline/basis.hpp"
#include "geometry/spline/homogeneous.hpp"

#include <carreau/spline.hpp>

#include <fmt/core.h>

namespace carreau {
namespace {

/// Inserts `t` once. In `net`, neighbours along the refined direction are `stride` apart.
void insertOnce(KnotVector& knots, std::vector<Vec4>& net, std::size_t stride, double t) {
  const std::size_t degree = knots.degree();
  const std::size_t count = knots.basisCount();
  const std::size_t span = findSpan(knots, t);
  const std::span<const double> old = knots.knots();

  std::vector<Vec4> refined;
  for (std::size_t start = 0; start < net.size(); start += count * stride)
    for (std::size_t i = 0; i <= count; ++i)
      for (std::size_t at = start + i * stride; at < start + (i + 1) * stride; ++at) {
        if (i + degree <= span)
          refined.push_back(net[at]);
        else if (i > span)
          refined.push_back(net[at - stride]);
        else
          refined.push_back(blend(net[at - stride], net[at], (t - old[i]) / (old[i + degree] - old[i])));
      }

  std::vector<double> values(old.begin(), old.end());
  values.insert(values.begin() + static_cast<std::ptrdiff_t>(span) + 1, t);
  knots = KnotVector(knots.degree(), std::move(values)).restricted(knots.domain());
  net = std::move(refined);
}

void insertRepeatedly(KnotVector& knots, std::vector<Vec4>& net, std::size_t stride, double t, int times) {
  requireInDomain(knots, t);
  const int room = std::max(knots.degree() - knots.multiplicity(t), 0);
  if (times < 0 || times > room)
    throw InvalidArgument(fmt::format("cannot insert the knot {} {} times: at degree {} there is room for {}",
                                      t, times, knots.degree(), room));
  for (int i = 0; i < times; ++i) insertOnce(knots, net, stride, t);
}

}  // namespace

Curve insertKnot(const Curve& curve, double t, int times) {
  KnotVector knots = curve.knots();
  std::vector<Vec4> net = homogeneousPoints(curve);
  insertRepeatedly(knots, net, 1, t, times);
  return fromHomogeneous<Curve>(net, curve.isRational(), std::move(knots));
}

Surface insertKnot(const Surface& surface, Direction direction, double t, int times) {
  KnotVector u = surface.u();
  KnotVector v = surface.v();
  std::vector<Vec4> net = homogeneousPoints(surface);
  if (direction == Direction::U)
    insertRepeatedly(u, net, 1, t, times);
  else
    insertRepeatedly(v, net, u.basisCount(), t, times);
  return fromHomogeneous<Surface>(net, surface.isRational(), std::move(u), std::move(v));
}

}  // namespace carreau
