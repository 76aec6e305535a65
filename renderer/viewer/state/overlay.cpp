#include "renderer/viewer/state/overlay.hpp"

#include "geometry/evaluate/normal_at.hpp"
#include "geometry/model/extent.hpp"
#include "geometry/model/placement.hpp"
#include "geometry/spline/basis.hpp"
#include "geometry/spline/bezier_form.hpp"

namespace carreau::viewer {
namespace {

constexpr std::uint32_t kWhite = 0xffffffff;
constexpr std::uint32_t kNetOrange = 0xff9e66ff;
constexpr std::uint32_t kFaintOrange = 0xed855c99;
constexpr std::uint32_t kCoveredOrange = 0xff9e6655;
constexpr std::uint32_t kYellow = 0xffe04dff;
constexpr std::uint32_t kFaintYellow = 0xffe04d99;
constexpr std::uint32_t kHoverCyan = 0x4de1ffff;

class OverlayBuilder {
public:
  explicit OverlayBuilder(const Workspace& workspace)
      : workspace_(workspace),
        projector_(workspace.projector()),
        size_(workspace.size().width, workspace.size().height) {}

  void addControlNet(const Vec2& pointer, const std::vector<bool>& covered) {
    // More markers, 50 by 50, would hide the surface and slow every frame.
    constexpr std::size_t kMostPoints = 2500;
    const ControlNet net = controlNetOf(*workspace_.selectedPart(), *workspace_.selection()->object);
    std::vector<std::pair<double, std::size_t>> shown;
    for (std::size_t i = 0; i < net.points.size(); ++i)
      if (const std::optional<Vec2> seen = projector_.project(placed(net.points[i])))
        shown.emplace_back(glm::distance(*seen, pointer), i);
    if (shown.size() > kMostPoints) {
      std::ranges::nth_element(shown, shown.begin() + kMostPoints / 4);
      shown.resize(kMostPoints / 4);
    }
    for (const auto& [distance, i] : shown) {
      const bool isCovered = covered.size() == net.points.size() && covered[i];
      const std::uint32_t ofLines = isCovered ? kCoveredOrange : kFaintOrange;
      if (i % net.rowLength > 0) addLine(placed(net.points[i - 1]), placed(net.points[i]), ofLines, 1);
      if (i >= net.rowLength)
        addLine(placed(net.points[i - net.rowLength]), placed(net.points[i]), ofLines, 1);
      addDot(placed(net.points[i]), isCovered ? kCoveredOrange : kNetOrange, 3);
    }
    if (const auto hovered = workspace_.controlPointAt(pointer))
      addDot(placed(net.points[*hovered]), kWhite, 4.5);
    if (workspace_.handle)
      addDot(placed(workspace_.document.valueOf(*workspace_.handle).position), kYellow, 5.5);
  }

  void addConstruction(const Curve& curve) {
    constexpr std::array<std::uint32_t, 4> kColors{kNetOrange, 0x6fdc8cff, 0x66c7ffff, 0xe599f7ff};
    const auto levels = constructionLevels(curve, workspace_.parameters.x, *workspace_.construction);
    for (std::size_t level = 0; level + 1 < levels.size(); ++level)
      for (std::size_t i = 0; i < levels[level].size(); ++i) {
        if (i > 0)
          addLine(placed(levels[level][i - 1]), placed(levels[level][i]), kColors[level % kColors.size()],
                  1.5);
        addDot(placed(levels[level][i]), kColors[level % kColors.size()], 3.5);
      }
  }

  void addMark() {
    // Long enough to show a direction at any zoom.
    constexpr double kNormalInPixels = 44;
    const Vec3 point = workspace_.selectedPoint();
    if (const Face* face = workspace_.selectedFace()) {
      const Vec3 normal = MeshPlacer(workspace_.selectedPlacement().worldFromPart)
                              .normal(normalAt(face->surface, workspace_.parameters));
      const double length =
          kNormalInPixels * workspace_.scale * projector_.pixelLength(projector_.depthOf(point));
      addLine(point, point + normal * (face->reversed ? -length : length), kWhite, 1.5);
    }
    addDot(point, kWhite, 3.5);
  }

  void addPick(const Pick& pick, std::uint32_t color) {
    for (const Curve& curve : pick.outline)
      forEachSpan(curve.knots(), curve.domain(), [&](Interval span) {
        draw::Net net{{curve.knots().degree(), 0}, std::vector<Vec4>(curve.knots().degree() + 1)};
        bezierNet(curve, span, Vec3(0), net.points.data());
        addSegment(net, color, 0);
      });
    if (const Vec3* point = std::get_if<Vec3>(&pick.feature)) addDot(*point + pick.shift, color, 4.5);
    // It shows where to point for the centre.
    if (const Edge* edge = std::get_if<Edge>(&pick.feature);
        edge != nullptr && edge->shape.kind == CurveKind::Circle)
      addDot(edge->shape.origin + pick.shift, color, 2);
  }

  void addHovered(const Pick& pick) {
    addPick(pick, kHoverCyan);
    if (const Vec3* point = std::get_if<Vec3>(&pick.feature)) addLabel(*point + pick.shift, pick.name);
  }

