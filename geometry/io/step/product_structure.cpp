#include "geometry/io/step/product_structure.hpp"

#include "geometry/io/cad/instances.hpp"
#include "geometry/io/step/product_links.hpp"

#include <fmt/core.h>
#include <glm/matrix.hpp>

#include <algorithm>

namespace carreau::step {
namespace {

using cad::kDeepestAssembly;

constexpr std::string_view kTransforming = "REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION";

bool contains(std::span<const Entity> entities, const Entity& entity) {
  return std::ranges::find(entities, entity.index(), &Entity::index) != entities.end();
}

/// Drawings, annotations and the construction geometry that a part was made from are no shapes.
bool holdsShapes(const Entity& representation) {
  return !representation.is("DRAUGHTING_MODEL") &&
         !representation.is("CONSTRUCTIVE_GEOMETRY_REPRESENTATION") &&
         !representation.is("SHAPE_REPRESENTATION_WITH_PARAMETERS") &&
         !representation.is("SHAPE_DIMENSION_REPRESENTATION");
}

/// An affine map's inverse, with its last row exact.
Mat4 inverted(const Mat4& matrix) {
  const glm::dmat3 linear = glm::inverse(glm::dmat3(matrix));
  Mat4 result(linear);
  result[3] = {-(linear * Vec3(matrix[3])), 1};
  return result;
}

std::string productName(const Entity& definition) {
  std::string name;
  // A product without a name is still a product.
  faultOf(definition, [&] {
    const Entity product = definition.attribute("PRODUCT_DEFINITION", 0, 2).entity()[2].entity();
    for (const std::size_t position : {1, 0})
      if (name.empty()) name = meaningfulName(product[position]);
  });
  return name;
}

class StructureReader {
public:
  StructureReader(const ExchangeFile& file, const Styles& styles, Findings& findings)
      : file_(file), styles_(styles), findings_(findings), links_(file, findings) {}

  ProductStructure run() && {
    for (const Entity& product : links_.products)
      if (links_.usagesOf.of(product).empty()) result_.roots.push_back(nodeFor(product));
    // Products that only use each other have no root, and this finds their cycle.
    for (const Entity& product : links_.products) nodeFor(product);
    std::erase_if(result_.roots, [&](std::size_t root) { return mapped_.contains(root); });
    if (std::ranges::all_of(result_.nodes, [](const ProductNode& node) {
          return node.items.empty() && node.externalFiles.empty();
        }))
      addOwnerlessShapes();
    result_.linkByAlias = std::move(links_.linkByAlias);
    return std::move(result_);
  }

private:
  /// Thrown past the handlers for single records, since no part of such an assembly can be trusted.
  [[noreturn]] static void refuse(const Entity& entity, std::string_view cause) {
    throw FileError(fmt::format("{}: {}", entity.place(), cause));
  }

  void addOwnerlessShapes() {
    for (const char* type :
         {"ADVANCED_BREP_SHAPE_REPRESENTATION", "MANIFOLD_SURFACE_SHAPE_REPRESENTATION",
          "FACETED_BREP_SHAPE_REPRESENTATION", "GEOMETRICALLY_BOUNDED_SURFACE_SHAPE_REPRESENTATION",
          "GEOMETRICALLY_BOUNDED_WIREFRAME_SHAPE_REPRESENTATION", "TESSELLATED_SHAPE_REPRESENTATION",
          "SHAPE_REPRESENTATION"})
      for (const Entity& representation : file_.all(type))
        if (!gathered_.contains(representation.index())) {
          result_.roots.push_back(nodeFor(representation));
          if (file_.count("NEXT_ASSEMBLY_USAGE_OCCURRENCE") > 0 && !result_.nodes.back().items.empty())
            findings_.lose("the place of shape", representation,
                           {representation.place().append(
                               ": no product of the assembly has it, so it stands where it is defined")});
        }
    std::erase_if(result_.roots, [&](std::size_t root) { return mapped_.contains(root); });
  }

  const Units& unitsIn(const Entity& representation) {
    const Entity context = representationAttribute(representation, 2).entity();
    if (!units_.contains(context.index())) units_.emplace(context.index(), unitsOf(context));
    return units_.at(context.index());
  }

