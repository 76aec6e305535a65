#include "renderer/viewer/ui/file_chooser.hpp"

#include "geometry/support/file_content.hpp"
#include "geometry/support/text.hpp"
#include "renderer/viewer/ui/glyphs.hpp"
#include "renderer/viewer/ui/widgets.hpp"

#include <imgui_stdlib.h>

namespace carreau::viewer::ui {

void FileChooser::reset(const std::filesystem::path& proposal, std::vector<std::string> extensions) {
  extensions_ = std::move(extensions);
  name_ = proposal.filename();
  enter(proposal.parent_path());
}

void FileChooser::enter(const std::filesystem::path& folder) {
  folder_ = folder.lexically_normal();
  entries_.clear();
  std::error_code fault;
  for (std::filesystem::directory_iterator at(folder_, fault), end; !fault && at != end;
       at.increment(fault)) {
    const std::string name = at->path().filename();
    std::error_code unknown;
    if (name.starts_with('.')) continue;
    if (at->is_directory(unknown))
      entries_.push_back(name + '/');
    else if (std::ranges::find(extensions_, extensionOf(name)) != extensions_.end())
      entries_.push_back(name);
  }
  std::ranges::sort(entries_, {},
                    [](const std::string& name) { return std::pair(!name.ends_with('/'), lowerCase(name)); });
  if (folder_.has_relative_path()) entries_.insert(entries_.begin(), "../");
  fault_ = fault ? "This folder cannot be listed: " + fault.message() : "";
  wantsFocus_ = true;
}

std::optional<std::filesystem::path> FileChooser::accept() {
  const char* home = std::getenv("HOME");
  const std::filesystem::path path =
      folder_ / (name_.starts_with("~/") && home != nullptr ? home + name_.substr(1) : name_);
  if (std::error_code unknown; !std::filesystem::is_directory(path, unknown)) return path;
  name_.clear();
  enter(path);
  return std::nullopt;
}

std::optional<std::filesystem::path> FileChooser::show() {
  hint(printable(decodeText(folder_)));
  std::optional<std::string> clicked;
  ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {ems(0.3F), ems(0.1F)});
  ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {ems(0.3F), ems(0.1F)});
  ImGui::BeginChild("Entries", {0, std::clamp(ImGui::GetIO().DisplaySize.y - ems(21), ems(2), ems(15))},
                    false, ImGuiWindowFlags_AlwaysUseWindowPadding);
  ImGuiListClipper clipper;
  clipper.Begin(static_cast<int>(entries_.size()));
  while (clipper.Step())
    for (int i = clipper.DisplayStart; i < clipper.DisplayEnd; ++i) {
      ImGui::PushID(i);
      if (selectableText(decodeText(entries_[i]), entries_[i] == name_)) clicked = entries_[i];
      ImGui::PopID();
    }
  if (!fault_.empty()) wrappedText(fault_, kErrorColor);
  ImGui::EndChild();
  ImGui::PopStyleVar(2);
  ImGui::Spacing();

  const bool isDoubleClick = ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left);
  if (clicked && !clicked->ends_with('/')) name_ = *clicked;
  if (clicked && clicked->ends_with('/') && !isDoubleClick) enter(folder_ / *clicked);
  wantGlyphs(name_);
  rowName("Name");
  if (!ImGui::IsWindowAppearing() && std::exchange(wantsFocus_, false)) ImGui::SetKeyboardFocusHere();
  const bool entered = ImGui::InputText(
      "##name", &name_, ImGuiInputTextFlags_EnterReturnsTrue | ImGuiInputTextFlags_AutoSelectAll);
  return entered || (clicked == name_ && isDoubleClick) ? accept() : std::nullopt;
}

}  // namespace carreau::viewer::ui
