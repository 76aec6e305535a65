// Finds which curves in space coincide, whatever their direction, degree and knots.
#pragma once

#include "geometry/spline/curve_match.hpp"

#include <cstdint>
#include <memory>

namespace carreau {

struct LooseCurve {
  CurveRange along;
  /// Two curves coincide if they stay within the lesser of their tolerances.
  double tolerance = 0;
  /// Curves of the same group are never joined.
  std::optional<std::uint32_t> group;
};

/// A curve, or a piece of one that was cut where another ends on it.
struct SewnPiece {
  std::uint32_t source = 0;
  Interval range;
  /// Ends that coincide have the same number.
  std::array<std::uint32_t, 2> corners{};
  /// The piece that stands for this one: its own index if it has met no earlier one.
  std::uint32_t leader = 0;
  bool matched = false;
  /// These relate it to its leader.
  bool opposed = false;
  double bound = 0;
  double gap = 0;
  std::shared_ptr<Reparametrization> fromLeader;
};

/// Piece i is the start of curve i, and the pieces that were cut off follow.
std::vector<SewnPiece> sewCurves(std::span<const LooseCurve> curves);

/// For each curve, the indices of its pieces, in the order of its parameter.
class PiecesByCurve {
public:
  explicit PiecesByCurve(std::span<const SewnPiece> pieces);

  std::span<const std::uint32_t> of(std::uint32_t curve) const;

private:
  std::vector<std::uint32_t> order_;
  std::vector<std::uint32_t> starts_;
};

}  // namespace carreau
