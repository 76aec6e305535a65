// What is drawn flat over the picture: the tools' lines and labels, the legend, and the axes.
#include "renderer/draw/levels/view_frustum.hpp"
#include "renderer/draw/picture/legend.hpp"
#include "renderer/viewer/state/overlay.hpp"
#include "renderer/viewer/ui/panels.hpp"
#include "renderer/viewer/ui/widgets.hpp"

namespace carreau::viewer::ui {
namespace {

constexpr ImU32 kOutline = IM_COL32(18, 20, 26, 230);

ImVec2 toImGui(const Vec2& point) {
  return {static_cast<float>(point.x), static_cast<float>(point.y)};
}

ImU32 toImGui(std::uint32_t rgba) {
  return IM_COL32(rgba >> 24, rgba >> 16 & 255, rgba >> 8 & 255, rgba & 255);
}

void centredText(ImDrawList& list, const Vec2& center, ImU32 color, const char* value) {
  const ImVec2 size = ImGui::CalcTextSize(value);
  list.AddText(toImGui(glm::round(center - Vec2(size.x, size.y) / 2.0)), color, value);
}

/// `corner` is that of the picture.
void drawOverlay(ImDrawList& list, const Overlay& overlay, const Vec2& corner) {
  for (const Overlay::Line& line : overlay.lines)
    list.AddLine(toImGui(corner + line.from - 0.5), toImGui(corner + line.to - 0.5), toImGui(line.color),
                 static_cast<float>(line.width));
  for (const Overlay::Dot& dot : overlay.dots) {
    const ImU32 outline = (kOutline & ~IM_COL32_A_MASK) | (toImGui(dot.color) & IM_COL32_A_MASK);
    list.AddCircleFilled(toImGui(corner + dot.center), static_cast<float>(dot.radius + 1), outline);
    list.AddCircleFilled(toImGui(corner + dot.center), static_cast<float>(dot.radius), toImGui(dot.color));
  }
  for (const Overlay::Label& label : overlay.labels) {
    const Vec2 center = corner + label.center;
    const Vec2 half(ImGui::CalcTextSize(label.text.c_str()).x / 2 + ems(0.4F), ems(0.75F));
    list.AddRectFilled(toImGui(center - half), toImGui(center + half), kOutline | IM_COL32_A_MASK,
                       ems(0.25F));
    centredText(list, center, IM_COL32_WHITE, label.text.c_str());
  }
}

void drawLegend(ImDrawList& list, const draw::Legend& legend) {
  const auto packed = [](const glm::vec4& color) {
    return ImGui::ColorConvertFloat4ToU32({color.r, color.g, color.b, color.a});
  };
  for (const draw::Legend::Rectangle& box : legend.rectangles)
    list.AddRectFilled(toImGui(box.min), toImGui(box.max), packed(box.color));
  for (const draw::Legend::Label& label : legend.labels)
    list.AddText(toImGui(label.topLeft), packed(draw::kLegendTextColor), label.text.c_str());
}

/// The world's axes, back to front. A click on an end looks from there.
void showAxes(Workspace& workspace, float top) {
  constexpr std::array<std::uint32_t, 3> kColors{0xf0645aff, 0x7cc94aff, 0x5aa2f5ff};
  const double radius = ems(2.1F);
  const double knob = ems(0.55F);
  const Vec2 center(ImGui::GetIO().DisplaySize.x - radius - ems(1.4F), top + radius + ems(1.4F));
  const glm::dmat3 axes = draw::cameraAxes(workspace.navigator.camera());
  const auto directionOf = [](int end) { return glm::dmat3(1)[end / 2] * (end % 2 == 0 ? 1.0 : -1.0); };
  std::array ends{0, 1, 2, 3, 4, 5};
  std::ranges::stable_sort(ends, {}, [&](int end) { return glm::dot(directionOf(end), axes[2]); });

  ImGui::SetNextWindowPos(toImGui(center - radius - knob - 2.0));
  ImGui::SetNextWindowSize(toImGui(Vec2(2 * (radius + knob + 2))));
  ImGui::Begin("Axes", nullptr,
               kFixedWindow | ImGuiWindowFlags_NoBackground | ImGuiWindowFlags_NoBringToFrontOnFocus);
  ImDrawList& list = *ImGui::GetBackgroundDrawList();
  std::optional<int> pointed;
  for (const int end : ends) {
    const Vec3 seen = directionOf(end) * axes;
    const Vec2 at = center + radius * Vec2(seen.x, -seen.y);
    const bool hovered = ImGui::IsWindowHovered() &&
                         glm::distance(at, Vec2(ImGui::GetMousePos().x, ImGui::GetMousePos().y)) <= knob + 2;
    if (hovered) pointed = end;
    const ImU32 color = hovered ? IM_COL32_WHITE : toImGui(kColors[end / 2] - (end % 2 == 0 ? 0 : 0xc0));
    if (end % 2 == 0) list.AddLine(toImGui(center), toImGui(at), color, ems(0.12F));
    list.AddCircleFilled(toImGui(at), static_cast<float>(end % 2 == 0 ? knob : 0.7 * knob), color);
    if (end % 2 == 0) centredText(list, at, kOutline, std::array{"X", "Y", "Z"}[end / 2]);
  }
  ImGui::End();
  if (pointed && ImGui::IsMouseClicked(ImGuiMouseButton_Left)) workspace.lookAlong(directionOf(*pointed));
}

}  // namespace

void showOverlays(Session& session, const Statistics& statistics, float left, float top, float bottom) {
  Workspace& workspace = session.workspace;
  ImDrawList& list = *ImGui::GetBackgroundDrawList();
  drawOverlay(list, makeOverlay(workspace, session.inspector, session.pointer.position()),
              workspace.area().corner);
  const float width = ImGui::GetIO().DisplaySize.x;
  const auto widthOf = [](const std::string& value) { return ImGui::CalcTextSize(value.c_str()).x; };
  drawLegend(list, draw::makeLegend(workspace.draw, statistics.frame.curvatureRange, workspace.model().unit(),
                                    {static_cast<int>(width), static_cast<int>(bottom)}, {ems(1), widthOf}));
  if (top == 0) return;
  if (!workspace.model().parts().empty()) return showAxes(workspace, top);
  const char* invitation =
      session.files.progress() ? "Reading…" : "Drop a STEP, IGES, OBJ or patch file here, or press Ctrl+O.";
  centredText(list, {(width + left) / 2, (top + bottom) / 2}, ImGui::GetColorU32(ImGuiCol_TextDisabled),
              invitation);
}

}  // namespace carreau::viewer::ui
