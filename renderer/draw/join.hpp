// Finds where patches meet, so that they can be drawn without cracks.
#pragma once

#include "renderer/draw/patch_set.hpp"

namespace carreau::draw {

/// The sorted parameters, for u and for v, at which a face is cut into patches.
using Breaks = std::array<std::vector<double>, 2>;

/// How far apart two points may be and still count as one, beside a shape whose box has this diagonal.
double joiningDistance(const PatchSet& set, double diagonal);

/// Gives coincident corners one vertex, coincident sides one curve, and their patches common strips. Nets
/// move onto what they share. The set must hold only surfaces.
void joinPatches(PatchSet& set);

/// Adds a break wherever a corner lies inside another patch's unshared side, as it does where two faces
/// have different knots along their border. `breaks` has an entry for each face. False if none was added.
bool cutAtJunctions(const PatchSet& set, std::vector<Breaks>& breaks);

}  // namespace carreau::draw
