#include "geometry/construct/section_alignment.hpp"

#include "geometry/brep/recognition.hpp"
#include "geometry/construct/frame.hpp"
#include "geometry/construct/outward.hpp"
#include "geometry/model/extent.hpp"
#include "geometry/spline/change_basis.hpp"
#include "geometry/spline/curve_chain.hpp"

#include <carreau/edit.hpp>

#include <glm/ext/matrix_transform.hpp>

#include <numbers>

namespace carreau {
namespace {

/// Enough to tell the sides of any usual section apart.
constexpr int kSectionSamples = 128;
/// In radians. A slighter kink is more likely rounding than a feature that the next section has too.
constexpr double kSectionCorner = 0.1;

/// Equal steps of the parameter around a closed curve, measured from their mean.
struct SectionRing {
  explicit SectionRing(const Curve& curve, double firstFraction = 0) {
    for (int i = 0; i < kSectionSamples; ++i) {
      const double fraction = firstFraction + 1.0 * i / kSectionSamples;
      offsets[i] = curve.pointAt(curve.domain().at(fraction - std::floor(fraction)));
      center += offsets[i] / static_cast<double>(kSectionSamples);
    }
    for (Vec3& offset : offsets) offset -= center;
    for (int i = 0; i < kSectionSamples; ++i)
      normal += glm::cross(offsets[i], offsets[(i + 1) % kSectionSamples]);
    if (normal != Vec3(0)) normal = glm::normalize(normal);
  }

  std::array<Vec3, kSectionSamples> offsets;
  Vec3 center{0};
  Vec3 normal{0};
};

/// The rotation that carries one section's plane onto the next without twist. Between planes that are nearly
/// parallel it is the least one. Otherwise the loft is taken to bend like a circular arc.
Mat3 transportBetween(const SectionRing& from, const SectionRing& to) {
  constexpr double kNearlyParallel = 0.7;
  const Vec3 chord = to.center - from.center;
  const double crossing = std::abs(glm::dot(from.normal, chord));
  const bool bends = std::abs(glm::dot(from.normal, to.normal)) < kNearlyParallel &&
                     crossing > kCoincidence * glm::length(chord);
  const Vec3 first = bends ? chord : from.normal;
  const Vec3 halfway = mirrored(from.normal, first);
  const Vec3 second = halfway + (glm::dot(halfway, to.normal) < 0 ? -to.normal : to.normal);
  const auto carry = [&](const Vec3& vector) { return mirrored(mirrored(vector, first), second); };
  return {carry({1, 0, 0}), carry({0, 1, 0}), carry({0, 0, 1})};
}

/// As fractions of the domain. The start of a closed curve is one if the curve turns there.
std::vector<double> cornerFractions(const Curve& curve) {
  std::vector<double> corners = cornersOf(curve, kSectionCorner);
  for (double& corner : corners) corner = (corner - curve.domain().min) / curve.domain().length();
  const auto tangents = endTangents(restrictTo(curve, curve.domain()));
  if (isClosed(curve) && tangents && angleFrom(tangents->first, tangents->second) > kSectionCorner)
    corners.insert(corners.begin(), 0);
  return corners;
}

/// The knot that is within a small fraction of the domain, so that no sliver of a span is made.
double parameterAtFraction(const Curve& curve, double fraction) {
  constexpr double kNearKnot = 2e-4;
  const double t = curve.domain().at(fraction);
  const double knot =
      std::ranges::min(curve.knots().breakpoints(), {}, [&](double each) { return std::abs(each - t); });
  return std::abs(knot - t) <= kNearKnot * curve.domain().length() ? knot : t;
}

/// With its corners at the parameters of the model's, if they are as many.
Curve withCornersAs(const Curve& model, const Curve& section) {
  std::vector<double> ends = cornersOf(section, kSectionCorner);
  std::vector<double> targets = cornersOf(model, kSectionCorner);
  if (ends.empty() || ends.size() != targets.size()) return section;
  ends.push_back(section.domain().max);
  targets.push_back(model.domain().max);
  const CurveFamily whole = clampedTo(CurveFamily::of(section), section.domain());
  std::vector<Curve> sides;
  Interval own{0, section.domain().min};
  Interval target{0, model.domain().min};
  for (std::size_t side = 0; side < ends.size(); ++side) {
    own = {own.max, ends[side]};
    target = {target.max, targets[side]};
    sides.push_back(mappedOnto(sliceOf(whole, own), target).toCurve());
  }
  return concatenated(sides);
}

/// How alike two rings in one plane are, apart from their sizes (Procrustes analysis).
struct Likeness {
  Likeness(const SectionRing& a, const SectionRing& b) {
    Vec2 correlation(0);
    Vec2 squares(0);
    for (int i = 0; i < kSectionSamples; ++i) {
      correlation += Vec2(glm::dot(a.offsets[i], b.offsets[i]),
                          glm::dot(glm::cross(a.offsets[i], b.offsets[i]), b.normal));
      squares += Vec2(glm::dot(a.offsets[i], a.offsets[i]), glm::dot(b.offsets[i], b.offsets[i]));
    }
    whenTurned = glm::length(correlation) / std::sqrt(squares.x * squares.y);
    twist = std::abs(std::atan2(correlation.y, correlation.x));
  }

  /// A slight twist costs little, so that the teeth of a helical gear find their like.
  double score() const {
    constexpr double kSlightTwist = 0.4;
    constexpr double kCostOfTwist = 0.02;
    return whenTurned * std::cos(std::max(0.0, twist - kSlightTwist)) - kCostOfTwist * twist * twist;
  }

