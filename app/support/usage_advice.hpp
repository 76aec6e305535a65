// Explains a command line that the parser has refused, where a word in it is mistyped.
#pragma once

#include "app/support/command.hpp"

#include <span>

namespace carreau::app {

/// Throws UsageError, with what was probably meant.
[[noreturn]] void refuseSubcommand(const std::string& word,
                                   std::span<const std::unique_ptr<Command>> commands);

/// Does the same for the first of `words` that looks like an option and is none of the subcommand's.
void refuseUnknownOption(const Usage& usage, std::span<const std::string> words);

}  // namespace carreau::app
