// The menu bar and the status bar.
#include "renderer/viewer/ui/panels.hpp"
#include "renderer/viewer/ui/widgets.hpp"

#include <fmt/core.h>

namespace carreau::viewer::ui {
namespace {

std::string guidance(const Session& session) {
  const Workspace& workspace = session.workspace;
  if (!session.files.status.empty()) return session.files.status;
  if (workspace.tool == Tool::Measure)
    return "Click one vertex, edge or face, or two. Ctrl+C copies the values. Esc leaves the tool.";
  if (workspace.tool == Tool::EditPoints)
    return workspace.selectedPart() != nullptr ? "Drag a control point. Esc leaves the tool."
                                               : "Click a face or a curve to see its control points.";

  return "Drag to orbit, right-drag to pan, scroll to zoom, click to select. F1 lists the keys.";
}

}  // namespace

float showMenuBar(Session& session) {
  ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {ems(0.4F), ems(0.35F)});
  const bool shows = ImGui::BeginMainMenuBar();
  ImGui::PopStyleVar();
  if (!shows) return 0;
  const float height = ImGui::GetWindowHeight();
  for (const char* menu : {"File", "Edit", "View", "Display", "Help"}) {
    if (!ImGui::BeginMenu(menu)) continue;
    for (const Action& action : allActions()) {
      if (action.menu != menu) continue;
      if (action.startsGroup) ImGui::Separator();
      if (ImGui::MenuItem(action.label.c_str(), action.key.c_str(), action.isOn && action.isOn(session),
                          !action.isEnabled || action.isEnabled(session)))
        session.apply([&] { action.run(session); });
    }
    ImGui::EndMenu();
  }
  ImGui::EndMainMenuBar();
  return height;
}

float showStatusBar(const Session& session, const Statistics& statistics) {
  const ImVec2 size = ImGui::GetIO().DisplaySize;
  const float height = std::round(ems(1.6F));
  ImGui::SetNextWindowPos({0, size.y - height});
  ImGui::SetNextWindowSize({size.x, height});
  ImGui::PushStyleVar(ImGuiStyleVar_WindowRounding, 0);
  ImGui::PushStyleVar(ImGuiStyleVar_WindowMinSize, {0, 0});
  ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {ems(0.75F), ems(0.3F)});
  ImGui::PushStyleColor(ImGuiCol_WindowBg, ImGui::GetStyleColorVec4(ImGuiCol_MenuBarBg));
  ImGui::Begin("Status", nullptr,
               kFixedWindow | ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse |
                   ImGuiWindowFlags_NoBringToFrontOnFocus);
  if (const auto progress = session.files.progress()) {
    text(fmt::format("{}... {:.0f}%", progress->first, 100 * progress->second));
    ImGui::SameLine(ems(10));
    ImGui::ProgressBar(static_cast<float>(progress->second), {ems(14), ems(1)}, "");
  } else {
    ImGui::PushStyleColor(ImGuiCol_Text, ImGui::GetStyleColorVec4(ImGuiCol_TextDisabled));
    text(guidance(session));
    ImGui::PopStyleColor();
  }
  const std::string figures = fmt::format("{} triangles   {:.1f} ms", countText(statistics.frame.triangles),
                                          1000 * statistics.deviceSeconds);
  if (const float start = size.x - ImGui::CalcTextSize(figures.c_str()).x - ems(0.75F);
      start > ImGui::GetItemRectMax().x + ems(1)) {
    ImGui::SameLine(start);
    ImGui::TextDisabled("%s", figures.c_str());
  }
  ImGui::End();
  ImGui::PopStyleColor();
  ImGui::PopStyleVar(3);
  return height;
}

}  // namespace carreau::viewer::ui
