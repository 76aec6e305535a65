#include "renderer/viewer/ui/controls.hpp"

#include "renderer/viewer/ui/widgets.hpp"

namespace carreau::viewer::ui {

// Dear ImGui sees only the state of the keys and buttons in each frame, so every change gets a frame of its
// own.
bool Controls::take(const Event& event) {
  using enum Event::Kind;
  if (event.kind == Drop || event.kind == Close || event.kind == Expose) return false;
  const ImGuiIO& io = ImGui::GetIO();
  const bool wasTyping = io.WantTextInput || session_.files.question() != Question::None;
  Backend::feed({.kind = Move, .position = event.position});
  frame();
  if (event.kind != Move) {
    Backend::feed(event);
    frame();
    frame();
  }
  if (event.kind == Key || event.kind == Character) return wasTyping;
  return io.WantCaptureMouse && !session_.pointer.isHeld();
}

bool Controls::layOut() {
  // A window that fits its content finds its size a frame late. The limit is for one that never settles.
  constexpr int kMostFrames = 4;
  for (int i = 0; i < kMostFrames && frame();) ++i;
  return std::exchange(hasChanged_, false);
}

bool Controls::frame() {
  const bool changed = backend_.frame(session_.workspace.size, [&] {
    // A window too small for its controls shows only the picture and what must be answered.
    const bool hasRoom = ImGui::GetIO().DisplaySize.x >= ems(24) && ImGui::GetIO().DisplaySize.y >= ems(14);
    const float top = hasRoom ? showMenuBar(session_) : 0;
    const float bottom = ImGui::GetIO().DisplaySize.y - (hasRoom ? showStatusBar(session_, statistics) : 0);
    if (hasRoom && session_.showsPanel) showPanel(top, bottom);
    showOverlays(session_, statistics, top, bottom);
    dialogs_.show(session_, static_cast<float>(session_.workspace.coveredWidth), top);
  });
  hasChanged_ = hasChanged_ || changed;
  return changed;
}

void Controls::showPanel(float top, float bottom) {
  ImGui::SetNextWindowPos({0, top});
  ImGui::SetNextWindowSize({static_cast<float>(panelWidth(session_.workspace.scale)), bottom - top});
  ImGui::PushStyleVar(ImGuiStyleVar_WindowRounding, 0);
  ImGui::Begin("Panel", nullptr, kFixedWindow | ImGuiWindowFlags_NoBringToFrontOnFocus);
  ImGui::PopStyleVar();
  const auto section = [](const char* name) {
    return ImGui::CollapsingHeader(name, ImGuiTreeNodeFlags_DefaultOpen);
  };
  if (section("Model")) tree_.show(session_.workspace, session_.files.name());
  if (section("Display")) showDisplayPanel(session_, statistics);
  if (section(session_.workspace.tool == Tool::Measure ? "Distance" : "Selection"))
    showSelectionPanel(session_);
  if (section("Statistics")) showStatisticsPanel(session_, statistics);
  ImGui::End();
}

}  // namespace carreau::viewer::ui
