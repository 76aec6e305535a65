// Lists of Bézier patches, in the `.bpt` layout or Newell's indexed one.
#pragma once

#include "geometry/support/output_file.hpp"

#include <carreau/io.hpp>

namespace carreau {

ReadResult readPatches(const std::filesystem::path& path);
Warnings writeBpt(OutputFile& file, const Model& model);

}  // namespace carreau