  /// A node's own representations, and those that are related to them as the same shape.
  std::vector<Entity> familyOf(const Entity& owner, std::span<const Entity> own) const {
    std::vector<Entity> family;
    std::unordered_set<std::uint32_t> seen;
    const auto add = [&](const Entity& representation) {
      if (holdsShapes(representation) && seen.insert(representation.index()).second)
        family.push_back(representation);
    };
    std::ranges::for_each(own, add);
    // The family grows meanwhile.
    for (std::size_t next = 0; next < family.size();)
      for (const Entity& relationship : links_.relationships.of(family[next++]))
        for (const Entity& other : relatedBy(relationship))
          if (const auto owners = links_.owners.of(other);
              !relationship.is(kTransforming) && (owners.empty() || contains(owners, owner)))
            add(other);
    return family;
  }

  std::size_t nodeFor(const Entity& entity) {
    if (const auto known = nodeByRecord_.find(entity.index()); known != nodeByRecord_.end()) {
      if (!known->second) refuse(entity, "the assembly contains itself");
      return *known->second;
    }
    if (++depth_ > kDeepestAssembly)
      refuse(entity, fmt::format("assemblies may be nested at most {} deep", kDeepestAssembly));
    nodeByRecord_[entity.index()] = std::nullopt;
    const bool isProduct = isProductDefinition(entity);
    ProductNode node{entity, isProduct ? productName(entity) : ""};
    const std::vector<Entity> family =
        familyOf(entity, isProduct ? links_.shapes.of(entity) : std::span(&entity, 1));
    if (!isProduct) faultOf(entity, [&] { node.name = meaningfulName(representationAttribute(entity, 0)); });
    for (const Entity& representation : family)
      attempt("shape", representation, findings_, [&] { addItems(representation, family, node); });
    for (const Entity& usage : links_.usagesIn.of(entity))
      attempt("instance", usage, findings_, [&] { addUsage(usage, family, node); });
    if (node.items.empty() && node.children.empty()) addLastResorts(family, node);
    // Triangles beside an exact shape are only its picture.
    if (std::ranges::any_of(node.items, [](const ShapeItem& shape) {
          return !isTessellation(shape.item) && !shape.item.is("GEOMETRIC_CURVE_SET");
        }))
      std::erase_if(node.items, [](const ShapeItem& shape) { return isTessellation(shape.item); });
    if (isProduct && depth_ == 1 && links_.usagesOf.of(entity).empty())
      for (const Entity& representation : family) placeByOutputFrame(representation, node);

    std::size_t height = 1;
    for (const Occurrence& child : node.children) height = std::max(height, heights_[child.node] + 1);
    if (height > kDeepestAssembly)
      refuse(entity, fmt::format("assemblies may be nested at most {} deep", kDeepestAssembly));
    heights_.push_back(height);
    --depth_;
    result_.nodes.push_back(std::move(node));
    return *(nodeByRecord_[entity.index()] = result_.nodes.size() - 1);
  }

  /// The last placement that a representation lists, if it is not the origin and places no instance.
  std::optional<std::pair<Entity, Mat4>> outputFrameOf(const Entity& representation) {
    std::optional<std::pair<Entity, Mat4>> frame;
    for (const Value& value : representationAttribute(representation, 1))
      faultOf(representation, [&] {
        const Entity item = value.entity();
        if (item.type() != "AXIS2_PLACEMENT_3D") return;
        const Mat4 matrix = transformOf(item, unitsIn(representation));
        if (matrix != Mat4(1) && !placesInstance(item)) frame = {item, matrix};
      });
    return frame;
  }

  bool placesInstance(const Entity& placement) {
    if (!instanceFrames_) {
      instanceFrames_.emplace();
      for (const auto& [type, position] : {std::pair("ITEM_DEFINED_TRANSFORMATION", 2),
                                           {"ITEM_DEFINED_TRANSFORMATION", 3},
                                           {"MAPPED_ITEM", 2}})
        for (const Entity& user : file_.all(type))
          faultOf(user, [&, at = position] { instanceFrames_->insert(user[at].entity().index()); });
    }
    return instanceFrames_->contains(placement.index());
  }

