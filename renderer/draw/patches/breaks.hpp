// Chooses where a face is cut into Bézier patches.
#pragma once

#include "renderer/draw/patches/trim_outline.hpp"

namespace carreau::draw {

/// The sorted parameters, for u and for v, at which a face or a wire is cut into patches.
using Breaks = std::array<std::vector<double>, 2>;

/// At the knots, and wherever weights are uneven. With an outline they reach only as far as that does, so a
/// face that is a rectangle of its parameters needs no trimming.
Breaks breaksOf(const Surface& surface, const TrimOutline* outline);

/// Halves each span of degree 2 or 3. A grid is as dense as its most curved place needs, so the halves of a
/// span often need fewer triangles than the whole.
void halveSpans(const Surface& surface, Breaks& breaks);

/// The Bézier net of a rectangle within one span, measured from `origin`.
Net netOver(const Surface& surface, const Cell& domain, const Vec3& origin);

}  // namespace carreau::draw
