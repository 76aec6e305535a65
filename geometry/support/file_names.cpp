#include "geometry/support/file_names.hpp"

#include "geometry/support/text.hpp"

#include <fnmatch.h>

#include <algorithm>
#include <array>
#include <clocale>

namespace carreau {
namespace {

/// Windows keeps these for devices, whatever follows a dot.
bool isDeviceName(std::string_view name) {
  constexpr std::array<std::string_view, 4> kDevices{"con", "prn", "aux", "nul"};
  const std::string start = lowerCase(trimmed(name.substr(0, name.find('.'))));
  return std::ranges::count(kDevices, start) > 0 ||
         (start.size() == 4 && (start.starts_with("com") || start.starts_with("lpt")) && start[3] >= '0' &&
          start[3] <= '9');
}

std::string safeStem(std::string_view name) {
  // Well under the usual limit of 255, with a number and an extension.
  constexpr std::size_t kMostBytes = 120;
  std::string stem(name);
  std::ranges::replace_if(
      stem, [](unsigned char c) { return c < ' '; }, '_');
  stem = printable(stem);
  std::ranges::replace_if(
      stem, [](char c) { return std::string_view(R"(/\<>:"|?*)").find(c) != std::string_view::npos; }, '_');
  if (std::size_t end = kMostBytes; stem.size() > end) {
    while ((static_cast<unsigned char>(stem[end]) & 0xC0) == 0x80) --end;  // Inside a character.
    stem.resize(end);
  }
  stem = std::string(trimmed(stem, " ."));
  if (stem.empty() || stem.front() == '-' || stem.front() == '~' || isDeviceName(stem))
    stem.insert(0, 1, '_');
  return stem;
}

}  // namespace

std::string FileStems::add(std::string_view name) {
  const auto keyOf = [](std::string_view stem) {
    std::string key = lowerCase(stem);
    // As in the name of an OBJ's .mtl file.
    std::ranges::replace_if(
        key, [](char c) { return c == ' ' || c == '#'; }, '_');
    return key;
  };
  std::string stem = safeStem(name);
  const auto [entry, isNew] = taken_.try_emplace(keyOf(stem), 1);
  if (isNew) return stem;
  for (;;)
    if (std::string numbered = stem + '-' + std::to_string(++entry->second);
        taken_.try_emplace(keyOf(numbered), 1).second)
      return numbered;
}

bool matchesPattern(const std::string& name, const std::string& pattern) {
  // Only for this thread and this call, so that ? is one character of any script. Without it, it is one byte.
  static const locale_t utf8 = ::newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
  const locale_t before = ::uselocale(utf8);
  const bool matches =
      name == pattern || ::fnmatch(pattern.c_str(), name.c_str(), FNM_CASEFOLD | FNM_NOESCAPE) == 0;
  ::uselocale(before);
  return matches;
}

}  // namespace carreau
