// What is selected: an instance with all below it, a body, a face or a curve; and what each is called.
#pragma once

#include "renderer/draw/patches/visibility.hpp"

#include <carreau/measure.hpp>

namespace carreau::viewer {

struct Selection {
  static Selection ofBody(const Model& model, std::size_t placement, std::size_t body);
  /// One face or wire, or a whole placement.
  static Selection of(const Model& model, const draw::PlacedObject& object);
  /// The body that a face is in, or else its whole placement.
  static Selection around(const Model& model, const draw::PlacedObject& face);

  std::set<draw::PlacedObject> objects(const Model& model) const;
  /// From the top of the tree down to this one.
  std::vector<Selection> path(const Model& model) const;
  /// Empty for an instance that has none.
  std::string name(const Model& model) const;
  bool operator==(const Selection&) const = default;

  std::size_t instance = 0;
  /// The instance's own, with one of the other two.
  std::optional<std::size_t> placement;
  std::optional<std::size_t> body;
  std::optional<std::size_t> object;
};

/// "Face 3: lid".
std::string objectName(const Part& part, std::size_t object);
Feature featureOf(const Part& part, std::size_t object);

}  // namespace carreau::viewer
