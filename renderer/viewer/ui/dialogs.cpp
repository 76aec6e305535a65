#include "renderer/viewer/ui/dialogs.hpp"

#include "geometry/support/file_content.hpp"
#include "geometry/support/text.hpp"
#include "renderer/viewer/ui/widgets.hpp"

#include <fmt/core.h>

namespace carreau::viewer::ui {
namespace {

struct Wording {
  const char* title;
  /// For a question about a file: its button, and the extensions to list.
  const char* verb = nullptr;
  std::vector<std::string> extensions;
};

const Wording& wordingOf(Question question) {
  static const std::array<Wording, 7> wordings{
      {{""},
       {"Open",
        "Open",
        {".step", ".stp", ".p21", ".stpz", ".iges", ".igs", ".brep", ".brp", ".rle", ".obj", ".bpt", ".txt",
         ""}},
       {"Save as", "Save", {".obj", ".step", ".stp", ".iges", ".igs", ".bpt"}},
       {"Export", "Export", {".stl", ".3mf", ".glb", ".ply", ".obj", ".step", ".stp", ".iges", ".igs"}},
       {"Save a screenshot", "Save", {".png"}},
       {"Replace the file?"},
       {"Save your edits?"}}};
  return wordings[static_cast<int>(question)];
}

bool pressed(ImGuiKey key) {
  return ImGui::IsKeyPressed(ImGui::GetKeyIndex(key), false);
}

/// At the right of a row. Returns the index of the one that was clicked; Esc counts as the first.
std::optional<std::size_t> buttonRow(std::initializer_list<const char*> labels) {
  const float width = ems(5.6F);
  const float step = width + ImGui::GetStyle().ItemSpacing.x;
  ImGui::Spacing();
  ImGui::SetCursorPosX(std::max(ImGui::GetCursorPosX(),
                                ImGui::GetContentRegionMax().x - width - step * (labels.size() - 1.0F)));
  std::optional<std::size_t> clicked;
  for (std::size_t i = 0; const char* label : labels) {
    if (i > 0) ImGui::SameLine();
    ImGui::PushStyleColor(
        ImGuiCol_Button,
        ImGui::GetStyleColorVec4(i + 1 == labels.size() ? ImGuiCol_ButtonActive : ImGuiCol_Button));
    if (ImGui::Button(label, {width, 0})) clicked = i;
    ImGui::PopStyleColor();
    ++i;
  }
  return pressed(ImGuiKey_Escape) ? 0 : clicked;
}

void showTolerance(Files& files, Unit unit) {
  const double factor = files.relativeTolerance ? 100 : 1;
  double shown = factor * files.tolerance;
  rowName("Tolerance");
  ImGui::SetNextItemWidth(ems(6));
  if (ImGui::InputDouble("##tolerance", &shown, 0, 0, "%g", ImGuiInputTextFlags_AutoSelectAll) && shown > 0 &&
      std::isfinite(shown))
    files.tolerance = shown / factor;
  bool changed = ImGui::IsItemDeactivatedAfterEdit();
  for (const bool relative : {true, false}) {
    ImGui::SameLine();
    if (!ImGui::RadioButton(relative                   ? "% of the size"
                            : unit == Unit::Millimetre ? "mm"
                                                       : "units",
                            files.relativeTolerance == relative))
      continue;
    files.relativeTolerance = relative;
    files.tolerance = shown / (relative ? 100 : 1);
    changed = true;
  }
  if (changed) files.previewMesh();
  rowName("Mesh", false);
  if (!files.preview)
    return hint(files.progress() ? "Meshing…" : files.problems.empty() ? "" : files.problems.back().text);
  wrappedText(files.preview->text(),
              files.preview->openEdges == 0 && files.preview->warnings.empty() ? kGoodColor : kWarningColor);
}

void showScope(Files& files, const Workspace& workspace) {
  int scope = static_cast<int>(files.scope);
  if (!(workspace.selection() ? segmentedControl("What", scope, {"All", "Visible", "Selected"})
                              : segmentedControl("What", scope, {"All", "Visible"})))
    return;
  files.scope = static_cast<Scope>(scope);
  files.previewMesh();
}

/// The lit one follows the name, and a click changes the name.
void showFormats(FileChooser& chooser, std::initializer_list<const char*> formats) {
  const std::string typed = extensionOf(chooser.name());
  const std::string usual = typed == ".stp" ? ".step" : typed == ".igs" ? ".iges" : typed;
  const auto extensionFor = [](const char* format) { return fmt::format(".{}", lowerCase(format)); };
  if (auto chosen = static_cast<int>(std::ranges::find(formats, usual, extensionFor) - formats.begin());
      segmentedControl("Format", chosen, formats))
    chooser.setExtension(extensionFor(formats.begin()[chosen]));
}

void showYesOrNo(Files& files, bool isFresh) {
  const bool entered = !isFresh && pressed(ImGuiKey_Enter);
  if (files.question() == Question::Replace) {
    wrappedText(printable(decodeText(files.proposal())) + " exists already.");
    if (const auto chosen = buttonRow({"Back", "Replace"}); chosen || entered) files.answer(chosen != 0U);
    return;
  }
  wrappedText("The model has edits that are not saved.");
  const auto chosen = buttonRow({"Cancel", "Discard", "Save"});
  if (chosen == 0U)
    files.cancel();
  else if (chosen || entered)
    files.answer(chosen != 1U);
}

void showProblems(std::vector<Problem>& problems, float left, float top) {
  if (problems.empty()) return;
  const ImVec2 size = ImGui::GetIO().DisplaySize;
  const float width = std::clamp(size.x - left - ems(9), std::min(ems(14), size.x), ems(42));
  ImGui::SetNextWindowPos({left + ems(0.8F), top + ems(0.8F)});
  ImGui::SetNextWindowSizeConstraints({width, 0}, {width, size.y / 3});
  ImGui::Begin("Problems", nullptr, kFixedWindow | ImGuiWindowFlags_AlwaysAutoResize);
  ImGui::AlignTextToFramePadding();
  text(std::ranges::any_of(problems, &Problem::isError) ? "That did not work"
                                                        : counted(problems.size(), "warning"));
  ImGui::SameLine(ImGui::GetContentRegionMax().x - ems(4.5F));
  const bool dismissed = ImGui::Button("Dismiss", {ems(4.5F), 0});
  for (std::size_t i = problems.size(); i-- > 0;)
    wrappedText(problems[i].text, problems[i].isError ? kErrorColor : kWarningColor);
  ImGui::End();
  if (dismissed) problems.clear();
}

void helpLine(const std::string& key, const std::string& meaning) {
  ImGui::TextColored(ImGui::GetStyleColorVec4(ImGuiCol_CheckMark), "%s", key.c_str());
  ImGui::SameLine(ems(6.6F));
  text(meaning);
}

void showHelp(bool& shown) {
  const ImVec2 size = ImGui::GetIO().DisplaySize;
  ImGui::SetNextWindowPos({size.x / 2, size.y / 2}, ImGuiCond_Always, {0.5F, 0.5F});
  ImGui::SetNextWindowSizeConstraints({0, 0}, size);
  ImGui::PushStyleColor(ImGuiCol_WindowBg, ImGui::GetStyleColorVec4(ImGuiCol_PopupBg));
  ImGui::PushStyleVar(ImGuiStyleVar_WindowBorderSize, 1);
  ImGui::Begin("Mouse and keys", &shown,
               ImGuiWindowFlags_AlwaysAutoResize | ImGuiWindowFlags_NoCollapse | ImGuiWindowFlags_NoMove |
                   ImGuiWindowFlags_HorizontalScrollbar);
  for (const auto& column :
       std::array<std::vector<std::string>, 3>{{{"Mouse", "View"}, {"Display", "Help"}, {"File", "Edit"}}}) {
    ImGui::BeginGroup();
    for (const std::string& menu : column) {
      ImGui::TextDisabled("%s", menu.c_str());
      if (menu == "Mouse")
        for (const auto& [input, meaning] : {std::pair("Drag", "Orbit"),
                                             {"Right drag", "Pan"},
                                             {"Shift+drag", "Pan"},
                                             {"Wheel", "Zoom at the pointer"},
                                             {"Click", "Select"},
                                             {"Ctrl+click", "Select the body"}})
          helpLine(input, meaning);
      for (const Action& action : allActions())
        if (action.menu == menu) helpLine(action.key, action.label);
      ImGui::Spacing();
    }
    ImGui::EndGroup();
    ImGui::SameLine(0, ems(2));
  }
  ImGui::End();
  ImGui::PopStyleVar();
  ImGui::PopStyleColor();
}

}  // namespace

void Dialogs::showFileQuestion(Files& files, const Workspace& workspace) {
  std::optional<std::filesystem::path> path = chooser_.show();
  if (const std::string typed = extensionOf(chooser_.name());
      !typed.empty() && std::ranges::count(wordingOf(files.question()).extensions, typed) > 0)
    extension_ = typed;
  if (files.question() == Question::FileToSave) showFormats(chooser_, {"STEP", "IGES", "OBJ"});
  if (files.question() == Question::FileToExport) {
    showFormats(chooser_, {"STL", "3MF", "GLB", "PLY", "OBJ", "STEP", "IGES"});
    showScope(files, workspace);
    if (!isCadFile(chooser_.name())) showTolerance(files, workspace.model().unit());
  }
  const std::optional<std::size_t> button = buttonRow({"Cancel", wordingOf(files.question()).verb});
  if (button == 0U) return files.cancel();
  if (button) path = chooser_.accept();
  if (!path) return;
  // A name without an extension gets the last one that the field had.
  if (files.question() != Question::FileToOpen && !path->has_extension()) *path += extension_;
  files.answerFile(*path);
}

void Dialogs::show(Session& session, float left, float top) {
  Files& files = session.files;
  showProblems(files.problems, left, top);
  if (session.showsHelp) showHelp(session.showsHelp);

  const Question question = files.question();
  const Wording& wording = wordingOf(question);
  const bool isFresh = std::exchange(shown_, question) != question;
  if (question == Question::None) return;
  if (isFresh && wording.verb != nullptr) chooser_.reset(files.proposal(), wording.extensions);
  if (!ImGui::IsPopupOpen(wording.title)) ImGui::OpenPopup(wording.title);
  const ImVec2 size = ImGui::GetIO().DisplaySize;
  ImGui::SetNextWindowPos({size.x / 2, size.y / 2}, ImGuiCond_Always, {0.5F, 0.5F});
  ImGui::SetNextWindowSize({std::min(ems(wording.verb != nullptr ? 34 : 24), size.x), 0});
  if (!ImGui::BeginPopupModal(wording.title, nullptr, ImGuiWindowFlags_NoResize | ImGuiWindowFlags_NoMove))
    return;
  if (wording.verb != nullptr)
    showFileQuestion(files, session.workspace);
  else
    showYesOrNo(files, isFresh);
  if (files.question() != question) ImGui::CloseCurrentPopup();
  ImGui::EndPopup();
}

}  // namespace carreau::viewer::ui
