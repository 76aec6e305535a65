// The panels for the options of drawing, and for a frame's statistics.
#include "renderer/viewer/ui/panels.hpp"
#include "renderer/viewer/ui/widgets.hpp"

#include <fmt/core.h>

namespace carreau::viewer::ui {
namespace {

/// The coordinate axis that a direction lies along; -1 if none.
int axisOf(const Vec3& direction) {
  for (int axis = 0; axis < 3; ++axis)
    if (std::abs(direction[axis]) == glm::length(direction)) return axis;
  return -1;
}

bool axisButtons(const char* name, Vec3& direction) {
  const int axis = axisOf(direction);
  const bool negative = axis >= 0 && direction[axis] < 0;
  int chosen = axis < 0 ? -1 : 2 * axis + (negative ? 1 : 0);
  if (!segmentedControl(name, chosen, {"+X", "-X", "+Y", "-Y", "+Z", "-Z"})) return false;
  direction = Vec3(0);
  direction[chosen / 2] = chosen % 2 == 0 ? 1 : -1;
  return true;
}

void showShadeOptions(DrawOptions& draw, double curvatureRange) {
  if (draw.shade == Shade::Zebra) {
    if (double stripes = draw.stripes; slider("Stripes", stripes, {2, 80}, "%.0f"))
      draw.stripes = static_cast<int>(std::lround(stripes));
    if (int upright = draw.verticalStripes ? 1 : 0;
        segmentedControl("Direction", upright, {"Level", "Upright"}))
      draw.verticalStripes = upright == 1;
  }
  if ((draw.shade == Shade::Gaussian || draw.shade == Shade::Mean) && curvatureRange > 0) {
    double range = draw.curvatureRange.value_or(curvatureRange);
    rowName("Range");
    ImGui::SetNextItemWidth(-ems(4.6F));
    const double least = 1e-30;
    const double most = 1e30;
    if (ImGui::DragScalar("##range", ImGuiDataType_Double, &range, static_cast<float>(range / 60), &least,
                          &most, "%.3g", ImGuiSliderFlags_AlwaysClamp | ImGuiSliderFlags_NoRoundToFormat) &&
        std::isfinite(range))
      draw.curvatureRange = range;
    ImGui::SameLine();
    if (bool automatic = !draw.curvatureRange; ImGui::Checkbox("Auto", &automatic))
      draw.curvatureRange = automatic ? std::nullopt : std::optional(range);
  }
  if (draw.shade == Shade::Draft) {
    axisButtons("Pull", draw.pullDirection);
    if (slider("Least angle", draw.draftAngle, {0, 15}, "%.1f°"))
      draw.draftAngle = std::round(10 * draw.draftAngle) / 10;
  }
}

void showSectionOptions(Workspace& workspace) {
  Plane& plane = *workspace.draw.section;
  axisButtons("Cut away", plane.normal);
  // Along a coordinate axis, the slider shows that coordinate.
  const double sign = axisOf(plane.normal) >= 0 && plane.normal[axisOf(plane.normal)] < 0 ? -1 : 1;
  const Vec3 direction = sign * glm::normalize(plane.normal);
  const Interval range = workspace.sectionRange();
  const double before = glm::dot(plane.point, direction);
  if (double place = before; slider("At", place, sign > 0 ? range : Interval{-range.max, -range.min}))
    plane.point += direction * (place - before);
}

void showPictureOptions(Session& session) {
  Workspace& workspace = session.workspace;
  if (double amount = workspace.document.scene().explosion();
      workspace.model().placements().size() > 1 &&
      slider("Explode", amount, {0, std::max(amount, 3.0)}, "%.2f"))
    workspace.explode(amount);
  const std::array<std::optional<Color>, 4> backgrounds{
      {{}, Color{1, 1, 1}, Color{0, 0, 0}, Color{0, 0, 0, 0}}};
  if (auto chosen =
          static_cast<int>(std::ranges::find(backgrounds, workspace.draw.background) - backgrounds.begin());
      segmentedControl("Background", chosen, {"Dark", "White", "Black", "None"}))
    workspace.draw.background = backgrounds[chosen];
}

}  // namespace

void showDisplayPanel(Session& session, const Statistics& statistics) {
  Workspace& workspace = session.workspace;
  rowName("Shading");
  if (ImGui::BeginCombo("##shade",
                        std::ranges::find(kShadeNames, workspace.draw.shade, &ShadeName::shade)->label,
                        ImGuiComboFlags_HeightLarge)) {
    for (const ShadeName& name : kShadeNames)
      if (ImGui::Selectable(name.label, name.shade == workspace.draw.shade)) workspace.setShade(name.shade);
    ImGui::EndCombo();
  }
  showShadeOptions(workspace.draw, statistics.frame.curvatureRange);
  bool isToggle = false;
  for (int column = 0; const Action& action : allActions()) {
    isToggle = action.menu == "Display" && (isToggle || action.startsGroup);
    if (!isToggle) continue;
    if (column++ % 2 == 1) ImGui::SameLine(ems(11));
    if (bool on = action.isOn(session);
        ImGui::Checkbox(action.label.c_str(), &on) && (!action.isEnabled || action.isEnabled(session)))
      action.run(session);
  }
  if (workspace.draw.section) showSectionOptions(workspace);
  showPictureOptions(session);
}

void showStatisticsPanel(Session& session, const Statistics& statistics) {
  slider("Pixel error", session.workspace.draw.pixelError, {kMinPixelError, 10}, "%.2f px",
         ImGuiSliderFlags_Logarithmic);
  if (!statistics.frame.keptPixelError)
    wrappedText("This view is too extreme to keep that everywhere.", kWarningColor);
  Quality& quality = session.workspace.draw.quality;
  if (int chosen = quality == Quality::Presentation ? -1
                   : quality == Quality::Draft      ? 0
                   : session.refines                ? 2
                                                    : 1;
      segmentedControl("Quality", chosen, {"Draft", "Standard", "Auto"})) {
    quality = chosen == 0 ? Quality::Draft : Quality::Standard;
    session.refines = chosen == 2;
  }
  Algorithm& algorithm = session.workspace.draw.algorithm;
  if (int isDeBoor = algorithm == Algorithm::DeBoor ? 1 : 0;
      segmentedControl("Algorithm", isDeBoor, {"de Casteljau", "de Boor"}))
    algorithm = isDeBoor == 1 ? Algorithm::DeBoor : Algorithm::DeCasteljau;
  labelledText("Patches", countText(statistics.frame.patches));
  labelledText("Triangles", countText(statistics.frame.triangles));
  labelledText("Frame", fmt::format("{:.1f} ms, host {:.1f} ms", 1000 * statistics.deviceSeconds,
                                    1000 * statistics.frame.hostSeconds));
  labelledText("Pipeline", statistics.frame.pipeline == Pipeline::Compute ? "Compute" : "Tessellation");
  labelledText("Device", statistics.device.name +
                             (statistics.device.kind == DeviceKind::Software ? ", in software" : ""));
}

}  // namespace carreau::viewer::ui
