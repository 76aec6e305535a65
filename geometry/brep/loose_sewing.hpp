// Sews faces that each come with borders of their own, by the gaps that are found between those.
#pragma once

#include "geometry/brep/brep.hpp"
#include "geometry/spline/curve_match.hpp"

#include <memory>

namespace carreau::brep {

/// A curve in space along one face. Those of a face stand together, and the faces in order.
struct LooseBorder {
  const Edge* edge = nullptr;
  std::uint32_t face = 0;
};

/// A stretch of a loose border, and the shared edge that now stands for it.
struct SewnStretch {
  /// In the border's parameter.
  Interval range;
  /// Reversed if it runs against the border. None if the stretch is so short that a corner stands for it.
  std::optional<DirectedEdge> edge;
  /// The border's parameter by the edge's, unless they are proportional.
  std::shared_ptr<Reparametrization> fromEdge;
  bool joined = false;
};

struct SewnBorders {
  std::vector<Edge> edges;
  /// For each border, by its rising parameter.
  std::vector<std::vector<SewnStretch>> stretches;
  double widestGap = 0;
  /// The diagonal of the box of the borders' control points.
  double size = 0;
};

/// The nearest are joined first, up to a ten-thousandth of the size of them all, or a thousandth where that
/// closes a shell. Each solid gets edges of its own where several touch.
SewnBorders sewLooseBorders(std::span<const LooseBorder> borders);

/// The loop of shared edges for one of borders.
EdgeLoop sewnLoop(const EdgeLoop& borders, const SewnBorders& sewn);

/// The same for trims whose `edge` is a border with the same parameter. Their paths keep their shapes.
Loop sewnLoop(const Loop& trims, const Surface& surface, const SewnBorders& sewn);

}  // namespace carreau::brep
