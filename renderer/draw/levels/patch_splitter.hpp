#pragma once

#include "renderer/draw/levels/frame_plan.hpp"

namespace carreau::draw {

/// Adds one placement's pieces to the plan.
void planOnHost(FramePlan& plan, const ResidentSet& resident, const Placement& placement,
                const ObjectStates& states);

/// Leaves the placement to the device, if all of it is sure to need no splitting and no doubles.
bool planOnDevice(FramePlan& plan, const ResidentSet& resident, const Ratings::OfPart& ratings,
                  const Placement& placement);

}  // namespace carreau::draw
