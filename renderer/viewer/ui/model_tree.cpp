#include "renderer/viewer/ui/model_tree.hpp"

#include "geometry/support/text.hpp"
#include "renderer/viewer/ui/glyphs.hpp"
#include "renderer/viewer/ui/widgets.hpp"

#include <fmt/core.h>
#include <imgui_stdlib.h>

namespace carreau::viewer::ui {

std::string shownName(const Session& session, const Selection& selection) {
  const Model& model = session.workspace.model();
  if (std::string name = selection.name(model); !name.empty()) return name;
  const auto isRoot = [](const Instance& instance) { return !instance.parent; };
  const Instance& instance = model.instances()[selection.instance];
  if (isRoot(instance) && std::ranges::count_if(model.instances(), isRoot) == 1 &&
      !session.files.name().empty())
    return session.files.name();
  return fmt::format("{} {}", instance.part ? "Part" : "Group", selection.instance);
}

void ModelTree::index(const Session& session) {
  const Model& model = session.workspace.model();
  nodes_.clear();
  const auto add = [&](const Selection& selection, std::optional<std::size_t> parent) -> Node& {
    if (parent) nodes_[*parent].children.push_back(nodes_.size());
    return nodes_.emplace_back(Node{selection, shownName(session, selection), parent});
  };
  for (std::size_t i = 0; i < model.instances().size(); ++i) add({i}, model.instances()[i].parent);
  for (std::size_t i = 0; i < model.placements().size(); ++i) {
    const std::size_t instance = model.placements()[i].instance;
    const Part& part = model.parts()[model.placements()[i].part];
    std::vector<bool> isInBody(objectCount(part));
    for (std::size_t body = 0; body < part.bodies.size(); ++body) {
      Node& node = add(Selection::ofBody(model, i, body), instance);
      node.objects = part.bodies[body].faces;
      node.placement = i;
      for (const std::size_t face : node.objects) isInBody[face] = true;
    }
    nodes_[instance].placement = i;
    for (std::size_t object = 0; object < isInBody.size(); ++object)
      if (!isInBody[object]) nodes_[instance].objects.push_back(object);
  }
  // A lone root, and a lone child of that, tell nothing until they are unfolded.
  const auto isRoot = [](const Node& node) { return !node.parent; };
  for (std::size_t i = 0; std::ranges::count_if(nodes_, isRoot) == 1; i = nodes_[i].children.front()) {
    nodes_[i].isOpen = !nodes_[i].selection.body;
    if (nodes_[i].children.size() != 1) break;
  }
  hidden_.reset();
  query_.clear();
  rowsAreStale_ = true;
}

void ModelTree::search() {
  const std::string wanted = lowerCase(query_);
  for (Node& node : nodes_) node.matches = lowerCase(node.name).find(wanted) != std::string::npos;
  for (std::size_t i = nodes_.size(); i-- > 0;)
    if (nodes_[i].matches && nodes_[i].parent && !wanted.empty())
      nodes_[*nodes_[i].parent].matches = nodes_[*nodes_[i].parent].isOpen = true;
  rowsAreStale_ = true;
}

void ModelTree::findShown(const Workspace& workspace) {
  if (hidden_ == workspace.hidden) return;
  hidden_ = workspace.hidden;
  const draw::Visibility visibility{workspace.hidden};
  for (Node& node : nodes_)
    node.isShown = std::ranges::any_of(node.objects, [&](std::size_t object) {
      return visibility.shows({node.placement, object});
    });
  for (std::size_t i = nodes_.size(); i-- > 0;)
    if (nodes_[i].isShown && nodes_[i].parent) nodes_[*nodes_[i].parent].isShown = true;
}

// Below a match with no further one, all that it holds is listed.
void ModelTree::addRows(std::size_t node, int depth, bool isFiltered) {
  const Node& own = nodes_[node];
  if (isFiltered && !own.matches) return;
  rows_.push_back({node, {}, depth});
  if (!own.isOpen) return;
  isFiltered = !query_.empty() &&
               std::ranges::any_of(own.children, [&](std::size_t child) { return nodes_[child].matches; });
  for (const std::size_t child : own.children) addRows(child, depth + 1, isFiltered);
  if (isFiltered) return;
  for (const std::size_t object : own.objects) rows_.push_back({node, object, depth + 1});
}

Selection ModelTree::selectionOf(const Row& row) const {
  const Node& node = nodes_[row.node];
  return row.object ? Selection{node.selection.instance, node.placement, {}, row.object} : node.selection;
}

void ModelTree::showRow(Session& session, const Row& row) {
  Workspace& workspace = session.workspace;
  Node& node = nodes_[row.node];
  const Selection own = selectionOf(row);
  ImGui::SetCursorPosX(ImGui::GetCursorPosX() + ems(0.85F) * static_cast<float>(row.depth));
  if (row.object || (node.children.empty() && node.objects.empty())) {
    ImGui::Dummy({ImGui::GetFrameHeight(), ImGui::GetFrameHeight()});
  } else {
    ImGui::PushStyleColor(ImGuiCol_Button, 0);
    if (ImGui::ArrowButton("##fold", node.isOpen ? ImGuiDir_Down : ImGuiDir_Right)) {
      node.isOpen = !node.isOpen;
      rowsAreStale_ = true;
    }
    ImGui::PopStyleColor();
  }
  ImGui::SameLine(0, ems(0.1F));
  bool isShown = row.object ? !workspace.hidden.contains({node.placement}) &&
                                  !workspace.hidden.contains({node.placement, *row.object})
                            : node.isShown;
  if (ImGui::Checkbox("##shown", &isShown)) workspace.setShown(own, isShown);
  ImGui::SameLine();
  const std::string name = row.object ? own.name(workspace.model()) : node.name;
  // A folded body stands for its selected face.
  const std::optional<Selection>& selected = workspace.selection();
  const bool holdsSelected = own.body && !node.isOpen && selected && selected->object &&
                             selected->placement == own.placement &&
                             std::ranges::count(node.objects, *selected->object) > 0;
  if (selectableText(name, selected == own || holdsSelected)) {
    workspace.select(own);
    lastSelection_ = own;
    if (ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left)) workspace.fit(Scope::Selected);
  }
  if (ImGui::IsItemHovered() && ImGui::CalcTextSize(name.c_str()).x > ImGui::GetItemRectSize().x)
    ImGui::SetTooltip("%s", printable(name).c_str());
  if (!ImGui::BeginPopupContextItem("menu")) return;
  if (ImGui::MenuItem("Isolate", "I")) workspace.isolate(own);
  if (ImGui::MenuItem("Show all", "Shift+H")) workspace.hidden.clear();
  ImGui::EndPopup();
}

