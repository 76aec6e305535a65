// Lists of Bézier patches, in the `.bpt` layout or Newell's indexed one.
#pragma once

#include "geometry/support/file_content.hpp"
#include "geometry/support/output_file.hpp"

#include <carreau/io.hpp>

namespace carreau {

ReadResult readPatches(Input input);
Warnings writeBpt(OutputFile& file, const Model& model);

}  // namespace carreau
