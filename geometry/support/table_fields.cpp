#include "geometry/support/table_fields.hpp"

#include <algorithm>

namespace carreau {
namespace {

std::string_view withoutBrackets(std::string_view line) {
  const std::size_t kind = line.empty() ? std::string_view::npos : std::string_view("([{").find(line.front());
  if (kind == std::string_view::npos) return line;
  const std::string_view inside = trimmed(trimmed(line, ",; "), "([{)]}");
  return inside.find_first_of("([{)]}") == std::string_view::npos ? inside : line;
}

bool isBlank(char c) {
  return c == ' ' || c == '\t';
}

std::string_view unquoted(std::string_view field) {
  while (!field.empty() && isBlank(field.front())) field.remove_prefix(1);
  while (!field.empty() && isBlank(field.back())) field.remove_suffix(1);
  const bool quoted =
      field.size() >= 2 && (field.front() == '"' || field.front() == '\'') && field.back() == field.front();
  return quoted ? trimmed(field.substr(1, field.size() - 2)) : field;
}

}  // namespace

bool isComment(std::string_view line) {
  if (!line.starts_with('#'))
    return line.starts_with('%') || line.starts_with("//") || line.starts_with("```");
  constexpr std::array kErrorValues{"#N/A", "#NV",  "#DIV/0", "#VALUE", "#WERT",
                                    "#REF", "#NUM", "#NAME",  "#NULL"};
  return std::ranges::none_of(kErrorValues, [&](const char* value) { return line.starts_with(value); });
}

bool endsInQuotedCell(std::string_view line) {
  bool inQuotes = false;
  for (std::size_t at = line.find('"'); at != std::string_view::npos; at = line.find('"', at + 1))
    // A quote after a digit or a letter stands for inches.
    inQuotes =
        !inQuotes && (at == 0 || std::string_view(",;|\t \"").find(line[at - 1]) != std::string_view::npos);
  return inQuotes;
}

void splitFields(std::string_view line, Separator separator, Words& fields) {
  constexpr std::string_view kMarks = ";\t,, |";
  const char mark = kMarks[static_cast<int>(separator)];
  line = withoutBrackets(line);
  fields.clear();
  std::size_t start = 0;
  const auto endField = [&](std::size_t end) {
    if (end > start || separator != Separator::Blank)
      fields.push_back(unquoted(line.substr(start, end - start)));
    start = end + 1;
  };
  bool inQuotes = false;
  std::size_t at = 0;
  for (; at < line.size(); ++at) {
    const char c = line[at];
    if (c == '"') inQuotes = !inQuotes;
    if (inQuotes) continue;
    if ((c == '#' || c == '/') && at > 0 && isBlank(line[at - 1]) && isComment(line.substr(at))) break;
    if (c != mark && !(c == '\t' && separator == Separator::Blank)) continue;
    if (separator != Separator::CommaAndBlank || at + 1 == line.size() || isBlank(line[at + 1])) endField(at);
  }
  endField(at);
  while (!fields.empty() && fields.back().empty()) fields.pop_back();
}

}  // namespace carreau
