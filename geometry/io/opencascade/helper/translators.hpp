// The tasks of the helper program. Each throws InvalidArgument or Standard_Failure for input that it cannot
// use.
#pragma once

#include "geometry/io/opencascade/helper/session.hpp"

#include <carreau/io.hpp>

namespace carreau::cad {

ReadResult readStepText(const std::string& text, const Session& session);
/// For the text of strictIgesLayout().
ReadResult readIgesText(const std::string& text, const Session& session);
ReadResult readBrepText(const std::string& text, const Session& session);

}  // namespace carreau::cad
