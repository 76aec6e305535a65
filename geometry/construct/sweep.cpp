// Sweeps a profile along a path.
//
// Each control point of the profile rides in a rotation-minimising frame, which is carried by double
// reflection (Wang, Jüttler, Zheng and Liu, 2008), or in the Frenet frame. Its track becomes a cubic Hermite
// spline.
#include "geometry/construct/frame.hpp"
#include "geometry/construct/outward.hpp"
#include "geometry/construct/pipe.hpp"
#include "geometry/model/extent.hpp"
#include "geometry/spline/change_basis.hpp"
#include "geometry/spline/curve_chain.hpp"
#include "geometry/spline/derivatives.hpp"

#include <carreau/quadrature.hpp>

#include <fmt/core.h>
#include <glm/trigonometric.hpp>

#include <cmath>

namespace carreau {
namespace {

/// A cubic Hermite piece errs most near its middle, so it is tested there and at its quarters.
constexpr int kStepsPerPiece = 4;
/// Stops a tolerance that cannot be met before it takes all the memory.
constexpr std::size_t kMostSweepPieces = 100'000;
/// The error can be a little larger between the samples, so at them it must keep this fraction of the
/// tolerance.
constexpr double kSampledErrorMargin = 0.8;
/// As a fraction of the path's domain. A piece this short that still misses the tolerance is at a cusp.
constexpr double kShortestSweepPiece = 1e-9;
/// A speed below this fraction of the first leg of the control polygon is rounding, and has no direction.
constexpr double kStandstill = 1e-12;

/// In radians. A path that would turn by less than this, if it bent so all along, has no centre of curvature.
constexpr double kStraight = 1e-7;

[[noreturn]] void refuseFrenet(double t) {
  throw InvalidArgument(fmt::format(
      "the path is straight or changes its side at the parameter {:g}, where it has no Frenet frame; use the "
      "minimal frame",
      t));
}

/// The path at one parameter, with its frame.
struct Station {
  Station(const Curve& path, double at, KnotSide side) : t(at) {
    curveDerivatives(path, t, derivatives, side);
    point = derivatives[0];
    speed = glm::length(derivatives[1]);
    if (!(speed * path.domain().length() >
              kStandstill * glm::distance(path.points().front(), path.points()[1]) &&
          speed > 0))
      throw InvalidArgument(fmt::format("the path has no direction at the parameter {}", t));
    tangent = derivatives[1] / speed;
    angularVelocity = glm::cross(tangent, derivatives[2]) / speed;
  }

  /// Turns the frame so that its normal points to the centre of curvature.
  void takeFrenetFrame(const Curve& path) {
    const double range = path.domain().length();
    const Vec3 bend = glm::cross(tangent, derivatives[2]);
    const Vec3 bendRate = glm::cross(tangent, derivatives[3]);
    if (glm::length(bend) * range > kStraight * speed) {
      normal = glm::normalize(glm::cross(bend, tangent));
      angularVelocity += tangent * (glm::dot(bend, derivatives[3]) / glm::dot(bend, bend));
    } else if ((t == path.domain().min || t == path.domain().max) &&
               glm::length(bendRate) * range * range > kStraight * speed) {
      // A natural spline is straight at its very ends, where the frame has a limit.
      normal = glm::normalize(glm::cross(bendRate, tangent)) * (t == path.domain().min ? 1.0 : -1.0);
    } else {
      refuseFrenet(t);
    }
  }

  double t;
  std::array<Vec3, 4> derivatives;
  Vec3 point;
  Vec3 tangent;
  Vec3 normal{0};
  /// Of the frame.
  Vec3 angularVelocity;
  double speed;
  double length = 0;
};

/// kStepsPerPiece + 1 stations for each piece.
std::vector<Station> stationsAlong(const Curve& path, std::span<const double> cuts, SweepFrame frame) {
  static const Quadrature rule = Quadrature::gaussLegendre(4, {0, 1});
  std::vector<Station> stations;
  for (std::size_t piece = 1; piece < cuts.size(); ++piece)
    for (int step = 0; step <= kStepsPerPiece; ++step) {
      Station next(path, Interval{cuts[piece - 1], cuts[piece]}.at(1.0 * step / kStepsPerPiece),
                   step == 0 ? KnotSide::After : KnotSide::Before);
      if (stations.empty()) {
        next.normal = frameAround(next.tangent)[0];
      } else if (const Station& last = stations.back(); step == 0) {
        if (glm::distance(last.tangent, next.tangent) > kCornerAngle)
          throw InvalidArgument(
              fmt::format("the path has a corner at the parameter {}; round it, or sweep each side", next.t));
        next.normal = last.normal;
        next.length = last.length;
      } else {
        const Vec3 chord = next.point - last.point;
        next.normal = mirrored(mirrored(last.normal, chord), next.tangent - mirrored(last.tangent, chord));
        next.length = last.length + (next.t - last.t) * rule.integrate([&](double fraction) {
          return Station(path, std::lerp(last.t, next.t, fraction), KnotSide::After).speed;
        });
      }
      if (frame == SweepFrame::Frenet) {
        const Vec3 carried = next.normal;
        next.takeFrenetFrame(path);
        if (step == 0 && piece > 1 && glm::distance(carried, next.normal) > kCornerAngle)
          refuseFrenet(next.t);
      }
      stations.push_back(next);
    }
  return stations;
}

/// Where the points of the profile are, and how they move, at each station.
class Tracks {
public:
  Tracks(const Curve& path, std::span<const double> cuts, const SweepOptions& options)
      : stations_(stationsAlong(path, cuts, options.frame)),
        twist_(glm::radians(options.twist)),
        growth_(options.endScale - 1) {
    const Station& first = stations_.front();
    const Station& last = stations_.back();
    if (isClosed(path) && glm::distance(first.tangent, last.tangent) <= kCornerAngle)
      twist_ += std::atan2(glm::dot(glm::cross(last.normal, first.normal), first.tangent),
                           glm::dot(last.normal, first.normal));
  }

