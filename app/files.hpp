#pragma once

#include "app/command.hpp"

#include <carreau/io.hpp>

namespace carreau::app {

/// Reads a model, and prints its warnings and the faces that could not be read.
ReadResult readInput(const std::filesystem::path& path);

/// Incomplete if a face could not be read, and otherwise Done.
ExitStatus statusOf(const ReadResult& input);

/// Throws UsageError if the two are one file, under whatever names.
void refuseToOverwrite(const std::filesystem::path& input, const std::filesystem::path& output);

}  // namespace carreau::app
