// All that the rest of Carreau sees of Open CASCADE, which parses these formats for it.
#pragma once

#include <carreau/io.hpp>

namespace carreau {

/// Whether the functions below can work. If not, they throw an error that says what to install.
bool hasOpenCascade();

/// `bytes` is the file's content, already unpacked. `path` only names it in messages.
ReadResult readStepByOpenCascade(const std::filesystem::path& path, std::string bytes,
                                 const ReadOptions& options);
ReadResult readIgesByOpenCascade(const std::filesystem::path& path, std::string bytes,
                                 const ReadOptions& options);
ReadResult readBrep(const std::filesystem::path& path, const ReadOptions& options);

}  // namespace carreau
