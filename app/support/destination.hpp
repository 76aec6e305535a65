// Where a command writes: -o, which may be a file, a folder or standard output, and --format.
#pragma once

#include "app/support/command.hpp"

#include <filesystem>

namespace carreau::app {

enum class Content { Splines, Mesh, Picture, Chart };

struct Destination {
  explicit Destination(Content what) : content(what) {}

  Option pathOption(const std::string& help);
  Option formatOption(const std::string& help);

  bool isStandardOutput() const { return path == "-"; }
  /// Whether the path is a folder, or can only mean one.
  bool namesFolder() const;
  bool hasOwnExtension() const;
  /// For one file: checks the path, and sets `extension`. Throws UsageError, which names the command that
  /// writes such a file.
  void settleAsFile(bool printsJson);

  Content content;
  std::string path;
  /// From --format, with its dot; empty if that is not given.
  std::string extension;
};

/// -o and --format, for a command that writes one model.
std::vector<Option> withSplineOutput(std::vector<Option> positionals, Destination& target,
                                     std::vector<Option> others);

/// Throws UsageError if the two are one file, under whatever names.
void refuseToOverwrite(const std::filesystem::path& input, const std::filesystem::path& output);

bool isFolder(const std::filesystem::path& path);

}  // namespace carreau::app
