// Builds one part from its listed contents, with its faces in parallel.
#pragma once

#include "geometry/io/step/part_contents.hpp"
#include "geometry/support/progress.hpp"

namespace carreau::step {

/// Counts one step of progress for each listed face. What cannot be built is noted in `findings`.
Part readPart(const PartContents& contents, std::string name, ParallelProgress& progress, Findings& findings);

}  // namespace carreau::step
