// The cells into which overlapping shapes cut the plane, and the exact outlines of any union of them. Fill
// rules, clipping and the order of painting are all rules that label a cell by its winding numbers.
#pragma once

#include "geometry/planar/regions.hpp"

#include <functional>

namespace carreau::planar {

/// A connected set of cells with one label. It lies to the left of its contours, of which all but the first
/// are holes.
struct Region {
  std::size_t label = 0;
  std::vector<Contour> contours;
};

/// None for a cell that is empty, as the one without windings must be.
using CellLabel = std::function<std::optional<std::size_t>(const Windings&)>;

class Arrangement {
public:
  /// Joins what is nearer than a few millionths of the size. Throws InvalidArgument for outlines that are too
  /// tangled.
  explicit Arrangement(std::span<const Shape> shapes);

  /// Each set of winding numbers that some cell has.
  std::span<const Windings> cells() const { return cells_; }
  bool hasContacts() const { return graph_.hasContacts; }

  /// By rising label.
  std::vector<Region> regions(const CellLabel& labelOf) const;

private:
  /// False if the edges at some vertex disagree about the cells around it.
  bool findSides();

  PlaneGraph graph_;
  std::vector<Windings> cells_;
  /// For each edge, the cells on its left and on its right.
  std::vector<std::array<std::uint32_t, 2>> sides_;
};

}  // namespace carreau::planar
