// Finds where patches meet, so that they can be drawn without cracks.
#pragma once

#include "renderer/draw/patches/patch_set.hpp"

namespace carreau::draw {

/// How far apart two points may be and still count as one, beside a shape whose box has this diagonal.
double joiningDistance(const PatchSet& set, double diagonal);

/// The same at the border of a face's patch: the distance that joins faces in a mesh too.
double joiningDistance(const PatchSet& set, const Patch& patch);

/// Gives coincident corners one vertex, coincident sides one curve, and their patches common strips. Nets
/// move onto what they share. The set must hold only surfaces.
void joinPatches(PatchSet& set);

/// Joins patches again whose nets are new. False, with the set spoilt, if they no longer meet all of their
/// neighbours.
bool rejoinPatches(PatchSet& set, std::span<const std::size_t> changed);

/// Adds a break wherever a corner lies inside another patch's unshared side, as it does where two faces
/// have different knots along their border. `breaks` has an entry for each face. False if none was added.
bool cutAtJunctions(const PatchSet& set, std::vector<Breaks>& breaks);

}  // namespace carreau::draw
