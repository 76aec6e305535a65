// Finds installed fonts through fontconfig.
#pragma once

#include <optional>
#include <string>

namespace carreau::text {

struct FontFile {
  std::string path;
  /// Of the face in a collection; the upper half names an instance of a variable font.
  int index = 0;

  auto operator<=>(const FontFile&) const = default;
};

/// By full name, PostScript name, family or a pattern such as "serif:bold". None where fontconfig would only
/// substitute another.
std::optional<FontFile> findFont(const std::string& name);

/// The font most like `name` that has the character.
std::optional<FontFile> findFontWith(char32_t character, const std::string& name);

}  // namespace carreau::text
