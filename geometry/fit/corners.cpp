#include "geometry/fit/corners.hpp"

#include "geometry/fit/cubic_spline.hpp"
#include "geometry/fit/legs.hpp"
#include "geometry/spline/change_basis.hpp"
#include "geometry/spline/curve_chain.hpp"

#include <glm/trigonometric.hpp>

namespace carreau {
namespace {

/// Turns are in degrees. From this on, one is a corner whatever its neighbours do, unless it is a nose.
constexpr double kSharpTurn = 80;
/// Below this, a turn is smooth even among none at all.
constexpr double kSlightTurn = 20;
/// A turn between these two is a corner if it is this many times its neighbours'.
constexpr double kStandsOut = 6;
/// A closed figure that turns by this much everywhere is a polygon, up to the hexagon.
constexpr double kPolygonTurn = 59;
/// In a drafted profile, this is the least corner between slanted sides, such as a chamfer's.
constexpr double kDraftedTurn = 40;

class Polygon : public Legs {
public:
  Polygon(std::span<const Vec3> points, bool closed) : Legs(points, closed), turns_(legCount()) {
    for (std::ptrdiff_t i = 0; i < legCount(); ++i) turns_[i] = glm::degrees(angleFrom(leg(i - 1), leg(i)));
  }

  double turn(std::ptrdiff_t i) const { return hasTurn(i) ? turns_[wrapped(i)] : 0; }

  bool isAlongAxis(std::ptrdiff_t i) const {
    const Vec3 size = glm::abs(leg(i));
    return size.x + size.y + size.z <= (1 + kCornerAngle) * std::max({size.x, size.y, size.z});
  }

  /// Most of its length runs along the axes.
  bool isDrafted() const {
    constexpr double kMost = 0.55;
    double balance = 0;
    for (std::ptrdiff_t i = 0; i < legCount(); ++i)
      balance += lengthOf(i) * (isAlongAxis(i) ? 1 - kMost : -kMost);
    return balance > 0;
  }

  /// A round tip with few points, such as a thin airfoil's: the curvature rises toward it from both sides.
  bool isNose(std::ptrdiff_t i) const {
    constexpr double kLeastShoulder = 4;
    constexpr double kRise = 1.5;
    bool rises = false;
    for (const int side : {-1, 1}) {
      const std::ptrdiff_t next = i + side;
      const std::ptrdiff_t further = i + 2 * side;
      if (turn(next) < kLeastShoulder || turn(next) > turn(i) / kRise || turn(further) > turn(i) / kRise ||
          !bendsAlike(i, next) || !bendsAlike(i, further))
        return false;
      rises = rises || curvature(next) > kRise * curvature(further);
    }
    return rises;
  }

private:
  bool bendsAlike(std::ptrdiff_t i, std::ptrdiff_t j) const {
    return hasTurn(j) && glm::dot(glm::cross(leg(i - 1), leg(i)), glm::cross(leg(j - 1), leg(j))) > 0;
  }
  double curvature(std::ptrdiff_t i) const { return turn(i) / (lengthOf(i - 1) + lengthOf(i)); }

  std::vector<double> turns_;
};

/// For the start of each leg, whether the curve breaks there.
std::vector<bool> breaksOf(const Polygon& polygon, bool closed) {
  const std::ptrdiff_t count = polygon.legCount();
  const bool isDrafted = polygon.isDrafted();
  bool isPolygon = closed;
  std::vector<bool> sharp(count);
  for (std::ptrdiff_t i = 0; i < count; ++i) {
    sharp[i] = polygon.turn(i) >= (isDrafted ? kDraftedTurn : kSharpTurn) && !polygon.isNose(i);
    isPolygon = isPolygon && polygon.turn(i) >= kPolygonTurn;
  }
  const auto smoothTurn = [&](std::ptrdiff_t i) { return sharp[polygon.wrapped(i)] ? 0 : polygon.turn(i); };
  // One turn, or two at the ends of one leg, as on a blunt trailing edge.
  const auto standsOut = [&](std::ptrdiff_t first, std::ptrdiff_t last) {
    const double least = std::min(polygon.turn(first), polygon.turn(last));
    // Next to an end, only a corner on the other side speaks for one more.
    const bool hasEvidence = polygon.hasTurn(first - 1)
                                 ? polygon.hasTurn(last + 1) || sharp[polygon.wrapped(first - 1)]
                                 : polygon.hasTurn(last + 1) && sharp[polygon.wrapped(last + 1)];
    return least >= kSlightTurn && hasEvidence &&
           least >= kStandsOut * std::max(smoothTurn(first - 1), smoothTurn(last + 1));
  };
  std::vector<bool> breaks(count);
  for (std::ptrdiff_t i = 0; i < count; ++i) {
    const bool endsSide = isDrafted && (polygon.isAlongAxis(i - 1) || polygon.isAlongAxis(i)) &&
                          polygon.turn(i) > glm::degrees(kCornerAngle);
    const bool isAbrupt = standsOut(i, i) || standsOut(i - 1, i) || standsOut(i, i + 1);
    breaks[i] = isPolygon || sharp[i] || endsSide || (isAbrupt && !polygon.isNose(i));
  }
  return breaks;
}

/// Through points `first` to `last`. A rounding leaves a straight side along its direction.
Curve pieceBetween(const Polygon& polygon, const Sites& sites, std::ptrdiff_t first, std::ptrdiff_t last) {
  std::vector<Vec3> points{sites.points[first]};
  std::vector<double> parameters{sites.parameters[first]};
  for (std::ptrdiff_t i = first; i < last; ++i) {
    points.push_back(sites.points[polygon.wrapped(i) + 1]);
    parameters.push_back(parameters.back() + sites.step(polygon.wrapped(i)));
  }
  if (last == first + 1) return {clampedKnots(1, {parameters[0], parameters[1]}, {}), std::move(points)};
  const auto tangentAt = [&](std::ptrdiff_t end, std::ptrdiff_t inner,
                             std::ptrdiff_t side) -> std::optional<Vec3> {
    if (!polygon.hasTurn(end) || !polygon.isAlongAxis(side) || polygon.turn(end) >= polygon.turn(inner))
      return std::nullopt;
    return sites.slope(polygon.wrapped(side));
  };
  return cubicSpline({parameters, points}, {.method = Interpolation::Clamped,
                                            .startTangent = tangentAt(first, first + 1, first - 1),
                                            .endTangent = tangentAt(last, last - 1, last)});
}

}  // namespace

std::vector<bool> cornersAmong(std::span<const Vec3> points, bool closed) {
  return breaksOf(Polygon(points, closed), closed);
}

std::optional<Curve> splineWithCorners(const Sites& sites, bool closed) {
  const Polygon polygon(sites.points, closed);
  const std::vector<bool> breaks = breaksOf(polygon, closed);
  std::vector<std::ptrdiff_t> ends;
  for (std::ptrdiff_t i = 0; i < polygon.legCount(); ++i)
    if (breaks[i] || (i == 0 && !closed)) ends.push_back(i);
  if (ends.size() == (closed ? 0 : 1)) return std::nullopt;
  ends.push_back(ends.front() + polygon.legCount());
  std::vector<Curve> pieces;
  for (std::size_t i = 1; i < ends.size(); ++i)
    pieces.push_back(pieceBetween(polygon, sites, ends[i - 1], ends[i]));
  return concatenated(pieces);
}

}  // namespace carreau
