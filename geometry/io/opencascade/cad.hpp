// All that the rest of Carreau sees of Open CASCADE, which parses and writes these formats for it.
#pragma once

#include "geometry/support/output_file.hpp"

#include <carreau/io.hpp>

namespace carreau {

ReadResult readStep(const std::filesystem::path& path, const ReadOptions& options);
ReadResult readIges(const std::filesystem::path& path, const ReadOptions& options);
ReadResult readBrep(const std::filesystem::path& path, const ReadOptions& options);

Warnings writeStep(OutputFile& file, const Model& model);
Warnings writeIges(OutputFile& file, const Model& model);

}  // namespace carreau