void ModelTree::show(Session& session, float room) {
  Workspace& workspace = session.workspace;
  if (workspace.model().parts().empty()) return hint("Drop a file here, or press Ctrl+O.");
  if (const std::uint64_t layout = workspace.document.scene().layout();
      std::exchange(layout_, layout) != layout)
    index(session);
  findShown(workspace);
  if (std::exchange(session.wantsSearch, false)) ImGui::SetKeyboardFocusHere();
  ImGui::SetNextItemWidth(-FLT_MIN);
  if (ImGui::InputTextWithHint("##search", "Find a part or a body", &query_)) search();
  wantGlyphs(query_);
  room -= ImGui::GetFrameHeightWithSpacing() + ImGui::GetStyle().ItemSpacing.y;

  const bool reveals =
      workspace.selection() && std::exchange(lastSelection_, workspace.selection()) != workspace.selection();
  lastSelection_ = workspace.selection();
  if (reveals) {
    std::vector<Selection> above = workspace.selection()->path(workspace.model());
    // A face is shown by its body, whose hundreds of faces would push all else out of sight.
    above.resize(above.size() - (workspace.selection()->object && above[above.size() - 2].body ? 2 : 1));
    for (Node& node : nodes_) node.isOpen = node.isOpen || std::ranges::count(above, node.selection) > 0;
  }
  if (std::exchange(rowsAreStale_, false) || reveals) {
    rows_.clear();
    for (std::size_t i = 0; i < nodes_.size(); ++i)
      if (!nodes_[i].parent) addRows(i, 0, true);
  }

  ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {ems(0.15F), ems(0.06F)});
  ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {ems(0.35F), ems(0.2F)});
  ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {ems(0.4F), ems(0.4F)});
  const float rowHeight = ImGui::GetFrameHeightWithSpacing();
  const float height = std::floor(
      std::min(static_cast<float>(std::max<std::size_t>(rows_.size(), 1)) * rowHeight + ems(0.8F), room));
  ImGui::BeginChild("Tree", {0, height}, false, ImGuiWindowFlags_AlwaysUseWindowPadding);
  if (reveals) {
    const std::vector<Selection> path = workspace.selection()->path(workspace.model());
    const auto row = std::find_if(rows_.rbegin(), rows_.rend(), [&](const Row& each) {
      return std::ranges::count(path, selectionOf(each)) > 0;
    });
    // Near the top, since the panel below may grow and take the lower rows.
    ImGui::SetScrollY(std::max(static_cast<float>(rows_.rend() - row) - 5, 0.0F) * rowHeight);
  }
  if (rows_.empty()) hint("Nothing has that name.");
  ImGuiListClipper clipper;
  clipper.Begin(static_cast<int>(rows_.size()), rowHeight);
  while (clipper.Step())
    for (int i = clipper.DisplayStart; i < clipper.DisplayEnd; ++i) {
      ImGui::PushID(i);
      showRow(session, rows_[i]);
      ImGui::PopID();
    }
  ImGui::EndChild();
  ImGui::PopStyleVar(3);
}

}  // namespace carreau::viewer::ui
