#include "renderer/viewer/ui/model_tree.hpp"

#include "geometry/support/text.hpp"
#include "renderer/viewer/ui/panels.hpp"
#include "renderer/viewer/ui/widgets.hpp"

#include <fmt/core.h>

namespace carreau::viewer::ui {
namespace {

/// A check box and a name for some objects, which a right click can isolate. Returns true if the name was
/// clicked.
bool showRow(Workspace& workspace, const std::string& name, std::span<const draw::PlacedObject> objects,
             bool selected) {
  bool shown = std::ranges::any_of(
      objects, [&](const draw::PlacedObject& object) { return !workspace.hidden.contains(object); });
  if (ImGui::Checkbox("##shown", &shown))
    for (const draw::PlacedObject& object : objects)
      shown ? void(workspace.hidden.erase(object)) : void(workspace.hidden.insert(object));
  ImGui::SameLine();
  const bool clicked = selectableText(name, selected);
  if (ImGui::BeginPopupContextItem("menu")) {
    if (ImGui::MenuItem("Isolate", "I", false, !objects.empty())) {
      workspace.isolate(objects.front());
      for (const draw::PlacedObject& object : objects) workspace.hidden.erase(object);
    }
    if (ImGui::MenuItem("Show all", "Shift+H")) workspace.hidden.clear();
    ImGui::EndPopup();
  }
  return clicked;
}

}  // namespace

std::string objectName(const Part& part, std::size_t object) {
  const bool isFace = object < part.faces.size();
  const std::size_t index = isFace ? object : object - part.faces.size();
  const std::string& name = isFace ? part.faces[index].name : part.wires[index].name;
  return fmt::format("{} {}{}{}", isFace ? "Face" : "Curve", index, name.empty() ? "" : ": ", name);
}

void ModelTree::index(const Model& model) {
  nodes_.assign(model.instances().size(), {});
  roots_.clear();
  for (std::size_t i = 0; i < nodes_.size(); ++i) {
    const std::optional<std::size_t> parent = model.instances()[i].parent;
    (parent ? nodes_[*parent].children : roots_).push_back(i);
  }
  for (std::size_t i = 0; i < model.placements().size(); ++i) {
    nodes_[model.placements()[i].instance].ownPlacement = i;
    for (std::optional at = model.placements()[i].instance; at; at = model.instances()[*at].parent)
      nodes_[*at].placements.push_back({i});
  }
}

void ModelTree::showObjects(Workspace& workspace, std::size_t placement) const {
  const Part& part = workspace.model().parts()[workspace.model().placements()[placement].part];
  const float rowHeight = ImGui::GetFrameHeightWithSpacing();
  if (revealsSelection_ && workspace.selection()->placement == placement &&
      workspace.selectedPart() != nullptr)
    ImGui::SetScrollFromPosY(ImGui::GetCursorScreenPos().y - ImGui::GetWindowPos().y +
                             rowHeight * (workspace.selection()->object + 0.5F));
  ImGuiListClipper clipper;
  clipper.Begin(static_cast<int>(objectCount(part)), rowHeight);
  while (clipper.Step())
    for (int i = clipper.DisplayStart; i < clipper.DisplayEnd; ++i) {
      const draw::PlacedObject object{placement, static_cast<std::size_t>(i)};
      ImGui::PushID(i);
      ImGui::SetCursorPosX(ImGui::GetCursorPosX() + ems(1.2F));
      if (showRow(workspace, objectName(part, i), {&object, 1}, workspace.selection() == object))
        workspace.select(object);
      ImGui::PopID();
    }
}

void ModelTree::showInstance(Workspace& workspace, std::size_t instance, const std::string& rootName) {
  const Node& node = nodes_[instance];
  const Instance& source = workspace.model().instances()[instance];
  std::string name =
      source.name.empty() && source.part ? workspace.model().parts()[*source.part].name : source.name;
  if (name.empty())
    name = roots_.size() == 1 && !source.parent
               ? rootName
               : fmt::format("{} {}", source.part ? "Part" : "Group", instance);
  if (revealsSelection_ &&
      std::ranges::binary_search(node.placements, draw::PlacedObject{workspace.selection()->placement}))
    ImGui::SetNextItemOpen(true);
  ImGui::PushID(static_cast<int>(instance));
  ImGui::AlignTextToFramePadding();
  const bool open =
      ImGui::TreeNodeEx("##node", roots_.size() == 1 && !source.parent ? ImGuiTreeNodeFlags_DefaultOpen : 0);
  ImGui::SameLine(0, 0);
  const std::optional own =
      node.ownPlacement ? std::optional(draw::PlacedObject{*node.ownPlacement}) : std::nullopt;
  if (showRow(workspace, name, node.placements, own && workspace.selection() == own)) workspace.select(own);
  if (open) {
    for (const std::size_t child : node.children) showInstance(workspace, child, rootName);
    if (node.ownPlacement) showObjects(workspace, *node.ownPlacement);
    ImGui::TreePop();
  }
  ImGui::PopID();
}

void ModelTree::show(Workspace& workspace, const std::string& rootName) {
  if (workspace.model().parts().empty()) return hint("Drop a file here, or press Ctrl+O.");
  if (const std::uint64_t layout = workspace.document.scene().layout();
      std::exchange(layout_, layout) != layout)
    index(workspace.model());
  revealsSelection_ = workspace.selection() && workspace.selection() != lastSelection_;
  ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {ems(0.15F), ems(0.06F)});
  ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {ems(0.35F), ems(0.2F)});
  const std::size_t rows = nodes_.size() + objectCount(workspace.model().parts().front());
  const float height = std::min(rows * ImGui::GetFrameHeightWithSpacing() + ems(0.8F),
                                std::max(ems(7), 0.2F * ImGui::GetIO().DisplaySize.y));
  ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {ems(0.4F), ems(0.4F)});
  ImGui::BeginChild("Tree", {0, height}, false, ImGuiWindowFlags_AlwaysUseWindowPadding);
  for (const std::size_t root : roots_) showInstance(workspace, root, rootName);
  ImGui::EndChild();
  ImGui::PopStyleVar(3);
  ImGui::Spacing();
  lastSelection_ = workspace.selection();
}

}  // namespace carreau::viewer::ui
