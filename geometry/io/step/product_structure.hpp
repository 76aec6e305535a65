// The graph of a STEP file's products: which shapes each has, and where it places which others. A product
// that is used many times is one node here; instances.hpp unfolds the graph into a tree.
#pragma once

#include "geometry/io/step/part_contents.hpp"

namespace carreau::step {

struct Occurrence {
  std::size_t node = 0;
  std::string name;
  Mat4 parentFromChild{1};
  std::optional<Color> color;
  bool hidden = false;
  /// The usage or the mapped item that makes it.
  Entity link;
};

struct ProductNode {
  /// A product definition, or a representation that no product owns.
  Entity entity;
  std::string name;
  std::vector<ShapeItem> items;
  std::vector<Occurrence> children;
  /// The files that it names, if it has no shape in this one.
  std::vector<std::string> externalFiles;
};

struct ProductStructure {
  /// None is its own descendant.
  std::vector<ProductNode> nodes;
  std::vector<std::size_t> roots;
  /// For each entity by which a style may name an occurrence, the record of that one's link.
  std::unordered_map<std::uint32_t, std::uint32_t> linkByAlias;
};

/// Throws InvalidArgument at a cycle, or beyond kDeepestAssembly. A damaged link costs only itself.
ProductStructure readProductStructure(const ExchangeFile& file, const Styles& styles, Findings& findings);

}  // namespace carreau::step
