#include "geometry/section/cap.hpp"

#include "geometry/model/extent.hpp"
#include "geometry/model/placement.hpp"
#include "geometry/model/trim_region.hpp"
#include "geometry/numeric/point_tree.hpp"
#include "geometry/spline/approximate.hpp"

#include <carreau/construct.hpp>

#include <glm/trigonometric.hpp>

#include <numeric>

namespace carreau {
namespace {

// Of the solid's size.
/// Ends this near differ only by rounding.
constexpr double kSamePoint = 1e-11;
constexpr double kFitTolerance = 1e-8;
/// A wider gap in a loop gets an edge of its own.
constexpr double kWidestLeftOpen = 1e-4;

/// For each point, its partner. The nearest are paired first.
std::vector<std::uint32_t> pairNearest(std::span<const Vec3> points, double firstReach) {
  std::vector<std::uint32_t> partners(points.size());
  std::iota(partners.begin(), partners.end(), 0);
  std::vector<std::uint32_t> single = partners;
  for (double reach = firstReach; single.size() > 1; reach *= 8) {
    std::vector<Vec3> places(single.size());
    std::ranges::transform(single, places.begin(), [&](std::uint32_t i) { return points[i]; });
    const PointTree tree(places);
    std::vector<std::tuple<double, std::uint32_t, std::uint32_t>> pairs;
    for (std::uint32_t i = 0; i < places.size(); ++i)
      tree.forEachIn({places[i] - reach, places[i] + reach}, [&](std::uint32_t j) {
        if (const double distance = glm::distance(places[i], places[j]); i < j && distance <= reach)
          pairs.emplace_back(distance, single[i], single[j]);
      });
    std::ranges::sort(pairs);
    for (const auto& [distance, a, b] : pairs)
      if (partners[a] == a && partners[b] == b) std::swap(partners[a], partners[b]);
    std::erase_if(single, [&](std::uint32_t i) { return partners[i] != i; });
  }
  return partners;
}

double crossInPlane(const Vec3& a, const Vec3& b) {
  return a.x * b.y - a.y * b.x;
}

Edge straightEdge(const Vec3& from, const Vec3& to) {
  return {Curve::bezier({from, to}), {CurveKind::Line, from, glm::normalize(to - from)}};
}

bool lieOnChord(std::span<const Vec3> points, double tolerance) {
  const Vec3 chord = points.back() - points.front();
  return glm::length(chord) > tolerance && std::ranges::all_of(points, [&](const Vec3& point) {
           return std::abs(crossInPlane(point - points.front(), chord)) <= tolerance * glm::length(chord);
         });
}

/// The arc through all the points, if there is one, and whether they run clockwise.
std::optional<std::pair<Edge, bool>> arcThrough(std::span<const Vec3> points, double tolerance, double size) {
  // A flatter arc has a centre too far away for its points to keep their digits.
  constexpr double kLargestRadius = 1e3;
  const Vec3 first = points.front();
  const Vec3 a =
      std::ranges::max(points, {}, [&](const Vec3& point) { return glm::distance(point, first); }) - first;
  const Vec3 b =
      std::ranges::max(points, {},
                       [&](const Vec3& point) { return std::abs(crossInPlane(a, point - first)); }) -
      first;
  const Vec3 center =
      first + glm::cross(glm::dot(a, a) * b - glm::dot(b, b) * a, Vec3(0, 0, 0.5)) / crossInPlane(a, b);
  const double radius = glm::distance(first, center);
  if (!(radius < kLargestRadius * size)) return std::nullopt;
  double sweep = 0;
  for (std::size_t i = 1; i < points.size(); ++i) {
    const Vec3 before = points[i - 1] - center;
    const Vec3 now = points[i] - center;
    if (std::abs(glm::length(now) - radius) > tolerance) return std::nullopt;
    sweep += glm::degrees(std::atan2(crossInPlane(before, now), glm::dot(before, now)));
  }
  const Vec3 start = (sweep > 0 ? first : points.back()) - center;
  const double angle = glm::degrees(std::atan2(start.y, start.x));
  const Interval angles{angle, angle + std::min(std::abs(sweep), 360.0)};
  if (!(angles.length() > 0)) return std::nullopt;
  return {
      {{makeCircle(radius, {center}, angles), {CurveKind::Circle, center, {0, 0, 1}, radius}}, sweep < 0}};
}

}  // namespace

CapOutline::CapOutline(std::vector<ContourArc> arcs, const Mat4& planeFromPart, double size)
    : planeFromPart_(planeFromPart), size_(size) {
  std::vector<Vec3> ends;
  for (const ContourArc& arc : arcs) ends.insert(ends.end(), {pointOn({&arc, 1}, 0), pointOn({&arc, 1}, 1)});
  const std::vector<std::uint32_t> partners = pairNearest(ends, kSamePoint * size);
  std::vector<bool> isTaken(arcs.size());
  for (std::uint32_t first = 0; first < ends.size(); first += 2) {
    std::vector<ContourArc> loop;
    for (std::uint32_t end = first; !isTaken[end / 2]; end = partners[end ^ 1]) {
      isTaken[end / 2] = true;
      widestGap_ = std::max(widestGap_, glm::distance(ends[end], ends[partners[end]]));
      if (glm::distance(ends[end], ends[end ^ 1]) <= kSamePoint * size) continue;
      ContourArc& arc = loop.emplace_back(std::move(arcs[end / 2]));
      if (end % 2 == 1) std::swap(arc.ends[0], arc.ends[1]);
    }
    if (loop.size() > 1) loops_.push_back(std::move(loop));
  }
}

// Each arc takes one unit of the parameter.
Vec3 CapOutline::pointOn(Run run, double t) const {
  const std::size_t index = std::min(static_cast<std::size_t>(t), run.size() - 1);
  return {Vec2(transformed(planeFromPart_, run[index].pointAt(t - static_cast<double>(index)))), 0};
}

std::pair<Edge, bool> CapOutline::edgeAlong(Run run) const {
  // More points than a cubic patch's contour is likely to share with a circle by chance.
  constexpr std::size_t kSamplesPerArc = 8;
  constexpr double kShapeTolerance = 1e-9;
  constexpr int kMostHalvings = 8;
  std::vector<Vec3> samples(kSamplesPerArc * run.size() + 1);
  for (std::size_t i = 0; i < samples.size(); ++i)
    samples[i] = pointOn(run, static_cast<double>(i) / kSamplesPerArc);
  if (lieOnChord(samples, kShapeTolerance * size_))
    return {straightEdge(samples.front(), samples.back()), false};
  const double ownSize = boxOf(samples).diagonal();
  if (auto arc = arcThrough(samples, kShapeTolerance * ownSize + kSamePoint * size_, ownSize))
    return *std::move(arc);

  std::vector<double> breaks(run.size() + 1);
  std::iota(breaks.begin(), breaks.end(), 0);
  const auto exact = [&](double t) { return pointOn(run, t); };
  const auto fits = [&](double t, const Vec3& fitted) {
    return glm::distance(exact(t), fitted) <= kFitTolerance * size_;
  };
  return {{approximateByQuintics(exact, breaks, fits, kMostHalvings)}, false};
}

void CapOutline::addLoop(std::vector<ContourArc> arcs, std::vector<Loop>& loops,
                         std::vector<Edge>& edges) const {
  const auto gapBefore = [&](std::size_t i) {
    return std::array{pointOn({&arcs[(i + arcs.size() - 1) % arcs.size()], 1}, 1), pointOn({&arcs[i], 1}, 0)};
  };
  const auto startsRun = [&](std::size_t i) {
    const auto [from, to] = gapBefore(i);
    return arcs[i].face != arcs[(i + arcs.size() - 1) % arcs.size()].face ||
           glm::distance(from, to) > kFitTolerance * size_;
  };
  std::ptrdiff_t start = 0;
  while (start < std::ssize(arcs) && !startsRun(start)) ++start;
  std::ranges::rotate(arcs, arcs.begin() + start);

  Loop& loop = loops.emplace_back();
  const auto add = [&](Edge edge, bool reversed) {
    loop.push_back({edge.curve, edges.size(), reversed});
    edges.push_back(std::move(edge));
  };
  for (std::size_t first = 0, end = 1; first < arcs.size(); first = end++) {
    while (end < arcs.size() && !startsRun(end)) ++end;
    if (const auto [from, to] = gapBefore(first); glm::distance(from, to) > kWidestLeftOpen * size_)
      add(straightEdge(from, to), false);
    auto [edge, reversed] = edgeAlong(Run(arcs).subspan(first, end - first));
    add(std::move(edge), reversed);
  }
}

std::optional<Part> CapOutline::cap() const {
  std::vector<Loop> loops;
  Part part;
  for (const std::vector<ContourArc>& arcs : loops_) addLoop(arcs, loops, part.edges);
  Box box;
  for (const Edge& edge : part.edges) box = boxOf(edge.curve.points(), box);
  if (box.diagonal() <= kFitTolerance * size_) return std::nullopt;
  // The trims stay clear of the surface's sides.
  const Vec2 low = Vec2(box.min) - box.diagonal() / 64;
  const Vec2 high = Vec2(box.max) + box.diagonal() / 64;
  Surface surface(KnotVector(1, {low.x, low.x, high.x, high.x}),
                  KnotVector(1, {low.y, low.y, high.y, high.y}),
                  {{low, 0}, {high.x, low.y, 0}, {low.x, high.y, 0}, {high, 0}});
  part.faces.push_back({.surface = std::move(surface),
                        .loops = std::move(loops),
                        .shape = {.kind = SurfaceKind::Plane, .axis = {0, 0, 1}}});
  return part;
}

}  // namespace carreau
