// Writes STEP AP214. The same model gives the same bytes: the file names no time, person or machine.
#pragma once

#include "geometry/support/output_file.hpp"

#include <carreau/io.hpp>

namespace carreau {

Warnings writeStep(OutputFile& file, const Model& model);

}  // namespace carreau
