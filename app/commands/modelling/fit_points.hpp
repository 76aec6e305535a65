// Gets the points of a file ready for a fit, with messages that name their lines.
#pragma once

#include <carreau/fit.hpp>
#include <carreau/io.hpp>

namespace carreau::app {

Box boxAround(std::span<const Vec3> points);

/// Sorts by x, for Spacing::X. Adds to `warnings` if that changed the order.
void sortByX(PointFile& data, const std::string& file, Warnings& warnings);

/// Leaves out each point that repeats the one before it, and adds that to `warnings`. Throws FileError for
/// two different points with one x, under Spacing::X.
void dropRepeats(PointFile& data, Spacing spacing, const std::string& file, Warnings& warnings);

/// Throws FileError unless the points fill the grid.
void requireGrid(const PointFile& data, std::pair<int, int> rowsAndColumns, const std::string& file);

}  // namespace carreau::app
