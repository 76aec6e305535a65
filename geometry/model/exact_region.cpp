#include "geometry/model/exact_region.hpp"

#include "geometry/spline/basis.hpp"
#include "geometry/spline/bezier_form.hpp"

#include <algorithm>

namespace carreau {
namespace {

Box hullOfNet(std::span<const Vec4> net) {
  Box hull;
  for (const Vec4& point : net) hull.add(euclidean(point));
  return hull;
}

/// Whether a Bézier segment crosses the ray from `point` along +u an odd number of times.
bool crossesOddly(std::span<const Vec4> net, const Box& hull, Vec2 point, int halvingsLeft) {
  if (hull.min.y > point.y || hull.max.y <= point.y || hull.max.x < point.x) return false;
  if (hull.min.x > point.x || halvingsLeft == 0)
    return (euclidean(net.front()).y > point.y) != (euclidean(net.back()).y > point.y);
  std::vector<Vec4> later(net.begin(), net.end());
  std::vector<Vec4> earlier(net.size());
  splitBezier(static_cast<int>(net.size()) - 1, 0.5, later.data(), earlier.data());
  return crossesOddly(earlier, hullOfNet(earlier), point, halvingsLeft - 1) !=
         crossesOddly(later, hullOfNet(later), point, halvingsLeft - 1);
}

}  // namespace

ExactRegion::ExactRegion(const Face& face) {
  const auto add = [&](const std::vector<Vec4>& net) { segments_.push_back({net, hullOfNet(net)}); };
  for (const Loop& loop : face.loops) {
    std::vector<std::vector<Vec4>> nets;
    for (const Trim& trim : loop) {
      const std::ptrdiff_t first = std::ssize(nets);
      forEachSpan(trim.path.knots(), trim.path.domain(), [&](Interval span) {
        bezierNet(trim.path, span, Vec3(0), nets.emplace_back(trim.path.knots().degree() + 1).data());
        if (trim.reversed) std::ranges::reverse(nets.back());
      });
      if (trim.reversed) std::reverse(nets.begin() + first, nets.end());
    }
    for (std::size_t i = 0; i < nets.size(); ++i) {
      add(nets[i]);
      if (const Vec4& next = nets[(i + 1) % nets.size()].front(); next != nets[i].back())
        add({nets[i].back(), next});
    }
  }
}

bool ExactRegion::contains(Vec2 uv) const {
  // Nearly all of a double's bits.
  constexpr int kMostHalvings = 48;
  const auto crosses = [&](const Segment& segment) {
    return crossesOddly(segment.net, segment.box, uv, kMostHalvings);
  };
  return segments_.empty() || std::ranges::count_if(segments_, crosses) % 2 == 1;
}

}  // namespace carreau
