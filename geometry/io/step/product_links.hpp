// STEP's records point from the particular to the general, as from a shape to its product. This index goes
// the other way.
#pragma once

#include "geometry/io/step/faults.hpp"

#include <array>

namespace carreau::step {

/// From an entity's record to others, in the file's order.
class Backlinks {
public:
  void add(const Entity& from, const Entity& to) { links_[from.index()].push_back(to); }
  std::span<const Entity> of(const Entity& from) const {
    const auto entry = links_.find(from.index());
    return entry != links_.end() ? entry->second : std::span<const Entity>();
  }

private:
  std::unordered_map<std::uint32_t, std::vector<Entity>> links_;
};

struct ProductLinks {
  /// A damaged record is noted in `findings`, and left out.
  ProductLinks(const ExchangeFile& file, Findings& findings);

  /// All product definitions, in the file's order.
  std::vector<Entity> products;
  /// From a product definition or a usage to its representations, and back.
  Backlinks shapes;
  Backlinks owners;
  /// From a product definition to the representations of its aspects, which are mostly datums.
  Backlinks aspectShapes;
  /// From a product definition to the usages of its children, and to those of itself.
  Backlinks usagesIn;
  Backlinks usagesOf;
  /// From a usage to the relationships between representations that place it.
  Backlinks placings;
  /// From a representation to its other relationships.
  Backlinks relationships;
  /// From a product definition or a representation to documents, and from a document to its identifications.
  Backlinks documents;
  Backlinks identifications;
  /// As in ProductStructure.
  std::unordered_map<std::uint32_t, std::uint32_t> linkByAlias;
};

bool isProductDefinition(const Entity& entity);

/// The two representations of a relationship.
std::array<Entity, 2> relatedBy(const Entity& relationship);

}  // namespace carreau::step
