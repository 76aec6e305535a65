// What shows of a drawing's filled shapes, after their fill rules, their clips and all that is painted later.
#pragma once

#include "geometry/planar/noding.hpp"

#include <carreau/model.hpp>

namespace carreau::svg {

struct Fill {
  planar::Shape outlines;
  bool isEvenOdd = false;
  /// It shows only inside all of these clips.
  std::vector<std::size_t> clips;
  /// Set if it is not painted, but is one of the shapes whose union is this clip.
  std::optional<std::size_t> partOfClip;
  /// In a mask, it is dark, and hides what the shapes before it let through.
  bool erases = false;
  std::string name;
  std::optional<Color> color;
};

struct VisibleFills {
  /// In the xy plane. They do not overlap.
  std::vector<Face> faces;
  bool isCutByPage = false;
};

/// `fills` are in the order of painting. Those of a clip come after all that it clips.
VisibleFills visibleFills(std::vector<Fill> fills, const std::optional<Curve>& page);

}  // namespace carreau::svg
