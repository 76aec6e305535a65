// Lays lines along one axis, across tiles that each allow a step of their own.
#pragma once

#include <span>
#include <vector>

namespace carreau {

/// Walks from the first break to the last in the longest steps that all tiles under a step allow, and appends
/// where each ends. Tile i allows `scale * steps[i]`. Returns the number of steps, the last as a fraction.
double march(std::span<const double> breaks, std::span<const double> steps, double scale,
             std::vector<double>& lines);

/// The same, with shorter steps throughout rather than one short step at the end.
void marchEvenly(std::span<const double> breaks, std::span<const double> steps, double scale,
                 std::vector<double>& lines);

}  // namespace carreau