  /// SolidWorks lists the coordinate system that a part was saved in beside its bodies. The standard gives
  /// that no effect, but Open CASCADE, and so most tools, move a top part by it.
  void placeByOutputFrame(const Entity& representation, ProductNode& node) {
    const auto isOwn = [&](const ShapeItem& shape) {
      return shape.representation.index() == representation.index();
    };
    if (std::ranges::none_of(node.items, isOwn)) return;
    const auto frame = outputFrameOf(representation);
    if (!frame) return;
    ProductNode& moved = result_.nodes.emplace_back(ProductNode{representation, node.name});
    heights_.push_back(1);
    std::ranges::copy_if(node.items, std::back_inserter(moved.items), isOwn);
    std::erase_if(node.items, isOwn);
    node.children.push_back(
        {.node = result_.nodes.size() - 1, .parentFromChild = frame->second, .link = frame->first});
  }

  void addItems(const Entity& representation, std::span<const Entity> family, ProductNode& node) {
    gathered_.insert(representation.index());
    const Units units = unitsIn(representation);
    for (const Value& value : representationAttribute(representation, 1))
      attempt("an item of", representation, findings_, [&] {
        const Entity item = value.entity();
        if (item.type() == "MAPPED_ITEM")
          addMapped(item, units, node);
        else if (isGeometry(item) &&
                 taken_.insert(std::uint64_t{node.entity.index()} << 32 | item.index()).second)
          node.items.push_back({item, representation, units});
      });
    // Without a usage to say which is the child, the first is.
    for (const Entity& relationship : links_.relationships.of(representation))
      if (const auto [child, parent] = relatedBy(relationship);
          relationship.is(kTransforming) && !contains(family, child) && holdsShapes(child)) {
        const Mat4 matrix = placementBy(relationship, false);
        node.children.push_back({.node = mappedNode(child), .parentFromChild = matrix, .link = relationship});
      }
  }

  /// The node of a representation that is placed directly: its product's, if it has one.
  std::size_t mappedNode(const Entity& representation) {
    const auto owners = links_.owners.of(representation);
    const bool isOwned =
        !owners.empty() && isProductDefinition(owners.front()) &&
        !(nodeByRecord_.contains(owners.front().index()) && !nodeByRecord_[owners.front().index()]);
    const std::size_t node = nodeFor(isOwned ? owners.front() : representation);
    mapped_.insert(node);
    return node;
  }

  void addMapped(const Entity& item, const Units& units, ProductNode& node) {
    const Entity map = item[1].entity();
    const Entity representation = map[1].entity();
    if (!holdsShapes(representation)) return;
    const Mat4 matrix = transformOf(item[2].entity(), units) *
                        inverted(transformOf(map[0].entity(), unitsIn(representation)));
    node.children.push_back({mappedNode(representation), itemName(item), matrix, styles_.surfaceColor(item),
                             styles_.isHidden(item), item});
  }

  /// Whether the item is one of the representation's. Long lists are indexed, since each child asks.
  bool lists(const Entity& representation, const Entity& item) {
    const auto [entry, isNew] = listedItems_.try_emplace(representation.index());
    if (isNew)
      for (const Value& value : representationAttribute(representation, 1))
        faultOf(representation, [&] { entry->second.insert(value.entity().index()); });
    return entry->second.contains(item.index());
  }

  Mat4 placementBy(const Entity& relationship, bool parentIsFirst) {
    if (!relationship.is(kTransforming)) return Mat4(1);
    const std::array representations = relatedBy(relationship);
    const Entity& parent = representations[parentIsFirst ? 0 : 1];
    const Entity& child = representations[parentIsFirst ? 1 : 0];
    const Entity transformation = relationship.attribute(kTransforming, 4, 0).entity();
    if (transformation.type() != "ITEM_DEFINED_TRANSFORMATION") {
      const Mat4 secondFromFirst = transformOf(transformation, unitsIn(representations[1]));
      return parentIsFirst ? inverted(secondFromFirst) : secondFromFirst;
    }
    Entity inParent = transformation[parentIsFirst ? 2 : 3].entity();
    Entity inChild = transformation[parentIsFirst ? 3 : 2].entity();
    const auto agreement = [&](const Entity& a, const Entity& b) {
      return (lists(parent, a) ? 1 : 0) + (lists(child, b) ? 1 : 0);
    };
    if (agreement(inChild, inParent) > agreement(inParent, inChild)) std::swap(inParent, inChild);
    return transformOf(inParent, unitsIn(parent)) * inverted(transformOf(inChild, unitsIn(child)));
  }

