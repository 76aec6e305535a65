// Reads CSV and similar tables, and guesses their separator, header and decimal mark.
#pragma once

#include "geometry/support/table_fields.hpp"
#include "geometry/support/text_file.hpp"

#include <carreau/io.hpp>

namespace carreau {

/// A table of numbers as people save it: docs/formats.md lists the forms. Every failure throws FileError.
class TableFile {
public:
  /// Gives what a column's heading, in lower case and without its unit, stands for; or nothing.
  using MeaningOf = std::string_view (*)(std::string_view heading);

  /// Finds the separator, the header and the first row. The path "-" is standard input.
  TableFile(const std::filesystem::path& path, MeaningOf meaningOf);

  /// The column whose heading has this meaning.
  std::optional<std::size_t> column(std::string_view meaning) const;
  std::string_view meaningAt(std::size_t column) const {
    return column < meanings_.size() ? meanings_[column] : "";
  }
  /// As the file has it, also in a header of which no word is known; or nothing.
  std::string_view headingAt(std::size_t column) const {
    return column < headings_.size() ? std::string_view(headings_[column]) : "";
  }
  /// In lower case: from its heading, the row below that, or a title. It may be anything, or nothing.
  std::string unitAt(std::size_t column) const;
  /// Those that hold a number in most rows.
  const std::vector<std::size_t>& numericColumns() const { return numeric_; }

  /// Calls `take` with each row's values in these columns. The others give a warning, and so does a total,
  /// which is left out.
  void read(std::span<const std::size_t> columns, const std::function<void(std::span<const double>)>& take);

  /// Its line is the row being read, and before that the first row.
  const TextFile& file() const { return file_; }
  Warnings warnings;

private:
  struct Line {
    std::string_view text;
    std::size_t number = 0;
  };

  /// With the further lines that a quoted cell takes.
  std::optional<Line> nextRow();
  bool isRemark(std::string_view line) const;
  bool takeUnits(const Line& line, const Words& fields, MeaningOf meaningOf);
  /// False unless it names a unit or has a number.
  bool takeTitle(const Line& line, const Words& fields, bool isFirst);
  void readPreamble(std::span<const Line> lines, MeaningOf meaningOf);
  bool isSummary(const Words& fields, std::span<const std::size_t> columns);
  void warnOfUnused(std::span<const std::size_t> columns);
  void chooseSeparator(std::span<const Line> lines);
  bool startsData(const Words& fields) const;
  bool isSpoiltRow(const Words& fields) const;
  bool takeHeader(const Line& line, MeaningOf meaningOf, bool isLast);
  void checkWidth(const Words& fields, std::size_t needed) const;
  template <class Visit>
  void forEachRow(const Visit& visit);

  TextFile file_;
  bool mayBeAirfoil_;
  Separator separator_ = Separator::Comma;
  std::vector<std::size_t> numeric_;
  std::size_t width_ = 0;
  Line header_;
  std::vector<std::string> headings_;
  std::vector<std::string_view> meanings_;
  Line firstRow_;
  /// The rows have labels, so that one like #1 is no comment.
  bool hasLabels_ = false;
  bool hasWarnedOfHash_ = false;
  /// From a row of their own, and from a title.
  std::vector<std::string> units_;
  std::string commonUnit_;
};

}  // namespace carreau
