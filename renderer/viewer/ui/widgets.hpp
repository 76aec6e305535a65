// Small helpers over Dear ImGui. Text from files must go through these, which never take it for a format or
// an ID.
#pragma once

#include <carreau/types.hpp>

#include <imgui.h>

#include <string>

namespace carreau::viewer::ui {

inline constexpr ImGuiWindowFlags kFixedWindow = ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoResize |
                                                 ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoCollapse |
                                                 ImGuiWindowFlags_NoFocusOnAppearing | ImGuiWindowFlags_NoNav;
inline const ImVec4 kErrorColor{1, 0.52F, 0.48F, 1};
inline const ImVec4 kWarningColor{1, 0.8F, 0.4F, 1};
inline const ImVec4 kGoodColor{0.5F, 0.88F, 0.58F, 1};

/// A length in heights of the font.
inline float ems(float count) {
  return count * ImGui::GetFontSize();
}

void text(const std::string& value);
void wrappedText(const std::string& value);
void wrappedText(const std::string& value, const ImVec4& color);
void hint(const std::string& value);
/// Starts a row with a dim name. The next item fills the rest of it.
void rowName(const char* name, bool besideFrame = true);
void labelledText(const char* name, const std::string& value);
/// Returns true for a click. Its own ID must have been pushed.
bool selectableText(const std::string& value, bool selected);
bool slider(const char* name, double& value, Interval range, const char* format = "%.5g",
            ImGuiSliderFlags flags = 0);
/// Buttons in a row, of which one is lit. Returns true if that changed.
bool segmentedControl(const char* name, int& chosen, std::initializer_list<const char*> labels);

std::string vectorText(const Vec3& vector, double noise);
/// "12,345".
std::string countText(std::size_t count);

}  // namespace carreau::viewer::ui
