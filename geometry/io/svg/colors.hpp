// Colours as CSS spells them.
#pragma once

#include <carreau/model.hpp>

#include <string_view>

namespace carreau::svg {

/// Takes #rgb and #rrggbb, rgb(), each also with an opacity, and the most common names. `text` is in lower
/// case.
std::optional<Color> parseColor(std::string_view text);

}  // namespace carreau::svg
