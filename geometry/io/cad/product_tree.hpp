// Folds a model's tree of instances into products, which CAD files define once and then only turn and shift.
#pragma once

#include <carreau/io.hpp>

#include <deque>

namespace carreau::cad {

struct ProductUse {
  std::size_t product = 0;
  std::string name;
  Mat4 parentFromChild{1};
  std::optional<Color> color;
};

/// A part, or an assembly of earlier products.
struct Product {
  std::string name;
  /// In ProductTree::parts.
  std::optional<std::size_t> part;
  std::vector<ProductUse> children;
};

/// Points into the model.
struct ProductTree {
  /// An instance that is scaled, sheared or mirrored gets a copy of its part, with a warning. Groups without
  /// any part are left out.
  ProductTree(const Model& model, Warnings& warnings);
  ProductTree(const ProductTree&) = delete;
  ProductTree& operator=(const ProductTree&) = delete;

  /// Whether a root says no more than its product does.
  bool isPlain(const ProductUse& root) const;

  std::vector<const Part*> parts;
  std::vector<Product> products;
  std::vector<ProductUse> roots;
  std::deque<Part> copies;
};

}  // namespace carreau::cad
