#include "geometry/support/table_file.hpp"

#include "geometry/support/length_units.hpp"
#include "geometry/support/table_headings.hpp"
#include "geometry/support/table_numbers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <ranges>

namespace carreau {
namespace {

/// The layout is guessed from this many lines with digits: enough to outvote a long preamble, without a pass
/// over a large file.
constexpr std::size_t kSampledLines = 400;

bool allowsSpacedThousands(Separator separator) {
  return separator == Separator::Semicolon || separator == Separator::Tab;
}

}  // namespace

TableFile::TableFile(const std::filesystem::path& path, MeaningOf meaningOf)
    : file_(path), mayBeAirfoil_(extensionOf(path) == ".dat") {
  std::vector<Line> lines;
  for (std::size_t withDigits = 0; withDigits < kSampledLines;) {
    const std::optional<Line> line = nextRow();
    if (!line) break;
    if (!line->text.empty()) lines.push_back(*line);
    if (!isComment(line->text) && line->text.find_first_of("0123456789") != std::string_view::npos)
      ++withDigits;
  }
  chooseSeparator(lines);
  hasLabels_ = numeric_.empty() || numeric_.front() > 0;
  if (hasLabels_ && std::ranges::any_of(lines, startsWithHashNumber, &Line::text)) chooseSeparator(lines);
  if (numeric_.empty()) file_.failAt(0, "the file holds no rows of numbers");

  Words fields;
  auto first = std::ranges::find_if(lines, [&](const Line& line) {
    splitFields(line.text, separator_, fields);
    return !isRemark(line.text) && startsData(fields);
  });
  for (auto line = first; line != lines.begin();) {
    if (isRemark((--line)->text)) continue;
    splitFields(line->text, separator_, fields);
    if (!isSpoiltRow(fields)) break;
    first = line;
  }
  firstRow_ = *first;
  readPreamble({lines.begin(), first}, meaningOf);
  file_.goBackTo(firstRow_.text, firstRow_.number);
  file_.nextLine();
}

std::optional<TableFile::Line> TableFile::nextRow() {
  // A stray quote must not swallow the rows after it.
  constexpr std::size_t kMostLines = 50;
  const std::optional<std::string_view> text = file_.nextLine();
  if (!text) return std::nullopt;
  Line row{*text, file_.lineNumber()};
  while (endsInQuotedCell(row.text) && !isComment(row.text)) {
    const std::optional<std::string_view> more = file_.nextLine();
    if (!more || file_.lineNumber() > row.number + kMostLines)
      file_.failAt(row.number, "a quote opens a cell, and none closes it");
    if (!more->empty()) row.text = {row.text.data(), more->data() + more->size()};
  }
  return row;
}

bool TableFile::isRemark(std::string_view line) const {
  return isComment(line) && !(hasLabels_ && startsWithHashNumber(line));
}

bool TableFile::takeUnits(const Line& line, const Words& fields, MeaningOf meaningOf) {
  const auto nameIn = [](std::string_view field) { return lowerCase(trimmed(field, "([ )]")); };
  const auto isUnit = [&](std::string_view field) {
    return nameIn(field) == "-" || millimetresPer(nameIn(field));
  };
  const auto isNoHeading = [&](std::size_t i) {
    return fields[i].empty() || meaningOf(lowerCase(fields[i])).empty();
  };
  if (!units_.empty() || std::ranges::none_of(fields, isUnit) ||
      !std::ranges::all_of(numeric_, isNoHeading) || !unitInTitle(line.text).empty())
    return false;
  std::ranges::transform(fields, std::back_inserter(units_), nameIn);
  return true;
}

bool TableFile::takeTitle(const Line& line, const Words& fields, bool isFirst) {
  if (const std::string unit = unitInTitle(line.text); !unit.empty()) {
    if (commonUnit_.empty()) commonUnit_ = unit;
    return true;
  }
  // An airfoil file starts with a name, such as NACA 2412.
  if (isFirst && mayBeAirfoil_ && lowerCase(line.text).find_first_of("abcdefghijklmnopqrstuvwxyz") == 0 &&
      line.text.find_first_of("0123456789") != std::string_view::npos)
    return true;
  if (std::ranges::none_of(fields, [](std::string_view field) { return isTableNumber(field, false); }))
    return false;
  if (!isComment(line.text) || startsWithHashNumber(line.text))
    warnings.push_back(
        file_.message(line.number, excerpt(line.text) + " is taken for a title, not for data"));
  return true;
}

void TableFile::readPreamble(std::span<const Line> lines, MeaningOf meaningOf) {
  Words fields;
  std::vector<std::string> unknownHeadings;
  for (const Line& line : lines | std::views::reverse) {
    splitFields(isComment(line.text) ? trimmed(line.text, " \t#%/") : line.text, separator_, fields);
    const bool spansColumns =
        header_.number == 0 && fields.size() > numeric_.back() && fields.size() <= width_;
    if (spansColumns && takeUnits(line, fields, meaningOf)) continue;
    if (header_.number == 0 && takeHeader(line, meaningOf, &line == &lines.back())) continue;
    if (takeTitle(line, fields, &line == lines.data())) continue;
    if (spansColumns && unknownHeadings.empty() && !trimmed(line.text, "-=_ \t,;|").empty())
      unknownHeadings.assign(fields.begin(), fields.end());
  }
  if (header_.number == 0) headings_ = std::move(unknownHeadings);
}

std::string TableFile::unitAt(std::size_t column) const {
  if (std::string own = Heading(headingAt(column)).unit; !own.empty()) return own;
  return column < units_.size() && !units_[column].empty() ? units_[column] : commonUnit_;
}

// The best separator gives the most rows with numbers in the same two or more columns.
void TableFile::chooseSeparator(std::span<const Line> lines) {
  std::tuple<bool, std::size_t, std::ptrdiff_t> best;
  Words fields;
  for (const Separator separator : kSeparators) {
    struct Tally {
      std::size_t rows = 0;
      std::size_t width = 0;
    };
    std::map<std::vector<std::size_t>, Tally> tallies;
    for (const Line& line : lines) {
      if (isRemark(line.text)) continue;
      splitFields(line.text, separator, fields);
      std::vector<std::size_t> numeric;
      for (std::size_t i = 0; i < fields.size(); ++i)
        if (isTableNumber(fields[i], allowsSpacedThousands(separator))) numeric.push_back(i);
      if (numeric.empty()) continue;
      Tally& tally = tallies[numeric];
      tally = {tally.rows + 1, std::max(tally.width, fields.size())};
    }
    for (const auto& [numeric, tally] : tallies) {
      // A title with two numbers in it must not outvote a single column.
      const bool isTable = numeric.size() > 1 && (4 * tally.rows > lines.size() || tally.rows > 2 ||
                                                  std::get<1>(best) <= tally.rows);
      const std::tuple score(isTable, tally.rows,
                             std::ssize(numeric) - static_cast<std::ptrdiff_t>(tally.width));
      if (score < best || (score == best && (separator != separator_ || numeric.size() <= numeric_.size())))
        continue;
      best = score;
      separator_ = separator;
      numeric_ = numeric;
      width_ = tally.width;
    }
  }
}

// A first row with a fault in it counts, so that the fault is reported and the row is not taken for a title.
bool TableFile::startsData(const Words& fields) const {
  if (fields.size() < std::min<std::size_t>(numeric_.size(), 2) || fields.size() <= numeric_.front())
    return false;
  const bool hasNumber =
      std::ranges::any_of(fields, [](std::string_view field) { return isTableNumber(field, true); });
  return std::ranges::all_of(numeric_, [&](std::size_t i) {
    if (i >= fields.size() || isTableNumber(fields[i], true)) return true;
    // Without any number beside them, x1 and --- are headings, but 1x and NaN are data.
    const bool isHeading = fields[i].find_first_of("0123456789") != 0 &&
                           fields[i].find_first_of("0123456789-=") != std::string_view::npos;
    return looksLikeNumber(fields[i]) && (hasNumber || !isHeading);
  });
}

// Just above the data, a line of the same shape is data too. Between blanks, "NACA 2412" is a title.
bool TableFile::isSpoiltRow(const Words& fields) const {
  if (fields.size() != width_) return false;
  return std::ranges::count_if(numeric_, [&](std::size_t i) { return isTableNumber(fields[i], true); }) >=
         (separator_ == Separator::Blank ? 2 : 1);
}

bool TableFile::takeHeader(const Line& line, MeaningOf meaningOf, bool isLast) {
  Words fields;
  for (const Separator separator : {separator_, Separator::Comma, Separator::Semicolon, Separator::Blank}) {
    splitFields(isComment(line.text) ? trimmed(line.text, " \t#%/") : line.text, separator, fields);
    // Between blanks, a unit in brackets belongs to the word before it.
    for (std::size_t i = fields.size(); separator == Separator::Blank && i-- > 1;)
      if (fields[i].find_first_of("([") == 0 && !fields[i - 1].empty()) {
        fields[i - 1] = {fields[i - 1].data(), fields[i].data() + fields[i].size()};
        fields.erase(fields.begin() + static_cast<std::ptrdiff_t>(i));
      }
    std::vector<std::string_view> meanings;
    for (const std::string_view field : fields) meanings.push_back(meaningOf(Heading(field).name));
    const std::size_t known = meanings.size() - std::ranges::count(meanings, "");
    const bool standsAbove = isLast && separator == separator_ && fields.size() == width_;
    if (known < (standsAbove ? 1 : std::min<std::size_t>(numeric_.size(), 2))) continue;
    // R, and pandas with tabs, give the column of row numbers no heading.
    Words first;
    splitFields(firstRow_.text, separator_, first);
    const bool numbered = fields.size() + 1 == width_ &&
                          (separator_ == Separator::Tab || firstRow_.text.starts_with('"')) &&
                          (first.front() == "0" || first.front() == "1");
    const bool fits = fields.size() == width_ ||
                      (fields.size() > width_ && separator == separator_ && separator != Separator::Blank);
    if (!fits && !numbered) {
      if (known < fields.size() || !isLast || isComment(line.text)) continue;
      file_.failAt(firstRow_.number,
                   fmt::format("the row has {}, but the header on line {} names {}{}",
                               counted(width_, "value"), line.number, fields.size(),
                               separator_ == Separator::Comma && width_ > fields.size()
                                   ? "; with decimal commas, put semicolons between the values"
                                   : ""));
    }
    headings_.assign(numbered ? 1 : 0, "");
    headings_.insert(headings_.end(), fields.begin(), fields.end());
    meanings_.assign(numbered ? 1 : 0, meaningOf(""));
    meanings_.insert(meanings_.end(), meanings.begin(), meanings.end());
    width_ = headings_.size();
    header_ = line;
    return true;
  }
  return false;
}

std::optional<std::size_t> TableFile::column(std::string_view meaning) const {
  if (std::ranges::count(meanings_, meaning) > 1)
    file_.failAt(header_.number, fmt::format("the header names {} twice", meaning));
  const auto found = std::ranges::find(meanings_, meaning);
  return found == meanings_.end() ? std::nullopt : std::optional<std::size_t>(found - meanings_.begin());
}

template <class Visit>
void TableFile::forEachRow(const Visit& visit) {
  file_.goBackTo(firstRow_.text, firstRow_.number);
  Words fields;
  while (const std::optional<Line> line = nextRow()) {
    if (isRemark(line->text) && startsWithHashNumber(line->text) && !std::exchange(hasWarnedOfHash_, true))
      warnings.push_back(
          file_.message(line->number, excerpt(line->text) + " is taken for a comment, as are all such rows"));
    if (isRemark(line->text) || line->text == header_.text) continue;
    splitFields(line->text, separator_, fields);
    if (!fields.empty()) visit(fields);
  }
}

void TableFile::checkWidth(const Words& fields, std::size_t needed) const {
  // Between blanks, a missing value would move the others into the wrong columns.
  if (fields.size() > width_ ||
      fields.size() < (separator_ == Separator::Blank ? std::max(needed, numeric_.back() + 1) : needed))
    file_.fail(fmt::format("expected {}, but the line has {}", counted(width_, "value"), fields.size()));
}

bool TableFile::isSummary(const Words& fields, std::span<const std::size_t> columns) {
  for (std::size_t i = 0; i < fields.size(); ++i)
    if (std::ranges::find(columns, i) == columns.end() && labelsSummary(fields[i])) {
      warnings.push_back(file_.message(
          file_.lineNumber(), fmt::format("the row {} sums up others, and is left out", excerpt(fields[i]))));
      return true;
    }
  return false;
}

void TableFile::warnOfUnused(std::span<const std::size_t> columns) {
  std::vector<std::string> unused;
  Words first;
  splitFields(firstRow_.text, separator_, first);
  for (std::size_t i = 0; i < width_; ++i) {
    const bool named = i < headings_.size() && !headings_[i].empty();
    if (std::ranges::find(columns, i) == columns.end() && (named || (i < first.size() && !first[i].empty())))
      unused.push_back(named ? excerpt(headings_[i]) : std::to_string(i + 1));
  }
  if (!unused.empty())
    warnings.push_back(file_.message(
        0, fmt::format("{} not used: {}", unused.size() == 1 ? "this column is" : "these columns are",
                       fmt::join(unused, ", "))));
}

void TableFile::read(std::span<const std::size_t> columns,
                     const std::function<void(std::span<const double>)>& take) {
  warnOfUnused(columns);
  // Most files have only plain numbers, and need no second pass.
  const bool plain = !file_.contains(separator_ == Separator::Comma ? '"' : ',');
  NumberConvention convention(separator_ == Separator::Semicolon);
  if (!plain)
    forEachRow([&](const Words& fields) {
      for (const std::size_t i : columns)
        if (i < fields.size()) convention.learn(fields[i]);
    });
  const std::size_t needed = std::ranges::max(columns) + 1;
  std::vector<double> values(columns.size());
  forEachRow([&](const Words& fields) {
    if (isSummary(fields, columns)) return;
    checkWidth(fields, needed);
    for (std::size_t k = 0; k < columns.size(); ++k) {
      const std::string_view field = fields[columns[k]];
      std::optional<double> value = plain ? toReal(field) : std::nullopt;
      const bool isNumber = value || ((!plain || field.find_first_of(" '") != std::string_view::npos) &&
                                      isTableNumber(field, allowsSpacedThousands(separator_)));
      if (!value && isNumber) value = convention.read(field);
      if (!value)
        file_.fail(
            field.empty() ? fmt::format("column {} is empty", columns[k] + 1)
            : isNumber
                ? fmt::format(
                      "in {}, the mark may stand for decimals or for thousands; save the numbers with "
                      "decimal points and no thousands separators",
                      excerpt(field))
                : fmt::format("{}, in column {}, is not a finite number", excerpt(field), columns[k] + 1));
      values[k] = file_.withinLimit(*value);
    }
    take(values);
  });
}

}  // namespace carreau
