// The file that `carreau eval --params` reads.
#pragma once

#include <carreau/types.hpp>

#include <filesystem>
#include <span>
#include <vector>

namespace carreau::app {

/// Reads a table of parameters, one sample a row, for a curve's one domain or a surface's two. A header may
/// name the columns u and v among others. Throws FileError, also for a value outside its domain.
std::vector<Vec2> readParameters(const std::filesystem::path& path, std::span<const Interval> domains);

}  // namespace carreau::app
