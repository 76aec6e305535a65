// Products become subfigures.
#include "geometry/io/iges/writer/iges_writer.hpp"

#include "geometry/io/cad/product_tree.hpp"
#include "geometry/io/iges/writer/shape_writer.hpp"
#include "geometry/model/extent.hpp"

namespace carreau::iges {
namespace {

/// The simplest readers know no subfigures, so there is none where nothing is lost without it.
bool needsNoSubfigure(const cad::ProductTree& tree, std::span<const cad::ExportedPart> parts) {
  if (tree.products.size() != 1 || tree.roots.size() != 1 || !tree.isPlain(tree.roots[0])) return false;
  const cad::ExportedPart& part = parts[0];
  const std::string& name = tree.products[0].name;
  if (std::ranges::none_of(part.bodies, &cad::ExportedBody::solid)) return name.empty();
  return part.bodies.size() == 1 && part.wires.empty() && part.bodies[0].name == name;
}

void writeSubfigures(EntityWriter& entities, const cad::ProductTree& tree,
                     std::span<const cad::ExportedPart> parts) {
  std::vector<Pointer> definitions;
  std::vector<int> depths;
  const auto place = [&](const cad::ProductUse& use, bool independent) {
    const Mat4& m = use.parentFromChild;
    return entities.add(Type::SubfigureInstance,
                        {.matrix = writeMatrix(entities, {m[3], m[0], m[1], m[2]}),
                         .color = use.color,
                         .name = use.name,
                         .independent = independent},
                        definitions[use.product], Vec3(0), 1.0);
  };
  for (const cad::Product& product : tree.products) {
    std::vector<Pointer> members =
        product.part ? writeShapes(entities, parts[*product.part], false) : std::vector<Pointer>();
    int depth = 0;
    for (const cad::ProductUse& child : product.children) {
      members.push_back(place(child, false));
      depth = std::max(depth, depths[child.product] + 1);
    }
    depths.push_back(depth);
    definitions.push_back(
        entities.add(Type::SubfigureDefinition, {}, depth, product.name, members.size(), members));
  }
  for (const cad::ProductUse& root : tree.roots) place(root, true);
}

}  // namespace
}  // namespace carreau::iges

namespace carreau {

Warnings writeIges(OutputFile& file, const Model& model) {
  Warnings warnings;
  const cad::ProductTree tree(model, warnings);
  // IGES's torus must have a hole. Paths would do harm: Open CASCADE loses one of a seam's two.
  const std::vector<cad::ExportedPart> parts = cad::exportParts(tree.parts, {}, warnings);
  iges::EntityWriter entities;
  if (iges::needsNoSubfigure(tree, parts))
    iges::writeShapes(entities, parts[0], true);
  else
    iges::writeSubfigures(entities, tree, parts);
  const Box box = controlBox(model);
  const Vec3 reach = glm::max(-box.min, box.max);
  entities.write(file, cad::kResolution, std::max({reach.x, reach.y, reach.z}));
  if (entities.lostOpacity()) warnings.emplace_back("opacity is not written in this format");
  return warnings;
}

}  // namespace carreau
