// Outlines that come as loose pieces, as drafting programs write them.
#pragma once

#include <carreau/spline.hpp>

namespace carreau {

/// The curves, with each ring of open ones that meet end to end made one closed curve, in the place of its
/// first. Where three ends meet, nothing is joined.
std::vector<Curve> withLoopsJoined(std::span<const Curve> curves);

}  // namespace carreau
