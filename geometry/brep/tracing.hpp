// Projects a face's loops into its chart, each as one unbroken curve.
#pragma once

#include "geometry/brep/coedge.hpp"

namespace carreau::brep {

/// A loop that passes through a pole gets a stretch of the pole's line there. `side` is 1 if the face lies to
/// the left of its loops in the chart, and -1 if to the right. `size` is that of the face. The loops that
/// come back are chained, and may go around the surface.
std::vector<CoedgeLoop> traceLoops(const Chart& chart, std::span<const EdgeLoop> loops,
                                   std::span<const Edge> edges, double side, double size);

/// 1 if a loop with the face on its left runs along the pole's line by a rising coordinate; else -1.
inline double directionAlong(const Pole& pole) {
  return pole.atEnd == (pole.axis == 0) ? 1 : -1;
}

}  // namespace carreau::brep
