// Cuts the solids of a model with one plane after another.
#pragma once

#include <carreau/model.hpp>

#include <map>

namespace carreau {

struct CutSolid {
  std::size_t placement = 0;
  /// Those of the solid, in its part.
  std::vector<std::size_t> faces;
};

struct CrossSection {
  /// As crossSection() gives it.
  Model caps;
  /// For each of its parts.
  std::vector<CutSolid> solids;
};

/// It remembers which faces of a part form solids.
class SectionCutter {
public:
  /// `placements` take the place of the model's own. Throws InvalidArgument for a plane that breaks its
  /// rules.
  CrossSection cut(const Model& model, std::span<const Placement> placements, const Plane& plane);
  /// For a part that has changed.
  void forget(std::size_t part) { solids_.erase(part); }

private:
  struct Solid {
    std::vector<std::size_t> faces;
    std::string name;
    Box box;
  };

  static std::vector<Solid> solidsOf(const Part& part);

  std::map<std::size_t, std::vector<Solid>> solids_;
};

}  // namespace carreau
