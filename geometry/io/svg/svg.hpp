// SVG drawings: their paths as curves, and what they fill as flat faces.
#pragma once

#include "geometry/support/file_content.hpp"
#include "geometry/support/output_file.hpp"

#include <carreau/io.hpp>

namespace carreau {

ReadResult readSvg(Input input, const ReadOptions& options);
Warnings writeSvg(OutputFile& file, const Model& model);

}  // namespace carreau
