// Where the parts that an assembly keeps in other files may be looked for.
#pragma once

#include <filesystem>
#include <optional>
#include <string_view>

namespace carreau::step {

/// The file that `name` means, if it is in `folder` or below it. A name that is a URL, an absolute path or
/// leads upward counts by its last part alone. No symbolic link is followed out of `root`, the top assembly's
/// folder. Letter case is ignored if nothing matches exactly, as on the systems that write such files.
std::optional<std::filesystem::path> findExternalFile(std::string_view name,
                                                      const std::filesystem::path& folder,
                                                      const std::filesystem::path& root);

}  // namespace carreau::step
