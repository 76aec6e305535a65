#include "app/commands/structure_reports.hpp"

#include "geometry/support/text.hpp"

#include <fmt/format.h>
#include <glm/mat3x3.hpp>
#include <glm/matrix.hpp>

#include <map>

namespace carreau::app {
namespace {

struct NodeSize {
  void add(const NodeSize& other) {
    area += other.area;
    volume += other.volume;
    open = open || other.open;
  }
  bool hasVolume() const { return !open && area > 0; }

  double area = 0;
  double volume = 0;
  bool open = false;
};

struct TreeNode {
  std::string kind;
  std::string name;
  /// What only this kind of node has: as JSON keys, and in words.
  Json facts = Json::object();
  std::vector<std::string> phrases;
  NodeSize size;
  std::vector<TreeNode> children;
};

/// The body's faces, with only the edges that they use.
Part partOfBody(const Part& part, const Body& body) {
  Part result;
  std::map<std::size_t, std::size_t> newEdges;
  for (const std::size_t face : body.faces)
    for (Loop& loop : result.faces.emplace_back(part.faces[face]).loops)
      for (Trim& trim : loop) {
        if (!trim.edge) continue;
        const auto [entry, isNew] = newEdges.try_emplace(*trim.edge, result.edges.size());
        if (isNew) result.edges.push_back(part.edges[*trim.edge]);
        trim.edge = entry->second;
      }
  return result;
}

NodeSize placedSize(Part part, const Mat4& worldFromPart, const MeasureOptions& options) {
  std::vector<Part> parts;
  parts.push_back(std::move(part));
  const Measures measures =
      measure(Model(std::move(parts), {{.part = 0, .parentFromLocal = worldFromPart}}), options);
  return {measures.area.value, measures.closedVolume.value, measures.openEdges > 0};
}

TreeNode partNode(const Part& part, const Mat4& worldFromPart,
                  const std::optional<MeasureOptions>& measuring) {
  TreeNode node{"part", part.name, {{"surfaces", part.faces.size()}, {"curves", part.wires.size()}}};
  if (!part.faces.empty()) node.phrases.push_back(counted(part.faces.size(), "surface"));
  if (!part.wires.empty()) node.phrases.push_back(counted(part.wires.size(), "curve"));
  if (measuring) node.size = placedSize(part, worldFromPart, *measuring);
  for (const Body& body : part.bodies) {
    TreeNode child{"body",
                   body.name,
                   {{"surfaces", body.faces.size()}, {"solid", body.solid}},
                   {body.solid ? "solid" : "sheet", counted(body.faces.size(), "surface")}};
    const bool isWholePart = part.bodies.size() == 1 && body.faces.size() == part.faces.size();
    if (measuring)
      child.size = isWholePart ? node.size : placedSize(partOfBody(part, body), worldFromPart, *measuring);
    node.children.push_back(std::move(child));
  }
  return node;
}

bool keepsLengths(const Mat4& matrix) {
  // Below the error that measure() aims at.
  constexpr double kRounding = 1e-11;
  const glm::dmat3 excess = glm::transpose(glm::dmat3(matrix)) * glm::dmat3(matrix) - glm::dmat3(1);
  return glm::length(excess[0]) + glm::length(excess[1]) + glm::length(excess[2]) <= kRounding;
}

TreeNode modelTree(const std::string& file, const Model& model,
                   const std::optional<MeasureOptions>& measuring) {
  std::vector<TreeNode> nodes;
  for (const Instance& instance : model.instances()) nodes.push_back({"instance", instance.name});
  // A part is measured once for all the instances that only move it.
  std::vector<std::optional<TreeNode>> unscaled(model.parts().size());
  for (const Placement& placement : model.placements()) {
    const Part& part = model.parts()[placement.part];
    const bool isRigid = keepsLengths(placement.worldFromPart);
    std::optional<TreeNode>& known = unscaled[placement.part];
    if (isRigid && !known) known = partNode(part, Mat4(1), measuring);
    nodes[placement.instance].children.push_back(
        isRigid ? *known : partNode(part, placement.worldFromPart, measuring));
  }
  const auto finish = [](TreeNode& node) {
    std::ranges::reverse(node.children);
    for (const TreeNode& child : node.children) node.size.add(child.size);
  };
  // Children come after their parents, so going backward finishes each node before its parent takes it.
  TreeNode root{"file", file};
  for (std::size_t i = nodes.size(); i-- > 0;) {
    finish(nodes[i]);
    const std::optional<std::size_t> parent = model.instances()[i].parent;
    (parent ? nodes[*parent] : root).children.push_back(std::move(nodes[i]));
  }
  finish(root);
  return root;
}

Json nodeAsJson(const TreeNode& node, bool measured) {
  Json json{{"name", node.name}, {"kind", node.kind}};
  json.update(node.facts);
  if (measured)
    json.update(
        {{"area", node.size.area}, {"volume", node.size.hasVolume() ? Json(node.size.volume) : Json()}});
  Json& children = json["children"] = Json::array();
  for (const TreeNode& child : node.children) children.push_back(nodeAsJson(child, measured));
  return json;
}

void appendNodeLines(const TreeNode& node, std::size_t depth, Unit unit, std::vector<std::string>& lines) {
  const bool inMillimetres = unit == Unit::Millimetre;
  std::vector<std::string> phrases = node.phrases;
  if (node.size.area > 0)
    phrases.push_back(fmt::format("area {:.9g}{}", node.size.area, inMillimetres ? " mm²" : ""));
  if (node.size.hasVolume())
    phrases.push_back(fmt::format("volume {:.9g}{}", node.size.volume, inMillimetres ? " mm³" : ""));
  if (node.size.open) phrases.emplace_back("open");
  lines.push_back(fmt::format("{}{}{}{}{}", std::string(2 * depth, ' '), node.kind,
                              node.name.empty() ? "" : fmt::format(" '{}'", node.name),
                              phrases.empty() ? "" : ": ", fmt::join(phrases, ", ")));
  for (const TreeNode& child : node.children) appendNodeLines(child, depth + 1, unit, lines);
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

Report treeReport(const std::string& file, const Model& model,
                  const std::optional<MeasureOptions>& measuring) {
  const TreeNode root = modelTree(file, model, measuring);
  Report report;
  report.json["tree"] = nodeAsJson(root, measuring.has_value());
  appendNodeLines(root, 0, model.unit(), report.lines);
  return report;
}

}  // namespace carreau::app
