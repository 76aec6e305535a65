#include "app/support/suggestion.hpp"

#include "geometry/support/text.hpp"

#include <algorithm>

namespace carreau::app {
namespace {

/// The insertions, deletions, changes and swaps of neighbours between two words (Damerau, 1964).
std::size_t editDistance(std::string_view a, std::string_view b) {
  std::vector table(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
  for (std::size_t i = 0; i <= a.size(); ++i)
    for (std::size_t j = 0; j <= b.size(); ++j) {
      table[i][j] = i + j;
      if (i == 0 || j == 0) continue;
      table[i][j] = std::min(
          {table[i - 1][j] + 1, table[i][j - 1] + 1, table[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
        table[i][j] = std::min(table[i][j], table[i - 2][j - 2] + 1);
    }
  return table.back().back();
}

}  // namespace

std::string suggestion(std::string_view typed, std::span<const std::string> names) {
  const std::string word = lowerCase(trimmed(typed, "-"));
  const auto distanceTo = [&](const std::string& name) -> std::size_t {
    const std::string_view bare = trimmed(name, "-");
    return word.size() > 2 && bare != word && bare.starts_with(word) ? 1 : editDistance(word, bare);
  };
  const auto nearest = std::ranges::min_element(names, {}, distanceTo);
  if (nearest == names.end() || distanceTo(*nearest) > std::min<std::size_t>(word.size() / 3, 3)) return "";
  return "; did you mean " + excerpt(*nearest) + "?";
}

}  // namespace carreau::app
