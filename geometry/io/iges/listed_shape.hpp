// A face, a body or a curve of a part, with what it takes from the groups that hold it.
#pragma once

#include "geometry/io/iges/iges_file.hpp"

namespace carreau::iges {

struct ListedShape {
  std::optional<Color> color() const { return entity.entry().color != 0 ? entity.color() : inheritedColor; }

  Entity entity;
  /// Into the part's millimetres. It is applied after the entity's own.
  Mat4 matrix{1};
  std::optional<Color> inheritedColor;
  /// That of the nearest group that has one.
  std::string groupName;
  /// Among the part's.
  std::optional<std::size_t> body;
};

struct PartContents {
  /// Solids, shells and faces that share their edges.
  std::vector<ListedShape> joined;
  /// Surfaces, each with borders of its own.
  std::vector<ListedShape> loose;
  std::vector<ListedShape> curves;
};

}  // namespace carreau::iges
