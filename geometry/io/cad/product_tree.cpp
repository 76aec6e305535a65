#include "geometry/io/cad/product_tree.hpp"

#include "geometry/model/placement.hpp"
#include "geometry/support/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace carreau::cad {
namespace {

bool isRigid(const Mat4& matrix) {
  // Allows for a long chain of rotations, and for no intended scale.
  constexpr double kRounding = 1e-11;
  const glm::dmat3 linear(matrix);
  const glm::dmat3 error = glm::transpose(linear) * linear - glm::dmat3(1);
  return !mirrors(matrix) &&
         glm::length(error[0]) + glm::length(error[1]) + glm::length(error[2]) < kRounding;
}

/// Tells products apart by their bytes.
template <class... Values>
void appendToKey(std::string& key, const Values&... values) {
  (key.append(reinterpret_cast<const char*>(&values), sizeof values), ...);
}

std::string keyOf(std::span<const ProductUse> children) {
  std::string key;
  for (const ProductUse& child : children) {
    appendToKey(key, child.product, child.parentFromChild, child.color.has_value(),
                child.color.value_or(Color()), child.name.size());
    key += child.name;
  }
  return key;
}

}  // namespace

ProductTree::ProductTree(const Model& model, Warnings& warnings) {
  const std::span<const Instance> instances = model.instances();
  // What a file cannot do to an instance is handed down to the parts below it.
  std::vector<Mat4> placements;
  std::vector<glm::dmat3> distortions;
  std::vector<std::optional<std::size_t>> partProducts(instances.size());
  std::map<std::string, std::size_t> productByKey;
  for (std::size_t i = 0; i < instances.size(); ++i) {
    const Instance& instance = instances[i];
    Mat4& placement = placements.emplace_back(instance.parent ? Mat4(distortions[*instance.parent]) *
                                                                    instance.parentFromLocal
                                                              : instance.parentFromLocal);
    const glm::dmat3 distortion =
        distortions.emplace_back(isRigid(placement) ? glm::dmat3(1) : glm::dmat3(placement));
    const bool isDistorted = distortion != glm::dmat3(1);
    if (isDistorted) placement = {{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, placement[3]};
    const Part* part = instance.part ? &model.parts()[*instance.part] : nullptr;
    if (part == nullptr || (part->faces.empty() && part->wires.empty())) continue;
    std::string key;
    appendToKey(key, *instance.part, distortion);
    const auto [entry, isNew] = productByKey.try_emplace(std::move(key), products.size());
    partProducts[i] = entry->second;
    if (!isNew) continue;
    products.push_back({part->name, parts.size()});
    parts.push_back(isDistorted ? &copies.emplace_back(placedPart(*part, Mat4(distortion))) : part);
  }
  if (!copies.empty())
    warnings.push_back(fmt::format(
        "{} copied for scaled or mirrored instances, since other programs can only turn and shift one",
        counted(copies.size(), "part")));

  productByKey.clear();
  std::vector<std::vector<ProductUse>> children(instances.size());
  for (std::size_t i = instances.size(); i-- > 0;) {
    const Instance& instance = instances[i];
    std::optional<std::size_t> product = partProducts[i];
    if (!children[i].empty()) {
      if (product) children[i].push_back({*product});
      std::ranges::reverse(children[i]);
      const auto [entry, isNew] = productByKey.try_emplace(keyOf(children[i]), products.size());
      if (isNew) products.push_back({instance.name, std::nullopt, std::move(children[i])});
      product = entry->second;
    }
    if (product)
      (instance.parent ? children[*instance.parent] : roots)
          .push_back({*product, instance.name, placements[i], instance.color});
  }
  std::ranges::reverse(roots);
}

bool ProductTree::isPlain(const ProductUse& root) const {
  return root.parentFromChild == Mat4(1) && !root.color &&
         (root.name.empty() || root.name == products[root.product].name);
}

}  // namespace carreau::cad
