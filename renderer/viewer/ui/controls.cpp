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
  const bool changed = backend_.frame(window, [&] {
    // A window too small for its controls shows only the picture and what must be answered.
    const bool hasRoom = ImGui::GetIO().DisplaySize.x >= ems(24) && ImGui::GetIO().DisplaySize.y >= ems(14);
    const float top = hasRoom ? showMenuBar(session_) : 0;
    const float bottom = ImGui::GetIO().DisplaySize.y - (hasRoom ? showStatusBar(session_, statistics) : 0);
    const float left =
        hasRoom && session_.showsPanel ? std::min(panelWidth(), ImGui::GetIO().DisplaySize.x - ems(2)) : 0;
    const glm::ivec2 corner(left, top);
    session_.workspace.resize(
        window, {corner, {window.width - corner.x, static_cast<int>(std::ceil(bottom)) - corner.y}});
    if (left > 0) {
      showPanel(top, bottom);
      showSplitter(top, bottom);
    }
    showOverlays(session_, statistics, left, top, bottom);
    dialogs_.show(session_, left, top);
  });
  hasChanged_ = hasChanged_ || changed;
  return changed;
}

void Controls::showPanel(float top, float bottom) {
  ImGui::SetNextWindowPos({0, top});
  ImGui::SetNextWindowSize({panelWidth(), bottom - top});
  ImGui::PushStyleVar(ImGuiStyleVar_WindowRounding, 0);
  ImGui::Begin("Panel", nullptr, kFixedWindow | ImGuiWindowFlags_NoBringToFrontOnFocus);
  ImGui::PopStyleVar();
  const auto section = [](const char* name) {
    return ImGui::CollapsingHeader(name, ImGuiTreeNodeFlags_DefaultOpen);
  };
  // The tree takes what the rest leaves, but always enough to find one's way in.
  constexpr float kLeastTree = 0.36F;
  if (session_.wantsSearch) ImGui::SetNextItemOpen(true);
  if (section("Model"))
    tree_.show(session_, std::max(bottom - top - ImGui::GetCursorPosY() - heightBelowTree_,
                                  kLeastTree * (bottom - top)));
  const float treeEnd = ImGui::GetCursorPosY();
  if (session_.workspace.tool == Tool::Measure) {
    if (section("Measure")) showMeasurePanel(session_);
  } else if (section("Selection")) {
    showSelectionPanel(session_);
  }
  if (section("Display")) showDisplayPanel(session_, statistics);
  if (ImGui::CollapsingHeader("Statistics")) showStatisticsPanel(session_, statistics);
  heightBelowTree_ = ImGui::GetCursorPosY() - treeEnd + ImGui::GetStyle().WindowPadding.y;
  ImGui::End();
}

void Controls::showSplitter(float top, float bottom) {
  const float width = ems(0.35F);
  ImGui::SetNextWindowPos({panelWidth() - width / 2, top});
  ImGui::SetNextWindowSize({width, bottom - top});
  ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {0, 0});
  ImGui::PushStyleVar(ImGuiStyleVar_WindowMinSize, {0, 0});
  ImGui::Begin("Splitter", nullptr,
               kFixedWindow | ImGuiWindowFlags_NoBackground | ImGuiWindowFlags_NoScrollbar);
  ImGui::PopStyleVar(2);
  ImGui::InvisibleButton("##splitter", {width, bottom - top});
  if (ImGui::IsItemHovered() || ImGui::IsItemActive())
    ImGui::GetWindowDrawList()->AddRectFilled(ImGui::GetItemRectMin(), ImGui::GetItemRectMax(),
                                              ImGui::GetColorU32(ImGuiCol_ButtonHovered));
  if (ImGui::IsItemActive())
    panelWidth_ = std::max(std::min(ImGui::GetMousePos().x, 0.7F * ImGui::GetIO().DisplaySize.x), ems(16)) /
                  static_cast<float>(session_.workspace.scale);
  ImGui::End();
}

}  // namespace carreau::viewer::ui
