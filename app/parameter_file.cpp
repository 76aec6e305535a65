#include "app/parameter_file.hpp"

#include "geometry/io/text_file.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace carreau::app {
namespace {

using Fields = std::vector<std::string>;

/// Splits at the first of semicolon, comma and blank that the line has, or at tabs between decimal commas.
/// Unless commas separate the fields, they are decimal points.
Fields splitFields(std::string_view line) {
  const auto has = [&](std::string_view text) { return line.find(text) != std::string_view::npos; };
  const bool tabbed = has("\t") && !has(",\t") && !has("\t,");
  const char separator = has(";") ? ';' : tabbed ? '\t' : has(",") ? ',' : ' ';
  Fields fields(1);
  bool inQuotes = false;
  for (const char c : line) {
    if (c == '"')
      inQuotes = !inQuotes;
    else if (c != separator || inQuotes)
      fields.back() += c == ',' ? '.' : c;
    else if (separator != ' ' || !fields.back().empty())
      fields.emplace_back();
  }
  for (std::string& field : fields) field = std::string(trimmed(field));
  while (!fields.empty() && fields.back().empty()) fields.pop_back();
  return fields;
}

/// True for a mistyped number and a spreadsheet's #N/A too, which must not pass for a heading.
bool looksNumeric(const std::string& field) {
  const std::string word = lowerCase(field);
  return word.find_first_of("+-.0123456789#") == 0 || word == "nan" || word == "inf" || toReal(word);
}

/// The columns that a header names u (or t) and v; empty if it does not name them all.
std::vector<std::size_t> namedColumns(Fields header, std::size_t count) {
  for (std::string& name : header) name = lowerCase(name) == "t" && count == 1 ? "u" : lowerCase(name);
  std::vector<std::size_t> columns;
  for (std::size_t i = 0; i < count; ++i) {
    const auto found = std::ranges::find(header, i == 0 ? "u" : "v");
    if (found == header.end()) return {};
    columns.push_back(found - header.begin());
  }
  return columns;
}

}  // namespace

std::vector<Vec2> readParameters(const std::filesystem::path& path, std::span<const Interval> domains) {
  TextFile file(path);
  std::vector<Vec2> parameters;
  std::vector<std::size_t> columns;
  std::size_t width = domains.size();
  while (const std::optional<std::string_view> line = file.nextLine()) {
    const Fields fields = splitFields(*line);
    if (fields.empty() || line->starts_with("# ") || *line == "#") continue;
    if (parameters.empty() && columns.empty() && std::ranges::none_of(fields, looksNumeric)) {
      columns = namedColumns(fields, domains.size());
      if (!columns.empty()) width = fields.size();
      continue;
    }
    if (fields.size() > width || fields.size() <= (columns.empty() ? width - 1 : std::ranges::max(columns)))
      file.fail(fmt::format("expected {}, but the line has {}; other columns need a header that names {}",
                            counted(width, "value"), fields.size(), domains.size() == 1 ? "u" : "u and v"));
    Vec2& uv = parameters.emplace_back(0);
    for (int i = 0; i < std::ssize(domains); ++i) {
      uv[i] = file.real(fields[columns.empty() ? i : columns[i]]);
      if (!domains[i].contains(uv[i]))
        file.fail(fmt::format("{} = {} is outside the domain {} to {}", "uv"[i], uv[i], domains[i].min,
                              domains[i].max));
    }
  }
  if (parameters.empty()) file.failAt(0, "the file holds no parameters");
  return parameters;
}

}  // namespace carreau::app
