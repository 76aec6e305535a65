#include "geometry/measure/curve_integrals.hpp"

#include "geometry/model/extent.hpp"
#include "geometry/spline/derivatives.hpp"

#include <carreau/edit.hpp>
#include <carreau/measure.hpp>

#include <fmt/core.h>

namespace carreau {
namespace {

/// Relative. As tight as can be while staying well above kRelativeRounding.
constexpr double kLengthTolerance = 1e-12;

/// A span as a Bézier curve on [0, 1], so that large parameters cost no digits.
class SpanLength {
public:
  explicit SpanLength(const Curve& segment)
      : curve_(Curve::bezier({segment.points().begin(), segment.points().end()},
                             {segment.weights().begin(), segment.weights().end()})),
        size_(boxOf(segment.points()).diagonal()) {}

  CurveIntegrals over(Interval range, const Vec3& origin, double unit, double tolerance) const {
    // Only a cusp, where the speed has a kink, goes this deep. Each halving quarters the error there.
    constexpr int kMostHalvings = 24;
    const auto integrand = [&](double t) {
      const auto [point, speed] = motionAt(t);
      CurveIntegrals result{.error = kRelativeRounding * speed, .size = speed};
      result.setMoments(0, (point - origin) / unit, Vec3(speed));
      return result;
    };
    return integrateAdaptively(integrand, range, {tolerance, tolerance * size_, kMostHalvings});
  }

  double lengthOf(Interval range) const {
    return over(range, Vec3(0), std::numeric_limits<double>::infinity(), kLengthTolerance).value[0];
  }

  /// The parameter at which `length` has been covered since `from`, by Newton's method within a bracket.
  double advance(double from, double length) const {
    // Enough for bisection alone to exhaust a double's 53 bits.
    constexpr int kMostSteps = 60;
    // As a fraction of the size: about what rounding leaves of a length.
    constexpr double kSettled = 1e-14;
    Interval bracket{from, 1};
    double t = from;
    double miss = -length;
    for (int step = 0; step < kMostSteps && std::abs(miss) > kSettled * size_; ++step) {
      (miss < 0 ? bracket.min : bracket.max) = t;
      t -= miss / motionAt(t).second;
      if (!(bracket.min < t && t < bracket.max)) t = bracket.at(0.5);
      miss = lengthOf({from, t}) - length;
    }
    return t;
  }

private:
  std::pair<Vec3, double> motionAt(double t) const {
    std::array<Vec3, 2> derivatives;
    curveDerivatives(curve_, t, derivatives);
    return {derivatives[0], glm::length(derivatives[1])};
  }

  Curve curve_;
  double size_;
};

}  // namespace

CurveIntegrals integrateCurve(const Curve& curve, const Vec3& origin, double unit, double tolerance) {
  Mat4 shift(1);
  shift[3] = {-origin, 1};
  CurveIntegrals sum;
  for (const Curve& segment : bezierSegments(transformed(curve, shift)))
    sum.add(SpanLength(segment).over({0, 1}, Vec3(0), unit, tolerance));
  return sum;
}

Estimate arcLength(const Curve& curve) {
  const CurveIntegrals sum = integrateCurve(curve, curve.points().front(),
                                            std::numeric_limits<double>::infinity(), kLengthTolerance);
  return {sum.value[0], sum.error};
}

std::vector<double> equalLengthParameters(const Curve& curve, std::size_t count) {
  if (count < 2) throw InvalidArgument(fmt::format("equal lengths need at least 2 points, not {}", count));
  const double step = arcLength(curve).value / (count - 1.0);
  if (!(step > 0)) throw InvalidArgument("the curve has no length");
  std::vector<double> parameters{curve.domain().min};
  double spanStart = 0;
  for (const Curve& segment : bezierSegments(curve)) {
    const SpanLength span(segment);
    const double spanEnd = spanStart + span.lengthOf({0, 1});
    double t = 0;
    for (double covered = spanStart; parameters.size() + 1 < count && step * parameters.size() <= spanEnd;) {
      const double next = span.advance(t, step * parameters.size() - covered);
      covered += span.lengthOf({t, next});
      t = next;
      parameters.push_back(segment.domain().at(t));
    }
    spanStart = spanEnd;
  }
  parameters.resize(count, curve.domain().max);
  return parameters;
}

}  // namespace carreau
