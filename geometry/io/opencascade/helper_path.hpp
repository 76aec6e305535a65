// Finds the helper program, which alone links Open CASCADE.
#pragma once

#include <filesystem>
#include <optional>
#include <string_view>

namespace carreau::cad {

std::optional<std::filesystem::path> findHelper();

/// Throws InvalidArgument if there is none, saying that `format` needs it and what to install.
std::filesystem::path requireHelper(std::string_view format);

}  // namespace carreau::cad
