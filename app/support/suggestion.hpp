// What a mistyped word was probably meant to be.
#pragma once

#include <span>
#include <string>
#include <string_view>

namespace carreau::app {

/// "; did you mean 'mesh'?", or nothing if no name is near.
std::string suggestion(std::string_view typed, std::span<const std::string> names);

}  // namespace carreau::app
