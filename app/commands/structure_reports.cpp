#include "app/commands/structure_reports.hpp"

#include "app/support/summary.hpp"
#include "geometry/support/text.hpp"

#include <fmt/format.h>

#include <map>

namespace carreau::app {
namespace {

struct TreeNode {
  std::string kind;
  std::string name;
  /// What only this kind of node has: as JSON keys, and in words.
  Json facts = Json::object();
  std::vector<std::string> phrases;
  std::optional<Measures> measures;
  std::vector<TreeNode> children;
};

TreeNode partNode(const Part& part) {
  TreeNode node{"part", part.name, {{"surfaces", part.faces.size()}, {"curves", part.wires.size()}}};
  if (!part.faces.empty()) node.phrases.push_back(counted(part.faces.size(), "surface"));
  if (!part.wires.empty()) node.phrases.push_back(counted(part.wires.size(), "curve"));
  for (const Body& body : part.bodies)
    node.children.push_back({"body",
                             body.name,
                             {{"surfaces", body.faces.size()}, {"solid", body.solid}},
                             {body.solid ? "solid" : "sheet", counted(body.faces.size(), "surface")}});
  return node;
}

TreeNode modelTree(const std::string& file, const Model& model, const AssemblyMeasures* measures) {
  std::vector<TreeNode> nodes;
  for (const Instance& instance : model.instances()) nodes.push_back({"instance", instance.name});
  for (std::size_t i = 0; i < model.placements().size(); ++i) {
    const Placement& placement = model.placements()[i];
    TreeNode& part = nodes[placement.instance].children.emplace_back(partNode(model.parts()[placement.part]));
    if (measures == nullptr) continue;
    part.measures = measures->placements[i];
    for (std::size_t body = 0; body < part.children.size(); ++body)
      part.children[body].measures = measures->bodies[i][body];
  }
  // Children come after their parents, so going backward finishes each node before its parent takes it.
  TreeNode root{"file", file};
  if (measures != nullptr) root.measures = measures->whole;
  for (std::size_t i = nodes.size(); i-- > 0;) {
    std::ranges::reverse(nodes[i].children);
    if (measures != nullptr) nodes[i].measures = measures->instances[i];
    const std::optional<std::size_t> parent = model.instances()[i].parent;
    (parent ? nodes[*parent] : root).children.push_back(std::move(nodes[i]));
  }
  std::ranges::reverse(root.children);
  return root;
}

Json nodeAsJson(const TreeNode& node) {
  Json json{{"name", node.name}, {"kind", node.kind}};
  json.update(node.facts);
  if (const std::optional<Measures>& measures = node.measures) {
    json.update({{"area", measures->area.value},
                 {"volume", measures->volume ? Json(measures->volume->value) : Json()},
                 {"bounding_box", measures->box.empty() ? Json()
                                                        : Json{{"min", toJson(measures->box.min)},
                                                               {"max", toJson(measures->box.max)}}}});
    json.update(massAsJson(*measures));
  }
  Json& children = json["children"] = Json::array();
  for (const TreeNode& child : node.children) children.push_back(nodeAsJson(child));
  return json;
}

void appendNodeLines(const TreeNode& node, std::size_t depth, Unit unit, std::vector<std::string>& lines) {
  const std::string indent(2 * depth, ' ');
  std::vector<std::string> phrases = node.phrases;
  const std::optional<Measures>& measures = node.measures;
  if (measures && measures->area.value > 0)
    phrases.push_back(fmt::format("area {:.9g}{}", measures->area.value, unitText(unit, 2)));
  if (measures && measures->volume)
    phrases.push_back(fmt::format("volume {:.9g}{}", measures->volume->value, unitText(unit, 3)));
  if (measures && measures->openEdges > 0) phrases.emplace_back("open");
  lines.push_back(fmt::format("{}{}{}{}{}", indent, node.kind,
                              node.name.empty() ? "" : fmt::format(" '{}'", node.name),
                              phrases.empty() ? "" : ": ", fmt::join(phrases, ", ")));
  // A lone child would say the same again.
  if (measures && !measures->box.empty() && node.children.size() != 1 &&
      (node.kind == "body" || node.kind == "part")) {
    const double noise = 1e-9 * measures->box.diagonal();
    lines.push_back(fmt::format("{}  box {} to {}, centroid {}{}", indent,
                                pointText(measures->box.min, noise), pointText(measures->box.max, noise),
                                pointText(measures->centroid, noise), unitText(unit, 1)));
    lines.push_back(fmt::format("{}  inertia {}", indent, inertiaText(*measures, unit)));
  }
  for (const TreeNode& child : node.children) appendNodeLines(child, depth + 1, unit, lines);
}

/// An instance with its part and a lone body is one line, and equal neighbours are counted.
std::vector<std::string> outlineOf(const TreeNode& node) {
  const TreeNode* shown = &node;
  if (node.kind == "instance" && node.children.size() == 1 && node.children.front().kind == "part")
    shown = &node.children.front();
  const bool hasLoneBody = shown->kind == "part" && shown->children.size() == 1;
  std::vector<std::string> phrases = shown->phrases;
  if (hasLoneBody) phrases.insert(phrases.begin(), shown->children.front().phrases.front());
  const std::string& name = shown->name.empty() ? node.name : shown->name;
  std::vector<std::string> lines{fmt::format("{}{}{}", name.empty() ? shown->kind : name,
                                             phrases.empty() ? "" : ": ", fmt::join(phrases, ", "))};
  if (hasLoneBody) return lines;

  std::vector<std::pair<std::vector<std::string>, std::size_t>> kinds;
  std::map<std::vector<std::string>, std::size_t> places;
  for (const TreeNode& child : shown->children) {
    const auto [place, isNew] = places.try_emplace(outlineOf(child), kinds.size());
    if (isNew) kinds.emplace_back(place->first, 0);
    ++kinds[place->second].second;
  }
  for (auto& [own, count] : kinds) {
    if (count > 1) own.front() = fmt::format("{} × {}", count, own.front());
    for (const std::string& line : own) lines.push_back("  " + line);
  }
  return lines;
}

std::string bodyLine(std::size_t count, const std::vector<std::string>& names) {
  // About a line.
  constexpr std::size_t kNamedBodies = 6;
  const std::span<const std::string> shown(names.data(), std::min(names.size(), kNamedBodies));
  std::string line = fmt::format("{} {}", count, count == 1 ? "body" : "bodies");
  if (!shown.empty()) line += fmt::format(": {}", fmt::join(shown, ", "));
  if (!shown.empty() && shown.size() < count)
    line += fmt::format(" and {} more, which --tree lists", count - shown.size());
  return line;
}

}  // namespace

Report bodyReport(const Model& model) {
  std::vector<std::vector<std::size_t>> faceNumbers(model.parts().size());  // By part and by face.
  const std::vector<ObjectRef> objects = model.objects();
  for (std::size_t number = 0; number < objects.size(); ++number)
    if (objects[number].kind == ObjectKind::Face) faceNumbers[objects[number].part].push_back(number);
  Json bodies = Json::array();
  std::vector<std::string> names;
  for (std::size_t index = 0; index < model.parts().size(); ++index) {
    const Part& part = model.parts()[index];
    for (const Body& body : part.bodies) {
      std::vector<std::size_t> numbers = body.faces;
      for (std::size_t& face : numbers) face = faceNumbers[index][face];
      bodies.push_back(
          {{"name", body.name}, {"part", part.name}, {"solid", body.solid}, {"objects", numbers}});
      if (!body.name.empty()) names.push_back(excerpt(body.name));
    }
  }
  Report report;
  if (!bodies.empty()) report.lines.push_back(bodyLine(bodies.size(), names));
  report.json["bodies"] = std::move(bodies);
  return report;
}

Report treeReport(const std::string& file, const Model& model, const AssemblyMeasures* measures) {
  const TreeNode root = modelTree(file, model, measures);
  Report report;
  report.json["tree"] = nodeAsJson(root);
  appendNodeLines(root, 0, model.unit(), report.lines);
  return report;
}

std::vector<std::string> treeOutline(const Model& model) {
  // About a screenful.
  constexpr std::size_t kMostLines = 30;
  std::vector<std::string> lines = outlineOf(modelTree("", model, nullptr));
  lines.erase(lines.begin());
  if (lines.size() <= kMostLines) return lines;
  lines[kMostLines] =
      fmt::format("  ... and {} more, which --tree lists", counted(lines.size() - kMostLines, "line"));
  lines.resize(kMostLines + 1);
  return lines;
}

}  // namespace carreau::app
