// Finds the closed shells of a part that face outward. From outside such a shell no back face can show.
#pragma once

#include "geometry/numeric/disjoint_sets.hpp"
#include "renderer/draw/patches/patch_set.hpp"

namespace carreau::draw {

/// Groups faces into shells, by the curves along which they meet.
class Shells {
public:
  Shells(std::size_t faceCount, std::size_t curveCount);

  /// A face has this curve on its border. `forward` if the curve has the face on its left, seen from the
  /// outer side.
  void addUse(std::size_t face, std::size_t curve, bool forward);
  /// Sets Patch::enclosing for the patches of each shell that is closed, consistently oriented, and found by
  /// a few rays to face outward. Call it after all uses, when the patches have their bounds.
  void markEnclosing(PatchSet& set);

private:
  struct CurveUses {
    std::uint32_t firstFace = 0;
    std::uint32_t forward = 0;
    std::uint32_t backward = 0;
  };

  DisjointSets faces_;
  std::vector<CurveUses> curves_;
};

}  // namespace carreau::draw
