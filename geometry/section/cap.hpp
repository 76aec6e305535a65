// Joins the contours of one solid into the flat face that closes its cut.
//
// However the ends of the arcs are paired, they form closed loops, and what an odd number of those enclose
// differs only between the paired ends. So pairing the nearest closes any gap in the solid, and cannot
// confuse a thin wall's sides.
#pragma once

#include "geometry/section/contours.hpp"

namespace carreau {

class CapOutline {
public:
  /// `planeFromPart` takes the arcs to z = 0, and keeps the world's lengths. `size` is that of the solid.
  CapOutline(std::vector<ContourArc> arcs, const Mat4& planeFromPart, double size);

  /// Between two ends that were paired.
  double widestGap() const { return widestGap_; }
  /// With one face in z = 0, whose parameters are x and y, and whose outer side is +z. None if it has no
  /// area.
  std::optional<Part> cap() const;

private:
  /// Arcs that follow each other.
  using Run = std::span<const ContourArc>;

  Vec3 pointOn(Run run, double t) const;
  /// The edge, and whether it runs the other way.
  std::pair<Edge, bool> edgeAlong(Run run) const;
  void addLoop(std::vector<ContourArc> arcs, std::vector<Loop>& loops, std::vector<Edge>& edges) const;

  Mat4 planeFromPart_;
  double size_;
  double widestGap_ = 0;
  std::vector<std::vector<ContourArc>> loops_;
};

}  // namespace carreau
