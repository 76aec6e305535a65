// The steps of `carreau edit`. Each parses its value at once, throwing UsageError, and works on the selected
// objects later. A value may start with u= or v=, which names the direction on a surface.
#pragma once

#include "app/commands/modelling/edit_session.hpp"

namespace carreau::app {

using Step = std::function<void(EditSession&)>;

Step insertKnotsStep(std::string_view value);
Step refineStep(std::string_view value);
Step elevateStep(std::string_view value);
Step splitStep(std::string_view value);
Step restrictStep(std::string_view value);
Step reverseStep(std::string_view value);
Step isoStep(std::string_view value);
Step joinStep(std::string_view value);
Step bezierStep(std::string_view unused);
Step derivativeStep(std::string_view unused);

}  // namespace carreau::app
