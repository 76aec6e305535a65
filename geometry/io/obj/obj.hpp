// Free-form Wavefront OBJ: curves, surfaces and trims.
#pragma once

#include "geometry/support/file_content.hpp"
#include "geometry/support/output_file.hpp"

#include <carreau/io.hpp>

namespace carreau {

ReadResult readObj(Input input);
Warnings writeObj(OutputFile& file, const Model& model);

}  // namespace carreau
