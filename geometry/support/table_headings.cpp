#include "geometry/support/table_headings.hpp"

#include "geometry/support/length_units.hpp"
#include "geometry/support/text.hpp"

#include <algorithm>

namespace carreau {

Heading::Heading(std::string_view cell) {
  std::string text(cell);
  for (const auto& [wide, plain] :
       {std::pair<std::string_view, const char*>("（", "("), {"）", ")"}, {"［", "["}, {"］", "]"}})
    if (const std::size_t at = text.find(wide); at != std::string::npos) text.replace(at, wide.size(), plain);
  const std::string_view field = text;
  constexpr std::string_view kAround = " \t\r\n#%/,";
  const std::size_t bracket = field.find_first_of("([");
  name = lowerCase(trimmed(field.substr(0, bracket), kAround));
  if (bracket != std::string_view::npos) {
    unit = lowerCase(trimmed(field.substr(bracket), "([ )]"));
    if (unit.starts_with("in ")) unit.erase(0, 3);
    return;
  }
  const std::size_t joint = name.find_last_of("_ /\n");
  if (joint == std::string::npos ||
      !(millimetresPer(name.substr(joint + 1)) || name.substr(joint + 1) == "px"))
    return;
  unit = name.substr(joint + 1);
  name = std::string(trimmed(std::string_view(name).substr(0, joint), kAround));
  if (name.ends_with(" in")) name.resize(name.size() - 3);
}

std::string unitInTitle(std::string_view line) {
  const std::string text = lowerCase(line);
  Words words;
  splitWords(text, words, "#%:=,;.|()[]");
  std::erase_if(words, [](std::string_view word) { return word == "are"; });
  constexpr std::array kAnnouncing{"unit", "units", "einheit", "dimensions", "coordinates", "lengths"};
  for (std::size_t i = 1; i < words.size(); ++i) {
    if (std::ranges::find(kAnnouncing, words[i - 1]) == kAnnouncing.end()) continue;
    // "In" is a unit only as the last word.
    const std::string_view word = words[i] == "in" && i + 1 < words.size() ? words[i + 1] : words[i];
    if (millimetresPer(word)) return std::string(word);
  }
  return {};
}

bool labelsSummary(std::string_view field) {
  constexpr std::array kWords{"total",  "totals", "subtotal", "grand total", "sum",   "average",
                              "mean",   "summe",  "gesamt",   "mittelwert",  "somme", "moyenne",
                              "totale", "suma",   "Итого",    "итого",       "合计",  "合計"};
  return std::ranges::find(kWords, lowerCase(trimmed(field, " :*"))) != kWords.end();
}

bool startsWithHashNumber(std::string_view line) {
  const std::size_t end = line.find_first_not_of("0123456789", 1);
  return line.starts_with('#') && end > 1 && end < line.size() &&
         std::string_view(",;|\t ").find(line[end]) != std::string_view::npos;
}

}  // namespace carreau
