// Lists the faces, curves and bodies that the items of a shape representation hold, without building them.
#pragma once

#include "geometry/io/step/primitives.hpp"
#include "geometry/io/step/styles.hpp"

namespace carreau::step {

/// An item of a representation, with what it takes from there.
struct ShapeItem {
  Entity item;
  Entity representation;
  Units units;
};

/// A face, a set of triangles, or a curve that stands alone.
struct ListedObject {
  Entity entity;
  Units units;
  std::optional<Color> color;
  /// An oriented shell or face has turned it over.
  bool reversed = false;
  std::optional<std::size_t> body;
  /// What `color` would be if the entity had none of its own.
  std::optional<Color> inheritedColor;
};

struct PartContents {
  std::vector<ListedObject> faces;
  std::vector<ListedObject> triangleSets;
  std::vector<ListedObject> curves;
  /// Still without their faces.
  std::vector<Body> bodies;
  /// Bodies, surfaces and curves that were left out because the file hides them.
  std::size_t hiddenCount = 0;
  /// The records of all the faces that were met, hidden ones too.
  std::vector<std::uint32_t> facesMet;
};

/// Whether the item holds faces, triangles or curves, rather than a placement or the like.
bool isGeometry(const Entity& item);
bool isTessellation(const Entity& item);

/// With `takeHidden`, nothing is left out.
PartContents listContents(std::span<const ShapeItem> items, const Styles& styles, bool takeHidden,
                          Findings& findings);

}  // namespace carreau::step
