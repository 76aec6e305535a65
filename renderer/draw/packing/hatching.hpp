// The order in which a section's caps are drawn, and the direction in which each is hatched.
#pragma once

#include "geometry/section/section_cutter.hpp"

#include <cstdint>

namespace carreau::draw {

/// A screw whose thread overlaps its hole then shows whole.
CrossSection largestFirst(CrossSection section);

/// For each cap, a number below gpu::kHatchCount that differs from those of its neighbours. Among more
/// neighbours than that, the two that are least alike in size share one.
std::vector<std::uint32_t> chooseHatches(const Model& caps);

}  // namespace carreau::draw
