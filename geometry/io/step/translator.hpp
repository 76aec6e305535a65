// Carreau's own STEP reader, for AP203, AP214 and AP242: from a file's text to a model.
#pragma once

#include <carreau/io.hpp>

namespace carreau::step {

struct Translation {
  /// Its model is empty if nothing could be read. Its messages do not name the file.
  ReadResult result;
  /// Set if something was lost because it is valid STEP that this reader does not know.
  std::optional<std::string> unknownEntity;
};

/// `bytes` are those of the file at `path`, unpacked. The parts of an assembly that are in other files are
/// looked for beside it. Throws InvalidArgument for a file that cannot be used at all.
Translation translate(const std::filesystem::path& path, std::string bytes, const ReadOptions& options);

}  // namespace carreau::step
