// Repairs the record layout of an IGES file before it is parsed.
#pragma once

#include <string>
#include <string_view>

namespace carreau::cad {

/// The file in strict 80-column records (IGES 5.3, section 2.2), which is all that Open CASCADE's parser
/// takes. Mends what scripts get wrong: line ends, sequence numbers and back pointers, an empty global
/// section, and parameters that run past column 64. Throws InvalidArgument, naming the line, for a record of
/// no section or a file cut short.
std::string strictIgesLayout(std::string_view text);

}  // namespace carreau::cad
