// Carreau's own STEP reader, for AP203, AP214 and AP242: from a file's text to a model.
#pragma once

#include "geometry/io/cad/findings.hpp"

namespace carreau::step {

/// `bytes` are those of the file at `path`, unpacked. The parts of an assembly that are in other files are
/// looked for beside it. Throws InvalidArgument for a file that cannot be used at all.
cad::Translation translate(const std::filesystem::path& path, std::string bytes, const ReadOptions& options);

}  // namespace carreau::step
