// Reads a STEP or an IGES file, by Carreau's own reader or by Open CASCADE.
#pragma once

#include <carreau/io.hpp>

namespace carreau {

ReadResult readStep(const std::filesystem::path& path, const ReadOptions& options);
ReadResult readIges(const std::filesystem::path& path, const ReadOptions& options);

}  // namespace carreau
