// Makes faces that share edges agree about their outer side, where the file's flags do not.
#pragma once

#include <carreau/model.hpp>

namespace carreau::brep {

/// Turns the fewest faces that will do; or, in a closed shell that was sewn from loose faces, those that give
/// it a positive volume. Sheets that `sewn` edges have joined become one body. Returns how many faces it
/// turned.
std::size_t orientShells(Part& part, bool sewn);

}  // namespace carreau::brep
