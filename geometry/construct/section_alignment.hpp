// Lines up the sections of a loft, so that the surface neither pinches nor twists between them.
#pragma once

#include <carreau/construct.hpp>

namespace carreau {

/// Each section runs the way of the one before it. A closed one starts where that one does, as nearly as its
/// corners allow. If it has as many corners, they get the same parameters.
std::vector<Curve> alignedSections(std::span<const Curve> sections);

/// Whether two closed curves run around in opposite senses.
bool runOpposite(const Curve& first, const Curve& second);

}  // namespace carreau
