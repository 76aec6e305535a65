// Bounds on a surface's derivatives, tile by tile, from which every triangle's error follows.
#pragma once

#include "geometry/mesh/bound/criteria.hpp"
#include "geometry/mesh/bound/patch_bound.hpp"

#include <array>
#include <vector>

namespace carreau {

/// Tiles from `first` to `last`, both included.
struct TileRange {
  std::size_t first = 0;
  std::size_t last = 0;

  bool operator==(const TileRange&) const = default;
};

/// Derivative bounds over a rectangle of a surface, on tiles about as large as the mesh's cells will be.
/// Axis 0 is u and axis 1 is v.
class BoundMap {
public:
  /// Throws FaceFault if the surface is torn inside the rectangle.
  BoundMap(const Surface& surface, const std::array<Interval, 2>& ranges, const Criteria& criteria);
  /// A single tile, whose bound is known in closed form.
  BoundMap(const std::array<Interval, 2>& ranges, const PatchBound& bound)
      : breaks_{{{ranges[0].min, ranges[0].max}, {ranges[1].min, ranges[1].max}}}, tiles_{bound} {}
  /// Tiles whose bounds are known in closed form, row by row.
  BoundMap(std::array<std::vector<double>, 2> breaks, std::vector<PatchBound> tiles)
      : breaks_(std::move(breaks)), tiles_(std::move(tiles)) {}

  const std::vector<double>& breaks(int axis) const { return breaks_[axis]; }
  std::size_t tileCount(int axis) const { return breaks_[axis].size() - 1; }
  Vec2 low() const { return {breaks_[0].front(), breaks_[1].front()}; }
  Vec2 high() const { return {breaks_[0].back(), breaks_[1].back()}; }
  /// The breaks with a kink too sharp for a triangle to lie across.
  const std::vector<double>& creases(int axis) const { return creases_[axis]; }
  /// To be added to every deviation.
  double slack() const { return slack_; }

  /// The tiles that overlap the open interval, or for a single value the one that holds it.
  TileRange tilesOver(int axis, double low, double high) const;
  PatchBound over(TileRange u, TileRange v) const;
  PatchBound over(Vec2 low, Vec2 high) const {
    return tiles_.size() == 1 && !twistFree_ ? tiles_.front()
                                             : over(tilesOver(0, low.x, high.x), tilesOver(1, low.y, high.y));
  }
  PatchBound whole() const { return over({0, tileCount(0) - 1}, TileRange{0, tileCount(1) - 1}); }

private:
  void addJoints(const Surface& surface, int axis, const std::vector<double>& spans,
                 const Criteria& criteria);

  std::array<std::vector<double>, 2> breaks_;
  std::array<std::vector<double>, 2> creases_;
  /// For each tile, the sum of the kinks before it; empty if there are none.
  std::array<std::vector<double>, 2> kinksBefore_;
  std::vector<PatchBound> tiles_;
  bool twistFree_ = false;
  double slack_ = 0;
};

}  // namespace carreau
