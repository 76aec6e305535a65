// The exact outlines of text in TrueType and OpenType fonts. Link carreau::text.
#pragma once

#include <carreau/io.hpp>

namespace carreau {

struct TextOptions {
  /// Of the capital letters.
  double height = 1;
  /// A font file, or the name of an installed font, such as "DejaVu Sans Bold". Empty means the system's
  /// sans-serif font.
  std::string font;
};

struct TextOutlines {
  /// Closed, in the xy plane, and never crossing: outer ones run counter-clockwise, and holes clockwise.
  std::vector<Curve> curves;
  /// The name of the font that was used.
  std::string font;
  Warnings warnings;
};

/// Sets UTF-8 `text` with the font's kerning and ligatures. The first line's baseline starts at the origin,
/// and each further line lies below. A character that a named font lacks comes from another, with a warning.
///
/// Throws FileError for a font that cannot be found or read. Throws InvalidArgument for a character that has
/// no outline in any font or in the given file, and for a line that runs both ways.
TextOutlines makeText(std::string_view text, const TextOptions& options = {});

}  // namespace carreau