  /// 1 if the best turn, of `twist` radians, makes them equal.
  double whenTurned;
  double twist;
};

/// Whether a section is the one before it, turned on purpose: by less than an eighth, and not into its own
/// outline.
bool isTwistedCopy(const Likeness& given, const Likeness& aligned) {
  // That is a distance of about 0.3% of the radius.
  constexpr double kSameOutline = 5e-6;
  return given.whenTurned > 1 - kCoincidence && given.twist < std::numbers::pi / 4 &&
         aligned.whenTurned * std::cos(aligned.twist) < 1 - kSameOutline;
}

/// The index of the highest score. A later one must beat an earlier one by more than rounding.
template <class Score>
std::size_t firstBest(std::span<const double> starts, const Score& score) {
  std::size_t best = 0;
  double most = score(starts[0]);
  for (std::size_t i = 1; i < starts.size(); ++i)
    if (const double value = score(starts[i]); value > most + kCoincidence * std::abs(most)) {
      best = i;
      most = value;
    }
  return best;
}

/// The fraction of the domain from which `section` agrees best with the one before it, whose ring has been
/// carried into its plane.
double bestStart(const Curve& section, const Curve& before, const SectionRing& carried) {
  const auto agreementOf = [&](const SectionRing& ring) { return Likeness(carried, ring).score(); };
  const auto agreement = [&](double start) { return agreementOf(SectionRing(section, start)); };
  const std::vector<double> corners = cornerFractions(section);
  if (const std::vector<double> earlier = cornerFractions(before);
      !corners.empty() && !earlier.empty() && earlier[0] == 0) {
    // Two corners that lie close, as on a blunt edge, differ only in the sides that they would pair. Trying
    // that takes time by the square of the corners.
    constexpr std::size_t kMostPaired = 200;
    const auto pairedAgreement = [&](double start) {
      return agreementOf(
          SectionRing(withCornersAs(before, startingAt(section, parameterAtFraction(section, start)))));
    };
    return corners[corners.size() <= kMostPaired ? firstBest(corners, pairedAgreement)
                                                 : firstBest(corners, agreement)];
  }
  std::array<double, kSectionSamples> starts;
  for (int i = 0; i < kSectionSamples; ++i) starts[i] = 1.0 * i / kSectionSamples;
  double best = starts[firstBest(starts, agreement)];
  // That leaves a millionth of the domain.
  constexpr int kHalvings = 13;
  for (int halving = 1; halving <= kHalvings && best != 0; ++halving) {
    const double step = std::ldexp(1.0 / kSectionSamples, -halving);
    const std::array nearby{best, best - step, best + step};
    best = nearby[firstBest(nearby, agreement)];
  }
  return best - std::floor(best);
}

Curve alignedRing(const Curve& before, const Curve& given) {
  SectionRing ring(before);
  const SectionRing own(given);
  const Mat3 transport = transportBetween(ring, own);
  const CurveShape first = brep::recognisedShape(before);
  const CurveShape second = brep::recognisedShape(given);
  if (first.kind == CurveKind::Circle && second.kind == CurveKind::Circle) {
    // A copy of the circle before has its parameters too, so the loft between two is an exact cone.
    Mat4 map(transport * (second.radius / first.radius));
    map[3] = {second.origin, 1};
    return transformed(before, glm::translate(map, -first.origin));
  }
  Curve section = glm::dot(transport * ring.normal, own.normal) < 0 ? reversed(given) : given;
  for (Vec3& offset : ring.offsets) offset = transport * offset;
  const double start = bestStart(section, before, ring);
  if (isTwistedCopy({ring, SectionRing(section)}, {ring, SectionRing(section, start)})) return section;
  return startingAt(section, parameterAtFraction(section, start));
}

/// Rulings that cross are longer in sum than those that do not.
Curve alignedOpen(const Curve& before, const Curve& given) {
  double gain = 0;
  for (int i = 0; i <= kSectionSamples; ++i) {
    const double fraction = 1.0 * i / kSectionSamples;
    const Vec3 point = before.pointAt(before.domain().at(fraction));
    gain += glm::distance(point, given.pointAt(given.domain().at(fraction))) -
            glm::distance(point, given.pointAt(given.domain().at(1 - fraction)));
  }
  return gain > kCoincidence * kSectionSamples * boxOf(given.points()).diagonal() ? reversed(given) : given;
}

bool isPointSection(const Curve& section) {
  return boxOf(section.points()).diagonal() == 0;
}

}  // namespace

std::vector<Curve> alignedSections(std::span<const Curve> sections) {
  std::vector<Curve> aligned(sections.begin(), sections.end());
  for (Curve& section : aligned)
    if (const std::vector<double> corners = cornerFractions(section); isClosed(section) && !corners.empty())
      section = startingAt(section, parameterAtFraction(section, corners.front()));
  for (std::size_t i = 1; i < aligned.size(); ++i) {
    if (isPointSection(aligned[i - 1]) || isPointSection(aligned[i])) continue;
    if (isClosed(aligned[i - 1]) != isClosed(aligned[i])) continue;
    aligned[i] = (isClosed(aligned[i]) ? alignedRing : alignedOpen)(aligned[i - 1], aligned[i]);
    aligned[i] = withCornersAs(aligned[i - 1], aligned[i]);
  }
  return aligned;
}

bool runOpposite(const Curve& first, const Curve& second) {
  if (!isClosed(first) || !isClosed(second)) return false;
  const SectionRing from(first);
  const SectionRing to(second);
  return glm::dot(transportBetween(from, to) * from.normal, to.normal) < 0;
}

}  // namespace carreau