  void addMeasurement() {
    const auto& [picks, dimensions, relation] = workspace_.measurement;
    for (const Pick& pick : picks) addPick(pick, kYellow);
    if (picks.size() == 1 && !picks[0].outline.empty()) {
      const Curve& curve = picks[0].outline.front();
      addLabel(curve.pointAt(curve.domain().at(0.5)), headline(dimensions[0], workspace_.unit()));
    }
    if (!relation) return;
    const auto addSeparation = [&](const Separation& separation, std::uint32_t color, double width) {
      const std::array ends{separation.from + picks[0].shift, separation.to + picks[1].shift};
      addLine(ends[0], ends[1], color, width);
      for (const Vec3& end : ends) addDot(end, color, 1.5 * width);
      return (ends[0] + ends[1]) / 2.0;
    };
    if (const std::optional<Separation> other = relation->centers ? relation->centers : relation->axes;
        other && std::abs(other->distance() - relation->least.distance()) > workspace_.noise())
      addSeparation(*other, kFaintYellow, 1.2);
    addLabel(addSeparation(relation->least, kYellow, 2),
             factsOf(*relation, workspace_.unit(), workspace_.noise()).front().value);
  }

  Overlay overlay;

private:
  Vec3 placed(const Vec3& point) const {
    return transformed(workspace_.selectedPlacement().worldFromPart, point);
  }

  /// Above the point, which it must not hide.
  void addLabel(const Vec3& point, const std::string& text) {
    constexpr double kLift = 22;
    if (const std::optional<Vec2> seen = projector_.project(point))
      overlay.labels.push_back({*seen - Vec2(0, kLift * workspace_.scale), text});
  }

  /// Halves a Bézier segment until it is straight in the picture, or off it.
  void addSegment(const draw::Net& net, std::uint32_t color, int halvings) {
    constexpr int kMostHalvings = 24;
    // More would slow the controls, and hide the face that they outline.
    constexpr std::size_t kMostLines = 20'000;
    constexpr double kPixels = 0.4;
    std::vector<Vec3> seen;
    for (const Vec4& point : net.points)
      if (const std::optional<Vec2> pixel = projector_.project(euclidean(point)))
        seen.emplace_back(*pixel, 0);
    const Box box = boxOf(seen);
    if (seen.size() < net.points.size() || overlay.lines.size() > kMostLines ||
        glm::any(glm::lessThan(Vec2(box.max), Vec2(0)) || glm::greaterThan(Vec2(box.min), size_)))
      return;
    const Vec3 along = unitOrZero(seen.back() - seen.front());
    const bool isStraight = std::ranges::all_of(seen, [&](const Vec3& point) {
      return glm::distance(point - seen.front(), along * glm::dot(point - seen.front(), along)) <= kPixels;
    });
    if (isStraight || halvings == kMostHalvings)
      return addLine(euclidean(net.points.front()), euclidean(net.points.back()), color, 2.2);
    for (const bool upper : {false, true})
      addSegment(draw::restricted(net, draw::halved({}, 0, upper)), color, halvings + 1);
  }

  void addDot(const Vec3& point, std::uint32_t color, double radius) {
    const std::optional<Vec2> seen = projector_.project(point);
    if (seen && *seen == glm::clamp(*seen, Vec2(0), size_))
      overlay.dots.push_back({*seen, color, radius * workspace_.scale});
  }

  /// Cut to the picture in double, since under a deep zoom its ends are beyond what floats resolve.
  void addLine(const Vec3& from, const Vec3& to, std::uint32_t color, double width) {
    const std::optional<Vec2> a = projector_.project(from);
    const std::optional<Vec2> b = projector_.project(to);
    if (!a || !b) return;
    const Vec2 run = *b - *a;
    Interval kept;
    for (const int axis : {0, 1}) {
      const double enter = -(*a)[axis] / run[axis];
      const double leave = (size_[axis] - (*a)[axis]) / run[axis];
      kept = {std::fmax(kept.min, std::fmin(enter, leave)), std::fmin(kept.max, std::fmax(enter, leave))};
    }
    if (kept.min < kept.max)
      overlay.lines.push_back({*a + kept.min * run, *a + kept.max * run, color, width * workspace_.scale});
  }

  const Workspace& workspace_;
  Projector projector_;
  Vec2 size_;
};

}  // namespace

Overlay makeOverlay(const Workspace& workspace, const Inspector& inspector, const Vec2& pointer) {
  OverlayBuilder builder(workspace);
  if (workspace.tool != Tool::Measure && workspace.selectedPart() != nullptr &&
      !workspace.hidden.contains({*workspace.selection()->placement}) &&
      !workspace.hidden.contains({*workspace.selection()->placement, *workspace.selection()->object})) {
    if (workspace.tool == Tool::EditPoints) builder.addControlNet(pointer, inspector.coveredPoints);
    if (workspace.selectedWire() != nullptr && workspace.construction)
      builder.addConstruction(workspace.selectedWire()->curve);
    builder.addMark();
  }
  if (inspector.hovered) builder.addHovered(*inspector.hovered);
  builder.addMeasurement();
  return std::move(builder.overlay);
}

std::vector<std::vector<Vec3>> constructionLevels(const Curve& curve, double t, Algorithm algorithm) {
  const int degree = curve.knots().degree();
  const std::size_t span = curve.knots().span(t);
  const double* after = curve.knots().knots().data() + span + 1;
  std::vector<Vec4> points;
  for (int i = 0; i <= degree; ++i) points.push_back(homogeneousPoint(curve, span - degree + i));
  const bool onBezier = algorithm == Algorithm::DeCasteljau;
  if (onBezier) toBezier(curve.knots(), span, {after[-1], after[0]}, points.data());
  std::vector<std::vector<Vec3>> levels;
  for (; !points.empty(); points.pop_back()) {
    std::ranges::transform(points, std::back_inserter(levels.emplace_back()), euclidean);
    const auto blends = static_cast<int>(points.size()) - 1;
    for (int i = 0; i < blends; ++i) {
      const Interval range = onBezier ? Interval{after[-1], after[0]} : Interval{after[i - blends], after[i]};
      points[i] = blend(points[i], points[i + 1], (t - range.min) / range.length());
    }
  }
  return levels;
}

}  // namespace carreau::viewer
