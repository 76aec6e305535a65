#include "renderer/viewer/state/overlay.hpp"

#include "geometry/evaluate/normal_at.hpp"
#include "geometry/model/placement.hpp"
#include "geometry/spline/bezier_form.hpp"

#include <fmt/core.h>

namespace carreau::viewer {
namespace {

constexpr std::uint32_t kWhite = 0xffffffff;
constexpr std::uint32_t kNetOrange = 0xff9e66ff;
constexpr std::uint32_t kFaintOrange = 0xed855c99;
constexpr std::uint32_t kYellow = 0xffe04dff;

class OverlayBuilder {
public:
  explicit OverlayBuilder(const Workspace& workspace)
      : workspace_(workspace), projector_(workspace.projector()) {}

  void addControlNet(const Vec2& pointer) {
    // More markers, 50 by 50, would hide the surface and slow every frame.
    constexpr std::size_t kMostPoints = 2500;
    const ControlNet net = controlNetOf(*workspace_.selectedPart(), workspace_.selection()->object);
    std::vector<std::pair<double, std::size_t>> shown;
    for (std::size_t i = 0; i < net.points.size(); ++i)
      if (const std::optional<Vec2> seen = projector_.project(placed(net.points[i])))
        shown.emplace_back(glm::distance(*seen, pointer), i);
    if (shown.size() > kMostPoints) {
      std::ranges::nth_element(shown, shown.begin() + kMostPoints / 4);
      shown.resize(kMostPoints / 4);
    }
    for (const auto& [distance, i] : shown) {
      if (i % net.rowLength > 0) addLine(placed(net.points[i - 1]), placed(net.points[i]), kFaintOrange, 1);
      if (i >= net.rowLength)
        addLine(placed(net.points[i - net.rowLength]), placed(net.points[i]), kFaintOrange, 1);
      addDot(placed(net.points[i]), kNetOrange, 3);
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

  void addMeasure() {
    const std::vector<Vec3>& points = workspace_.measured;
    for (const Vec3& point : points) addDot(point, kYellow, 4);
    if (points.size() < 2) return;
    addLine(points[0], points[1], kYellow, 2);
    if (const std::optional<Vec2> middle = projector_.project((points[0] + points[1]) / 2.0))
      overlay.labels.push_back(
          {*middle, lengthText(glm::distance(points[0], points[1]), workspace_.model().unit())});
  }

  Overlay overlay;

private:
  Vec3 placed(const Vec3& point) const {
    return transformed(workspace_.selectedPlacement().worldFromPart, point);
  }

  void addDot(const Vec3& point, std::uint32_t color, double radius) {
    const std::optional<Vec2> seen = projector_.project(point);
    if (seen && *seen == glm::clamp(*seen, Vec2(0), Vec2(workspace_.size.width, workspace_.size.height)))
      overlay.dots.push_back({*seen, color, radius * workspace_.scale});
  }

  /// Cut to the picture in double, since under a deep zoom its ends are beyond what floats resolve.
  void addLine(const Vec3& from, const Vec3& to, std::uint32_t color, double width) {
    const std::optional<Vec2> a = projector_.project(from);
    const std::optional<Vec2> b = projector_.project(to);
    if (!a || !b) return;
    const Vec2 size(workspace_.size.width, workspace_.size.height);
    const Vec2 run = *b - *a;
    Interval kept;
    for (const int axis : {0, 1}) {
      const double enter = -(*a)[axis] / run[axis];
      const double leave = (size[axis] - (*a)[axis]) / run[axis];
      kept = {std::fmax(kept.min, std::fmin(enter, leave)), std::fmin(kept.max, std::fmax(enter, leave))};
    }
    if (kept.min < kept.max)
      overlay.lines.push_back({*a + kept.min * run, *a + kept.max * run, color, width * workspace_.scale});
  }

  const Workspace& workspace_;
  Projector projector_;
};

}  // namespace

Overlay makeOverlay(const Workspace& workspace, const Vec2& pointer) {
  OverlayBuilder builder(workspace);
  if (workspace.selectedPart() != nullptr && workspace.visibility().shows(*workspace.selection())) {
    if (workspace.tool == Tool::EditPoints) builder.addControlNet(pointer);
    if (workspace.selectedWire() != nullptr && workspace.construction)
      builder.addConstruction(workspace.selectedWire()->curve);
    builder.addMark();
  }
  builder.addMeasure();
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

std::string lengthText(double length, Unit unit) {
  return fmt::format("{:.6g}{}", length, unit == Unit::Millimetre ? " mm" : "");
}

}  // namespace carreau::viewer
