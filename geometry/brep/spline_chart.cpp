// Spline surfaces, which are inverted by Gauss-Newton steps. Files' flags for closure are unreliable, so
// seams and poles are found from the geometry.
#include "geometry/brep/chart.hpp"
#include "geometry/model/extent.hpp"
#include "geometry/spline/change_basis.hpp"
#include "geometry/spline/derivatives.hpp"

#include <carreau/edit.hpp>

#include <algorithm>

namespace carreau::brep {
namespace {

constexpr std::array kDirections{Direction::U, Direction::V};

double grevilleAbscissa(const KnotVector& knots, std::size_t i) {
  double sum = 0;
  for (int k = 1; k <= knots.degree(); ++k) sum += knots.knots()[i + k];
  return std::clamp(sum / knots.degree(), knots.domain().min, knots.domain().max);
}

/// The spans that overlap `range`, with only the control points that act on them.
Surface spansOver(const Surface& surface, Direction direction, Interval range) {
  const KnotVector& knots = surface.knots(direction);
  const std::size_t first = findSpan(knots, range.min) - knots.degree();
  std::size_t last = findSpan(knots, range.max);
  while (last > first + knots.degree() && knots.knots()[last] >= range.max) --last;
  if (first == 0 && last + 1 == knots.basisCount()) return surface;
  return changed(surface, direction, [&](const CurveFamily& family) {
    const auto rows = [&](const auto& all) {
      return std::vector(all.begin() + first * family.width, all.begin() + (last + 1) * family.width);
    };
    const KnotVector kept(knots.degree(),
                          {knots.knots().begin() + first, knots.knots().begin() + last + knots.degree() + 2});
    return CurveFamily{kept.restricted({std::max(kept.domain().min, knots.domain().min),
                                        std::min(kept.domain().max, knots.domain().max)}),
                       family.width, rows(family.points),
                       family.isRational() ? rows(family.weights) : std::vector<double>()};
  });
}

class SplineChart final : public Chart {
public:
  explicit SplineChart(const Surface& surface)
      : surface_(surface), size_(boxOf(surface.points()).diagonal()) {
    domain = {surface.u().domain(), surface.v().domain()};
    for (const int axis : {0, 1}) surveyEnds(axis);
  }

  Vec3 pointAt(Vec2 uv) const override {
    uv = inDomain(uv);
    return surface_.pointAt(uv.x, uv.y);
  }

  Projection projectFrom(const Vec3& point, Vec2 start) const override {
    // Three are usual. A far start, or a crease, takes halved steps.
    constexpr int kMostSteps = 40;
    // Of the size. The next step would be about its square.
    constexpr double kLastStep = 1e-7;
    Projection best{limited(start), INFINITY};
    Vec2 move(0);
    for (int step = 0; step < kMostSteps; ++step) {
      const Vec2 uv = limited(best.uv + move);
      const auto [miss, alongU, alongV] = surfaceDerivatives<1>(surface_, inDomain(uv), point);
      const double distance = glm::length(miss);
      const double stride = glm::length(alongU * move.x) + glm::length(alongV * move.y);
      if (!(distance < best.distance)) {
        if (!(stride > kLastStep * size_)) break;
        move /= 2;
        continue;
      }
      best = {uv, distance};
      move = newtonStep(uv, miss, {alongU * domain[0].length(), alongV * domain[1].length()});
      const Vec3 shift = alongU * move.x + alongV * move.y;
      const Vec2 relative = glm::abs(move) / Vec2(domain[0].length(), domain[1].length());
      if (glm::length(shift) <= kLastStep * size_ && std::max(relative.x, relative.y) < std::sqrt(kLastStep))
        return {limited(uv + move), glm::length(miss + shift)};
    }
    return best;
  }

