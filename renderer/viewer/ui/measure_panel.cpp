// The panel of the measuring tool, and the rows of values that it shares with that of the selection.
#include "geometry/support/text.hpp"
#include "renderer/viewer/ui/panels.hpp"
#include "renderer/viewer/ui/widgets.hpp"

#include <fmt/core.h>

namespace carreau::viewer::ui {

void showFacts(Session& session, const Facts& facts) {
  for (const Fact& fact : facts) {
    labelledText(fact.name.c_str(), fact.value);
    if (!ImGui::IsItemHovered()) continue;
    ImGui::SetTooltip("Click to copy");
    if (ImGui::IsItemClicked()) session.copy(fact.value);
  }
}

void showFactTools(Session& session) {
  Workspace& workspace = session.workspace;
  const Facts facts = session.facts();
  if (facts.empty()) return;
  if (ImGui::Button("Copy all")) session.copy(clipboardText(facts));
  if (workspace.unit() == ShownUnit::None) return;
  ImGui::SameLine(ems(6.2F));
  if (ImGui::RadioButton("mm", !workspace.showsInches)) workspace.showsInches = false;
  ImGui::SameLine();
  if (ImGui::RadioButton("inch", workspace.showsInches)) workspace.showsInches = true;
}

void showMeasurePanel(Session& session) {
  const Workspace& workspace = session.workspace;
  const auto& [picks, dimensions, relation] = workspace.measurement;
  if (relation) {
    showFacts(session, factsOf(*relation, workspace.unit(), workspace.noise()));
    ImGui::Separator();
  }
  for (std::size_t i = 0; i < picks.size(); ++i) {
    const std::string shape = shapeName(dimensions[i]);
    wrappedText(printable(fmt::format("{}{}{}", picks[i].name, shape.empty() ? "" : ", ", shape)),
                kWarningColor);
    showFacts(session, factsOf(dimensions[i], workspace.unit(), workspace.noise()));
  }
  if (picks.size() < 2)
    hint(picks.empty() ? "Click a vertex, an edge or a face. With Ctrl, any point of a face."
                       : "Click another, for the distance and the angle.");
  showFactTools(session);
}

}  // namespace carreau::viewer::ui
