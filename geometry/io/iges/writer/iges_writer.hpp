// Writes IGES 5.3. The same model gives the same bytes: the file names no time, person or machine.
#pragma once

#include "geometry/support/output_file.hpp"

#include <carreau/io.hpp>

namespace carreau {

Warnings writeIges(OutputFile& file, const Model& model);

}  // namespace carreau
