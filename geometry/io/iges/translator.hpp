// Carreau's own IGES reader: from a file's text to a model.
#pragma once

#include "geometry/io/cad/findings.hpp"

namespace carreau::iges {

/// Throws InvalidArgument for a file that cannot be used at all.
cad::Translation translate(std::string bytes, const ReadOptions& options);

}  // namespace carreau::iges