  void addUsage(const Entity& usage, std::span<const Entity> family, ProductNode& node) {
    constexpr std::string_view kOwner = "PRODUCT_DEFINITION_RELATIONSHIP";
    const Entity product = usage.attribute(kOwner, 0, 4).entity();
    // Where the name is a fixed phrase, the description holds the instance's.
    std::string name = meaningfulName(usage.attribute(kOwner, 0, 2));
    if (name.empty()) name = meaningfulName(usage.attribute(kOwner, 0, 1));
    const std::size_t child = nodeFor(product);
    const auto placings = links_.placings.of(usage);
    if (placings.empty()) {
      // A mapped item has placed it already, or else it stands where it is defined.
      for (Occurrence& mapped : node.children)
        if (mapped.node == child && mapped.link.type() == "MAPPED_ITEM" &&
            claimed_.insert(mapped.link.index()).second) {
          if (mapped.name.empty()) mapped.name = std::move(name);
          links_.linkByAlias[usage.index()] = mapped.link.index();
          return;
        }
      node.children.push_back({.node = child, .name = std::move(name), .link = usage});
      return;
    }
    const auto [first, second] = relatedBy(placings.front());
    const bool parentIsFirst =
        contains(family, first) ? !contains(family, second) : contains(links_.shapes.of(product), second);
    node.children.push_back({.node = child,
                             .name = std::move(name),
                             .parentFromChild = placementBy(placings.front(), parentIsFirst),
                             .link = usage});
  }

  /// For a product that has no shape of its own: another file's, or that of its aspects.
  void addLastResorts(std::vector<Entity> sources, ProductNode& node) {
    sources.push_back(node.entity);
    for (const Entity& source : sources)
      for (const Entity& document : links_.documents.of(source))
        attempt("document", document, findings_, [&] {
          if (!document.is("DOCUMENT_FILE")) return;
          std::string name;
          for (const Entity& identification : links_.identifications.of(document))
            name = identification[0].text();
          if (name.empty()) name = document.attribute("DOCUMENT", 0, 0).text();
          if (!name.empty() && std::ranges::find(node.externalFiles, name) == node.externalFiles.end())
            node.externalFiles.push_back(std::move(name));
        });
    if (!node.externalFiles.empty()) return;
    const std::vector<Entity> family = familyOf(node.entity, links_.aspectShapes.of(node.entity));
    for (const Entity& representation : family)
      attempt("shape", representation, findings_, [&] { addItems(representation, family, node); });
  }

  const ExchangeFile& file_;
  const Styles& styles_;
  Findings& findings_;
  ProductLinks links_;
  ProductStructure result_;
  /// None while the node is being read.
  std::unordered_map<std::uint32_t, std::optional<std::size_t>> nodeByRecord_;
  std::size_t depth_ = 0;
  /// For each node, the most levels from it down.
  std::vector<std::size_t> heights_;
  /// By context.
  std::unordered_map<std::uint32_t, Units> units_;
  std::unordered_map<std::uint32_t, std::unordered_set<std::uint32_t>> listedItems_;
  /// The representations that some node has, and the pairs of a node and an item.
  std::unordered_set<std::uint32_t> gathered_;
  std::unordered_set<std::uint64_t> taken_;
  /// The nodes that are placed without a usage, and the mapped items that a usage has claimed.
  std::unordered_set<std::size_t> mapped_;
  std::unordered_set<std::uint32_t> claimed_;
  /// The placements of instances, once they are asked for.
  std::optional<std::unordered_set<std::uint32_t>> instanceFrames_;
};

}  // namespace

ProductStructure readProductStructure(const ExchangeFile& file, const Styles& styles,
                                      Findings& findings) try {
  return StructureReader(file, styles, findings).run();
} catch (const FileError& refusal) {
  throw InvalidArgument(refusal.what());
}

}  // namespace carreau::step
