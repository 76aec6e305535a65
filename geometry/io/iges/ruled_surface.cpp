#include "geometry/io/iges/ruled_surface.hpp"

#include "geometry/io/iges/curves.hpp"
#include "geometry/model/extent.hpp"
#include "geometry/numeric/root.hpp"
#include "geometry/numeric/sort_unique.hpp"
#include "geometry/spline/approximate.hpp"
#include "geometry/spline/change_basis.hpp"
#include "geometry/spline/derivatives.hpp"

#include <carreau/edit.hpp>
#include <carreau/quadrature.hpp>

#include <algorithm>

namespace carreau::iges {
namespace {

/// A curve that is run through by the fraction of its length, or of the file's range of parameters.
class Rail {
public:
  Rail(const Entity& entity, bool byLength, bool backward) : joined_(entity, Mat4(1)), backward_(backward) {
    // Gauss's rule is then exact to rounding, unless the curve nearly stands still.
    constexpr int kPiecesPerSpan = 4;
    // Lines and circles have an even speed already.
    if (!byLength || joined_.edge().shape.kind != CurveKind::Spline) return;
    stations_ = {given().domain().min};
    lengths_ = {0};
    forEachSpan(given().knots(), given().domain(), [&](Interval span) {
      for (int i = 1; i <= kPiecesPerSpan; ++i) {
        const double t = span.at(static_cast<double>(i) / kPiecesPerSpan);
        lengths_.push_back(lengths_.back() + lengthOver({stations_.back(), t}));
        stations_.push_back(t);
      }
    });
  }

  Curve curve() const { return backward_ ? reversed(given()) : given(); }
  Vec3 pointAt(double fraction) const {
    return given().pointAt(parameterAt(backward_ ? 1 - fraction : fraction));
  }
  /// The fraction of the domain of curve().
  double splineFraction(double fraction) const {
    return inDirection(ofDomain(parameterAt(inDirection(fraction))));
  }

  /// Appends the fractions at which it may have a corner.
  void addBreaks(std::vector<double>& breaks) const {
    for (const double knot : given().knots().breakpoints())
      breaks.push_back(inDirection(
          stations_.empty()
              ? ofDomain(knot)
              : lengths_[std::ranges::lower_bound(stations_, knot) - stations_.begin()] / lengths_.back()));
  }

private:
  const Curve& given() const { return joined_.edge().curve; }
  double inDirection(double fraction) const { return backward_ ? 1 - fraction : fraction; }
  double ofDomain(double t) const { return (t - given().domain().min) / given().domain().length(); }

  double lengthOver(Interval range) const {
    static const Quadrature rule = Quadrature::gaussLegendre(10, {0, 1});
    return range.length() * rule.integrate([&](double s) {
      std::array<Vec3, 2> at;
      curveDerivatives(given(), range.at(s), at);
      return glm::length(at[1]);
    });
  }

  double parameterAt(double fraction) const {
    if (stations_.empty()) return joined_.toSpline(given().domain().at(fraction));
    const double goal = std::clamp(fraction, 0.0, 1.0) * lengths_.back();
    const std::size_t i = std::lower_bound(lengths_.begin() + 1, lengths_.end() - 1, goal) - lengths_.begin();
    return findRoot(
        [&](double t) {
          return lengths_[i - 1] + lengthOver({stations_[i - 1], t}) - goal;
        },
        {stations_[i - 1], stations_[i]}, {lengths_[i - 1] - goal, lengths_[i] - goal},
        1e-14 * lengths_.back());
  }

  JoinedCurve joined_;
  bool backward_;
  /// Parameters, and the length up to each. Empty if it goes by its parameter.
  std::vector<double> stations_;
  std::vector<double> lengths_;
};

/// Rails whose weights differ still give the right lines, along which v then runs unevenly.
Surface ruledBetween(const Curve& first, const Curve& second) {
  std::array rails{mappedOnto(CurveFamily::of(first), {0, 1}), mappedOnto(CurveFamily::of(second), {0, 1})};
  makeCompatible(rails);
  std::ranges::copy(rails[1].points, std::back_inserter(rails[0].points));
  std::ranges::copy(rails[1].weights, std::back_inserter(rails[0].weights));
  return {rails[0].knots, KnotVector::bezier(1), std::move(rails[0].points), std::move(rails[0].weights)};
}

}  // namespace

FilePatch ruledPatch(const Entity& entity, const Parameters& parameters) {
  // Of the rails' size, and of their parameters.
  constexpr double kAccuracy = 1e-8;
  constexpr int kHalvingsPerSpan = 60;
  const bool byLength = entity.form() == 0;
  const std::array rails{Rail(entity.follow(parameters.integer(1)), byLength, false),
                         Rail(entity.follow(parameters.integer(2)), byLength, parameters.realOr(3, 0) == 1)};
  const std::array curves{rails[0].curve(), rails[1].curve()};
  std::vector<double> breaks;
  for (const Rail& rail : rails) rail.addBreaks(breaks);
  sortUnique(breaks);
  breaks.erase(
      std::unique(breaks.begin(), breaks.end(), [](double a, double b) { return b - a < kAccuracy; }),
      breaks.end());
  breaks.back() = 1;
  bool inStep = true;
  for (std::size_t i = 1; i < breaks.size(); ++i)
    for (int node = 1; node < kFitDegree && inStep; ++node) {
      const double fraction = Interval{breaks[i - 1], breaks[i]}.at(fitNode(node));
      inStep = std::abs(rails[0].splineFraction(fraction) - rails[1].splineFraction(fraction)) <= kAccuracy;
    }
  if (inStep)
    return {ruledBetween(curves[0], curves[1]),
            {FilePatch::Axis{[rail = rails[0]](double u) { return rail.splineFraction(u); }}}};

  const double accuracy = kAccuracy * boxOf(curves[0].points(), boxOf(curves[1].points())).diagonal();
  double error = accuracy;
  const auto fitted = [&](const Rail& rail) {
    const auto exact = [&](double fraction) { return rail.pointAt(fraction); };
    Curve curve = approximateByQuintics(
        exact, breaks,
        [&](double u, const Vec3& point) { return glm::distance(point, exact(u)) <= accuracy; },
        kHalvingsPerSpan);
    forEachSpan(curve.knots(), curve.domain(), [&](Interval span) {
      error = std::max(error, glm::distance(curve.pointAt(span.at(0.5)), exact(span.at(0.5))));
    });
    return curve;
  };
  Surface surface = ruledBetween(fitted(rails[0]), fitted(rails[1]));
  // The test points lie near the largest errors, but not on them.
  return {std::move(surface), {}, 2 * error};
}

}  // namespace carreau::iges
