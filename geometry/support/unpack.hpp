// Recognises STEP files by their content, and unpacks those that come in gzip or zip.
#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>

namespace carreau {

/// How much of a file's start the two tests below should be given. It leaves room for a licence in a comment.
inline constexpr std::size_t kHeadBytes = std::size_t{16} << 10;

/// Whether the first word is ISO-10303-21, after any byte-order mark, blanks and comments, in UTF-8, UTF-16
/// or UTF-32.
bool looksLikeStep(std::string_view head);

/// Whether the bytes start as gzip or zip does.
bool looksCompressed(std::string_view head);

/// Empty for a file that cannot be read, and for a pipe, which a look would consume.
std::string headOfFile(const std::filesystem::path& path);

/// The content of a gzip file, or the one STEP file in a zip archive. Other bytes are returned as they are.
///
/// Throws InvalidArgument if the archive is damaged, or if a zip archive holds no STEP file or several. It
/// also refuses more than 10,000 entries, and content beyond 2 GiB, a third of the memory in reach, or 16 MiB
/// plus 100 times its packed size.
std::string unpackIfCompressed(std::string bytes);

}  // namespace carreau
