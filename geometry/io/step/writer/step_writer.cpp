// The header, the units, and the products with their assembly.
#include "geometry/io/step/writer/step_writer.hpp"

#include "geometry/io/cad/product_tree.hpp"
#include "geometry/io/step/writer/geometry_writer.hpp"
#include "geometry/io/step/writer/part_writer.hpp"

#include <algorithm>

namespace carreau::step {
namespace {

constexpr std::string_view kHeader = R"(ISO-10303-21;
HEADER;
FILE_DESCRIPTION((''),'2;1');
FILE_NAME('','1970-01-01T00:00:00',(''),(''),'Carreau','Carreau','');
FILE_SCHEMA(('AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }'));
ENDSEC;
DATA;
)";

class ProductWriter {
public:
  ProductWriter(OutputFile& file, std::span<const cad::ExportedPart> parts)
      : records_(file), styles_(records_), parts_(parts) {
    const Reference application =
        records_.add("APPLICATION_CONTEXT", "'core data for automotive mechanical design processes'");
    records_.add("APPLICATION_PROTOCOL_DEFINITION", "'international standard'", "'automotive_design'", 2000,
                 application);
    productContext_ = records_.add("PRODUCT_CONTEXT", "''", application, "'mechanical'");
    definitionContext_ =
        records_.add("PRODUCT_DEFINITION_CONTEXT", "'part definition'", application, "'design'");
    addUnits();
  }

  void add(const cad::Product& product) {
    const Quoted name{product.name};
    const Reference identity = records_.add("PRODUCT", name, name, "''", std::array{productContext_});
    records_.add("PRODUCT_RELATED_PRODUCT_CATEGORY", "'part'", "$", std::array{identity});
    WrittenProduct written{
        .definition = records_.add("PRODUCT_DEFINITION", "'design'", "''",
                                   records_.add("PRODUCT_DEFINITION_FORMATION", "''", "''", identity),
                                   definitionContext_),
        .origin = writeAxes(records_, {})};
    if (product.part)
      addShape(parts_[*product.part], name, written);
    else
      addChildren(product, written);
    records_.add("SHAPE_DEFINITION_REPRESENTATION",
                 records_.add("PRODUCT_DEFINITION_SHAPE", "''", "''", written.definition), written.shape);
    products_.push_back(std::move(written));
  }

  void finish() { styles_.finish(newContext()); }

private:
  struct WrittenProduct {
    Reference definition;
    Reference origin;
    Reference shape;
    /// What an instance's colour is given to.
    std::vector<StyledItem> painted;
  };

  void addUnits() {
    const auto siUnit = [&](std::string_view kind, const char* prefix, const char* name) {
      return records_.addComplex([&] {
        if (kind < "NAMED_UNIT") records_.part(kind);
        records_.part("NAMED_UNIT", "*");
        if (kind > "NAMED_UNIT" && kind < "SI_UNIT") records_.part(kind);
        records_.part("SI_UNIT", prefix, name);
        if (kind > "SI_UNIT") records_.part(kind);
      });
    };
    units_ = {siUnit("LENGTH_UNIT", ".MILLI.", ".METRE."), siUnit("PLANE_ANGLE_UNIT", "$", ".RADIAN."),
              siUnit("SOLID_ANGLE_UNIT", "$", ".STERADIAN.")};
  }

  /// Each product has coordinates of its own.
  Reference newContext() {
    std::string resolution = "LENGTH_MEASURE(";
    cad::appendReal(resolution, cad::kResolution);
    const Reference uncertainty = records_.add("UNCERTAINTY_MEASURE_WITH_UNIT", resolution + ")", units_[0],
                                               "'distance_accuracy_value'", "''");
    return records_.addComplex([&] {
      records_.part("GEOMETRIC_REPRESENTATION_CONTEXT", 3);
      records_.part("GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT", std::array{uncertainty});
      records_.part("GLOBAL_UNIT_ASSIGNED_CONTEXT", units_);
      records_.part("REPRESENTATION_CONTEXT", "''", "'3D'");
    });
  }