  Projection project(const Vec3& point, double enough) const override {
    // On a thread or a thin wall, the nearest samples may all belong to the wrong turn or side.
    constexpr std::ptrdiff_t kMostStarts = 12;
    const std::span<const Vec3> net = surface_.points();
    const std::size_t nearest =
        std::ranges::min_element(net, {}, [&](const Vec3& p) { return glm::dot(p - point, p - point); }) -
        net.begin();
    const std::size_t columns = surface_.u().basisCount();
    Projection best = projectFrom(point, {grevilleAbscissa(surface_.u(), nearest % columns),
                                          grevilleAbscissa(surface_.v(), nearest / columns)});
    if (best.distance <= enough) return best;

    if (samples_.empty()) takeSamples();
    std::vector<std::pair<double, std::size_t>> ranked(samples_.size());
    for (std::size_t i = 0; i < ranked.size(); ++i)
      ranked[i] = {glm::dot(samples_[i].point - point, samples_[i].point - point), i};
    const std::ptrdiff_t starts = std::min(kMostStarts, std::ssize(ranked));
    std::ranges::partial_sort(ranked, ranked.begin() + starts);
    for (std::ptrdiff_t i = 0; i < starts && best.distance > enough; ++i)
      if (const Projection tried = projectFrom(point, samples_[ranked[i].second].uv);
          tried.distance < best.distance)
        best = tried;
    return best;
  }

  ChartPatch patch(std::array<Interval, 2> ranges, double slack) const override {
    const Vec2 middle(ranges[0].at(0.5), ranges[1].at(0.5));
    std::optional<Surface> result;
    for (const int axis : {0, 1}) {
      const Surface& whole = result ? *result : surface_;
      Interval range = ranges[axis];
      const Interval period = domain[axis];
      // An edge along the seam strays a little to both of its sides.
      const auto reachesBeyond = [&](double end, double seam) {
        Vec2 a = middle;
        Vec2 b = middle;
        a[axis] = end;
        b[axis] = seam;
        return periods[axis] > 0 && !period.contains(end) &&
               (std::abs(end - seam) > kSeamNoise * periods[axis] ||
                glm::distance(pointAt(a), pointAt(b)) > slack);
      };
      if (!reachesBeyond(range.min, period.min)) range.min = std::clamp(range.min, period.min, period.max);
      if (!reachesBeyond(range.max, period.max)) range.max = std::clamp(range.max, period.min, period.max);
      if (!(range.length() > 0)) throw NoArea();
      result = period.contains(range.min) && period.contains(range.max)
                   ? spansOver(whole, kDirections[axis], range)
                   : spansOver(repeated(whole, axis, range), kDirections[axis], range);
    }
    return {std::move(*result)};
  }

  bool isAnalytic() const override { return false; }

private:
  /// Of a period. A face that reaches further across the seam really crosses it.
  static constexpr double kSeamNoise = 1e-2;

  struct Sample {
    Vec2 uv;
    Vec3 point;
  };

  /// Looks for a seam and for poles where the coordinate `axis` starts and ends.
  void surveyEnds(int axis) {
    // Of the distance to the surface's middle. Sides that only nearly meet do no harm as a seam, but a side
    // that is taken for a pole is lost.
    constexpr double kSeamGap = 1e-3;
    constexpr double kPoleSize = 1e-5;
    const Direction along = kDirections[1 - axis];
    const std::array sides{isoCurve(surface_, along, domain[axis].min),
                           isoCurve(surface_, along, domain[axis].max)};
    const Curve middle = isoCurve(surface_, along, domain[axis].at(0.5));
    double gap = 0;
    double reach = 0;
    for (std::size_t i = 0; i < middle.points().size(); ++i) {
      gap = std::max(gap, glm::distance(sides[0].points()[i], sides[1].points()[i]));
      reach = std::max(reach, glm::distance(sides[0].points()[i], middle.points()[i]));
    }
    const std::size_t polesBefore = poles.size();
    for (const int end : {0, 1})
      if (const Box box = boxOf(sides[end].points());
          box.diagonal() <= kPoleSize * reach &&
          box.diagonal() < kSeamGap * boxOf(middle.points()).diagonal())
        poles.push_back({axis, end == 1, box.center()});
    if (gap < kSeamGap * reach && poles.size() == polesBefore) periods[axis] = domain[axis].length();
  }

  Vec2 limited(Vec2 uv) const {
    for (const int axis : {0, 1})
      if (periods[axis] == 0) uv[axis] = std::clamp(uv[axis], domain[axis].min, domain[axis].max);
    return uv;
  }

  Vec2 inDomain(Vec2 uv) const {
    for (const int axis : {0, 1})
      if (!domain[axis].contains(uv[axis]))
        uv[axis] = std::fmin(
            std::fmax(nearestRepeat(uv[axis], domain[axis].at(0.5), periods[axis]), domain[axis].min),
            domain[axis].max);
    return uv;
  }

