// What only the whole list of a file's points shows.
#pragma once

#include "geometry/support/text_file.hpp"

#include <carreau/io.hpp>

namespace carreau {

/// Takes away a first row that counts the others. An airfoil in Lednicer's layout, whose two sides follow
/// that row and each start at the nose, gets the order of Selig's.
void takeCounts(PointFile& data, const TextFile& file);

/// Selig's layout: from the trailing edge of a chord of 1 over the nose and back.
bool isAirfoil(std::span<const Vec3> points);

/// It is kept, since a point may lie there too.
void warnOfUnlabelledTotal(PointFile& data, const TextFile& file);

/// Makes the last point the first one, if they are equal to within the file's digits.
void closeWithinDigits(std::span<Vec3> points);

}  // namespace carreau