  void addShape(const cad::ExportedPart& part, Quoted name, WrittenProduct& written) {
    PartItems items = writePart(records_, styles_, part);
    const Reference context = newContext();
    std::vector<Reference> shapes;
    for (const auto& [type, members] :
         {std::pair("ADVANCED_BREP_SHAPE_REPRESENTATION", &items.solids),
          {"MANIFOLD_SURFACE_SHAPE_REPRESENTATION", &items.sheets},
          {"GEOMETRICALLY_BOUNDED_WIREFRAME_SHAPE_REPRESENTATION", &items.curveSets}}) {
      if (members->empty()) continue;
      members->insert(members->begin(), written.origin);
      shapes.push_back(records_.add(type, name, *members, context));
    }
    written.painted = std::move(items.painted);
    written.shape = shapes.size() == 1
                        ? shapes[0]
                        : records_.add("SHAPE_REPRESENTATION", name, std::array{written.origin}, context);
    if (shapes.size() > 1)
      for (const Reference shape : shapes)
        records_.add("SHAPE_REPRESENTATION_RELATIONSHIP", "''", "''", written.shape, shape);
  }

  void addChildren(const cad::Product& product, WrittenProduct& written) {
    std::vector frames{written.origin};
    for (const cad::ProductUse& child : product.children) {
      const Mat4& m = child.parentFromChild;
      frames.push_back(writeAxes(records_, {m[3], m[0], m[1], m[2]}));
    }
    written.shape = records_.add("SHAPE_REPRESENTATION", Quoted{product.name}, frames, newContext());
    written.painted = {{written.origin}};
    for (std::size_t i = 0; i < product.children.size(); ++i) {
      const cad::ProductUse& use = product.children[i];
      WrittenProduct& child = products_[use.product];
      const Reference move =
          records_.add("ITEM_DEFINED_TRANSFORMATION", "''", "''", child.origin, frames[i + 1]);
      const Reference link = records_.addComplex([&] {
        records_.part("REPRESENTATION_RELATIONSHIP", "''", "''", child.shape, written.shape);
        records_.part("REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION", move);
        records_.part("SHAPE_REPRESENTATION_RELATIONSHIP");
      });
      const Reference usage =
          records_.add("NEXT_ASSEMBLY_USAGE_OCCURRENCE", Quoted{std::to_string(++usages_)}, Quoted{use.name},
                       "''", written.definition, child.definition, "$");
      records_.add("CONTEXT_DEPENDENT_SHAPE_REPRESENTATION", link,
                   records_.add("PRODUCT_DEFINITION_SHAPE", "''", "''", usage));
      if (use.color)
        for (StyledItem& item : child.painted) styles_.paintIn(link, item, *use.color);
    }
  }

  RecordWriter records_;
  StyleWriter styles_;
  std::span<const cad::ExportedPart> parts_;
  Reference productContext_;
  Reference definitionContext_;
  std::array<Reference, 3> units_;
  std::vector<WrittenProduct> products_;
  std::size_t usages_ = 0;
};

/// A file's roots are the products that nothing uses, and they stand where they are defined.
bool rootsCanStandAlone(const cad::ProductTree& tree) {
  std::vector<bool> used(tree.products.size());
  for (const cad::Product& product : tree.products)
    for (const cad::ProductUse& child : product.children) used[child.product] = true;
  for (const cad::ProductUse& root : tree.roots) {
    if (used[root.product] || !tree.isPlain(root)) return false;
    used[root.product] = true;
  }
  return true;
}

}  // namespace
}  // namespace carreau::step

namespace carreau {

Warnings writeStep(OutputFile& file, const Model& model) {
  Warnings warnings;
  const cad::ProductTree tree(model, warnings);
  const std::vector<cad::ExportedPart> parts =
      cad::exportParts(tree.parts, {.holelessTori = true, .paths = true}, warnings);
  file.write(step::kHeader);
  step::ProductWriter writer(file, parts);
  for (const cad::Product& product : tree.products) writer.add(product);
  if (!step::rootsCanStandAlone(tree)) writer.add({"assembly", std::nullopt, tree.roots});
  writer.finish();
  file.write("ENDSEC;\nEND-ISO-10303-21;\n");
  const auto hasClearCurve = [](const Part* part) {
    return std::ranges::any_of(part->wires,
                               [](const Wire& wire) { return wire.color && wire.color->alpha < 1; });
  };
  if (std::ranges::any_of(tree.parts, hasClearCurve))
    warnings.emplace_back("the opacity of curves is not written in this format");
  return warnings;
}

}  // namespace carreau
