// Checks the B-splines of an IGES file before Open CASCADE reads it.
//
// Open CASCADE passes over a spline with impossible knots or weights without a cause, or changes it silently.
#pragma once

#include <carreau/io.hpp>

namespace carreau::cad {

/// For the text of strictIgesLayout(): a message for each B-spline that cannot be built. Throws
/// InvalidArgument for a surface's bad weights, all of which Open CASCADE would replace by 1.
Warnings checkIgesSplines(std::string_view strict);

}  // namespace carreau::cad
