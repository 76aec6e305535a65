// The cells of one line of a table.
#pragma once

#include "geometry/support/text.hpp"

#include <array>

namespace carreau {

enum class Separator { Semicolon, Tab, CommaAndBlank, Comma, Blank, Bar };

/// In the order in which they are preferred when several fit.
inline constexpr std::array kSeparators{Separator::Semicolon, Separator::Tab,   Separator::CommaAndBlank,
                                        Separator::Comma,     Separator::Blank, Separator::Bar};

/// Starts with #, //, % or a Markdown fence, but is not a spreadsheet's #N/A or the like.
bool isComment(std::string_view line);

/// Whether a cell starts with a quote that does not end, so that it goes on in the next line.
bool endsInQuotedCell(std::string_view line);

/// Replaces `fields` by the cells, without blanks or quotes around them, brackets around the line, a comment
/// at its end, or empty cells there.
void splitFields(std::string_view line, Separator separator, Words& fields);

}  // namespace carreau