  /// `tangents` are the derivatives on a domain scaled to a unit square. A coordinate that would leave the
  /// domain stops at its end, and the other does what it can.
  Vec2 newtonStep(Vec2 uv, const Vec3& miss, const std::array<Vec3, 2>& tangents) const {
    // Levenberg's damping, which only matters where a tangent vanishes or the two are parallel.
    constexpr double kDamping = 1e-14;
    // Of the domain. A longer step could reach another turn of a closed surface.
    constexpr double kLongestStep = 0.25;
    Vec2 squared(glm::dot(tangents[0], tangents[0]), glm::dot(tangents[1], tangents[1]));
    squared += kDamping * (squared.x + squared.y) + glm::dot(miss, miss);
    const double mixed = glm::dot(tangents[0], tangents[1]);
    const double determinant = squared.x * squared.y - mixed * mixed;
    if (!(determinant > 0) || std::isinf(determinant)) return Vec2(0);
    const Vec2 slope(glm::dot(tangents[0], miss), glm::dot(tangents[1], miss));
    Vec2 move =
        Vec2(mixed * slope.y - squared.y * slope.x, mixed * slope.x - squared.x * slope.y) / determinant;
    move *= kLongestStep / std::max({std::abs(move.x), std::abs(move.y), kLongestStep});
    const Vec2 scale(domain[0].length(), domain[1].length());
    const Vec2 allowed = (limited(uv + move * scale) - uv) / scale;
    for (const int axis : {0, 1})
      if (periods[axis] == 0 && !domain[axis].contains(uv[axis] + move[axis] * scale[axis])) {
        move[axis] = allowed[axis];
        move[1 - axis] = std::clamp(-(slope[1 - axis] + mixed * move[axis]) / squared[1 - axis],
                                    -kLongestStep, kLongestStep);
        return limited(uv + move * scale) - uv;
      }
    return move * scale;
  }

  /// A lattice with a few points in each span, however uneven the knots are.
  void takeSamples() const {
    // About a millisecond of evaluation. A larger net gets one sample for each span.
    constexpr double kSamplesWanted = 4000;
    constexpr double kMostPerSpan = 6;
    const std::array breaks{surface_.u().breakpoints(), surface_.v().breakpoints()};
    const auto spans = static_cast<double>((breaks[0].size() - 1) * (breaks[1].size() - 1));
    const int perSpan = static_cast<int>(std::clamp(std::sqrt(kSamplesWanted / spans), 1.0, kMostPerSpan));
    std::array<std::vector<double>, 2> lines;
    for (const int axis : {0, 1})
      for (std::size_t i = 1; i < breaks[axis].size(); ++i)
        for (int k = 0; k < perSpan; ++k)
          lines[axis].push_back(Interval{breaks[axis][i - 1], breaks[axis][i]}.at((k + 0.5) / perSpan));
    for (const double v : lines[1])
      for (const double u : lines[0]) samples_.push_back({{u, v}, surface_.pointAt(u, v)});
  }

  /// Copies of a closed surface, end to end, that cover `range`.
  Surface repeated(const Surface& surface, int axis, Interval& range) const {
    // No face winds this often around a spline. It stops a wild projection from taking the memory.
    constexpr double kMostPeriods = 200;
    const double first = std::floor((range.min - domain[axis].min) / periods[axis]);
    const double count = std::ceil((range.max - domain[axis].min) / periods[axis]) - first;
    if (!(count <= kMostPeriods)) throw InvalidArgument("its edges wind around its surface without end");
    const double shift = first * periods[axis];
    Surface result = changed(surface, kDirections[axis], [&](const CurveFamily& family) {
      return mappedOnto(family, {domain[axis].min + shift, domain[axis].max + shift});
    });
    for (int copy = 1; copy < count; ++copy) result = join(result, surface, kDirections[axis]);
    const Interval covered = result.knots(kDirections[axis]).domain();
    range = {std::max(range.min, covered.min), std::min(range.max, covered.max)};
    return result;
  }

  const Surface& surface_;
  double size_;
  /// Taken when the nearest control point first fails as a start.
  mutable std::vector<Sample> samples_;
};

}  // namespace

std::unique_ptr<Chart> makeSplineChart(const Surface& surface) {
  return std::make_unique<SplineChart>(surface);
}

}  // namespace carreau::brep