  /// The Bézier points of the track that starts at `start`, on one piece.
  std::array<Vec3, 4> bezier(const Vec3& start, std::size_t piece) const {
    const Station& from = station(piece, 0);
    const Station& to = station(piece, kStepsPerPiece);
    const auto [a, leaving] = motion(start, from);
    const auto [b, arriving] = motion(start, to);
    const double third = (to.t - from.t) / 3;
    return {a, a + third * leaving, b - third * arriving, b};
  }

  double error(const Vec3& start, std::size_t piece) const {
    const auto [a, b, c, d] = bezier(start, piece);
    double largest = 0;
    for (int step = 1; step < kStepsPerPiece; ++step) {
      const double s = 1.0 * step / kStepsPerPiece;
      const double r = 1 - s;
      const Vec3 fitted = r * r * (r * a + 3 * s * b) + s * s * (3 * r * c + s * d);
      largest = std::max(largest, glm::distance(fitted, motion(start, station(piece, step)).first));
    }
    return largest;
  }

private:
  const Station& station(std::size_t piece, int step) const {
    return stations_[piece * (kStepsPerPiece + 1) + step];
  }

  std::pair<Vec3, Vec3> motion(const Vec3& start, const Station& at) const {
    const Station& first = stations_.front();
    const Vec3 local = (start - first.point) *
                       glm::dmat3(first.normal, glm::cross(first.tangent, first.normal), first.tangent);
    const double fraction = at.length / stations_.back().length;
    const double relativeSpeed = at.speed / stations_.back().length;
    const Vec3 x = std::cos(twist_ * fraction) * at.normal +
                   std::sin(twist_ * fraction) * glm::cross(at.tangent, at.normal);
    const Vec3 arm = glm::dmat3(x, glm::cross(at.tangent, x), at.tangent) * local;
    const double scale = 1 + growth_ * fraction;
    return {at.point + scale * arm,
            at.speed * at.tangent + growth_ * relativeSpeed * arm +
                scale * glm::cross(at.angularVelocity + twist_ * relativeSpeed * at.tangent, arm)};
  }

  std::vector<Station> stations_;
  double twist_;
  double growth_;
};

Surface sweptSurface(const Curve& profile, const Curve& path, std::span<const double> cuts,
                     const Tracks& tracks, SweepFrame frame) {
  // A track is C1 where the path is C2, or C3 in the Frenet frame. Elsewhere it keeps its point at the cut.
  const int smoothOrder = frame == SweepFrame::Frenet ? 3 : 2;
  const auto isRough = [&](std::size_t cut) {
    const int multiplicity = path.knots().multiplicity(cuts[cut]);
    return cut == 0 || cut + 1 == cuts.size() ||
           (multiplicity > 0 && path.knots().degree() - multiplicity < smoothOrder);
  };
  std::vector<double> inner;
  std::vector<Vec3> points(profile.points().begin(), profile.points().end());
  for (std::size_t piece = 0; piece + 1 < cuts.size(); ++piece) {
    if (piece > 0) inner.insert(inner.end(), isRough(piece) ? 3 : 2, cuts[piece]);
    for (int row = 1; row <= (isRough(piece + 1) ? 3 : 2); ++row)
      for (const Vec3& start : profile.points()) points.push_back(tracks.bezier(start, piece)[row]);
  }
  std::vector<double> weights(profile.isRational() ? points.size() : 0);
  for (std::size_t i = 0; i < weights.size(); ++i)
    weights[i] = profile.weights()[i % profile.points().size()];
  return {profile.knots(), clampedKnots(3, path.domain(), inner), std::move(points), std::move(weights)};
}

}  // namespace

Surface sweep(const Curve& profile, const Curve& path, const SweepOptions& options) {
  requirePositive(options.tolerance, "tolerance");
  if (options.endScale != 0) requirePositive(options.endScale, "scale at the end");
  const double tolerance = options.tolerance * boxOf(profile.points()).diagonal();
  requirePositive(tolerance, "profile's size");
  if (options.twist == 0 && options.endScale == 1 && options.frame == SweepFrame::Minimal)
    if (const std::optional<Surface> exact = exactPipe(profile, path)) return outwardIfTube(*exact);
  std::vector<double> cuts = path.knots().breakpoints();
  const std::size_t mostCuts = cuts.size() + kMostSweepPieces;
  while (cuts.size() <= mostCuts) {
    const Tracks tracks(path, cuts, options);
    std::vector<double> finer{cuts.front()};
    for (std::size_t piece = 0; piece + 1 < cuts.size(); ++piece) {
      const Interval range{cuts[piece], cuts[piece + 1]};
      if (std::ranges::any_of(profile.points(), [&](const Vec3& start) {
            return tracks.error(start, piece) > kSampledErrorMargin * tolerance;
          })) {
        const bool isShortest = range.length() < kShortestSweepPiece * path.domain().length();
        if (isShortest && options.frame == SweepFrame::Frenet) refuseFrenet(range.min);
        if (isShortest)
          throw InvalidArgument(fmt::format("the path turns too sharply at the parameter {}", range.min));
        finer.push_back(range.at(0.5));
      }
      finer.push_back(range.max);
    }
    if (finer.size() == cuts.size())
      return outwardIfTube(sweptSurface(profile, path, cuts, tracks, options.frame));
    cuts = std::move(finer);
  }
  throw InvalidArgument(
      fmt::format("the sweep needs more than {} pieces; raise its tolerance", kMostSweepPieces));
}

}  // namespace carreau
