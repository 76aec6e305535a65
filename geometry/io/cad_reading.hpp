// Reads a STEP file, by Carreau's own reader or by Open CASCADE.
#pragma once

#include <carreau/io.hpp>

namespace carreau {

ReadResult readStep(const std::filesystem::path& path, const ReadOptions& options);

}  // namespace carreau
