// Reads a STEP or an IGES file, by Carreau's own reader or by Open CASCADE.
#pragma once

#include "geometry/support/file_content.hpp"

#include <carreau/io.hpp>

namespace carreau {

ReadResult readStep(Input input, const ReadOptions& options);
ReadResult readIges(Input input, const ReadOptions& options);

}  // namespace carreau
