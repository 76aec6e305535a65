#include "renderer/viewer/ui/widgets.hpp"

#include "geometry/support/text.hpp"
#include "renderer/viewer/ui/glyphs.hpp"

#include <fmt/core.h>

namespace carreau::viewer::ui {

void text(const std::string& value) {
  wantGlyphs(value);
  ImGui::TextUnformatted(value.c_str());
}

void wrappedText(const std::string& value) {
  ImGui::PushTextWrapPos();
  text(value);
  ImGui::PopTextWrapPos();
}

void wrappedText(const std::string& value, const ImVec4& color) {
  ImGui::PushStyleColor(ImGuiCol_Text, color);
  wrappedText(value);
  ImGui::PopStyleColor();
}

void hint(const std::string& value) {
  wrappedText(value, ImGui::GetStyleColorVec4(ImGuiCol_TextDisabled));
}

void rowName(const char* name, bool besideFrame) {
  if (besideFrame) ImGui::AlignTextToFramePadding();
  ImGui::TextDisabled("%s", name);
  ImGui::SameLine(ems(6.2F));
  ImGui::SetNextItemWidth(-FLT_MIN);
}

void labelledText(const char* name, const std::string& value) {
  rowName(name, false);
  wrappedText(value);
}

bool selectableText(const std::string& value, bool selected) {
  wantGlyphs(value);
  const ImVec2 at = ImGui::GetCursorScreenPos();
  const float lift = ImGui::GetStyle().FramePadding.y;
  ImGui::PushStyleColor(ImGuiCol_Header, ImGui::GetStyleColorVec4(ImGuiCol_HeaderActive));
  ImGui::AlignTextToFramePadding();
  const bool clicked = ImGui::Selectable(
      "##text", selected, ImGuiSelectableFlags_AllowDoubleClick | ImGuiSelectableFlags_DontClosePopups);
  ImGui::PopStyleColor();
  ImGui::GetWindowDrawList()->AddText({at.x + lift, at.y + lift}, ImGui::GetColorU32(ImGuiCol_Text),
                                      printable(value).c_str());
  return clicked;
}

bool slider(const char* name, double& value, Interval range, const char* format, ImGuiSliderFlags flags) {
  rowName(name);
  ImGui::PushID(name);
  double chosen = value;
  const bool changed = ImGui::SliderScalar("", ImGuiDataType_Double, &chosen, &range.min, &range.max, format,
                                           flags | ImGuiSliderFlags_NoRoundToFormat) &&
                       std::isfinite(chosen);
  ImGui::PopID();
  if (changed) value = std::clamp(chosen, range.min, range.max);
  return changed;
}

bool segmentedControl(const char* name, int& chosen, std::initializer_list<const char*> labels) {
  rowName(name);
  const float gap = ems(0.15F);
  float spare = ImGui::GetContentRegionAvail().x + gap;
  for (const char* label : labels) spare -= ImGui::CalcTextSize(label).x + gap;
  const int before = chosen;
  ImGui::PushID(name);
  for (int i = 0; const char* label : labels) {
    if (i > 0) ImGui::SameLine(0, gap);
    ImGui::PushStyleColor(ImGuiCol_Button,
                          ImGui::GetStyleColorVec4(i == before ? ImGuiCol_ButtonActive : ImGuiCol_FrameBg));
    if (ImGui::Button(label, {ImGui::CalcTextSize(label).x + spare / static_cast<float>(labels.size()), 0}))
      chosen = i;
    ImGui::PopStyleColor();
    ++i;
  }
  ImGui::PopID();
  return chosen != before;
}

std::string vectorText(const Vec3& vector, double noise) {
  const auto clean = [&](double value) { return std::abs(value) <= noise ? 0 : value; };
  return fmt::format("{:.5g}, {:.5g}, {:.5g}", clean(vector.x), clean(vector.y), clean(vector.z));
}

std::string countText(std::size_t count) {
  return count < 1000 ? std::to_string(count)
                      : fmt::format("{},{:03}", countText(count / 1000), count % 1000);
}

}  // namespace carreau::viewer::ui
