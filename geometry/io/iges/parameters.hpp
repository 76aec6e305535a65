// The free-format parameters of an entity, or of the global section (IGES 5.3, section 2.2.3).
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace carreau::iges {

struct Delimiters {
  char parameter = ',';
  char record = ';';
};

/// Numbered as in the standard: an entity's type is parameter 0. An empty one is 0 unless a default is given.
/// Every failure throws InvalidArgument.
class Parameters {
public:
  /// Reads up to the record delimiter. What follows that is a comment.
  Parameters(std::string_view text, Delimiters delimiters);

  std::size_t size() const { return values_.size(); }
  bool isGiven(std::size_t i) const;

  double real(std::size_t i) const { return reals(i, 1)[0]; }
  double realOr(std::size_t i, double otherwise) const { return isGiven(i) ? real(i) : otherwise; }
  std::span<const double> reals(std::size_t first, std::size_t count) const;
  std::int64_t integer(std::size_t i) const;
  /// A number of items that take at least `each` parameters apiece.
  std::size_t count(std::size_t i, std::size_t each = 1) const;
  /// Empty unless it is a string. In the file's own bytes.
  std::string_view text(std::size_t i) const;

private:
  /// A parameter that is no number.
  struct Word {
    std::size_t index = 0;
    std::string text;
    bool isString = false;
  };

  const Word* firstWordFrom(std::size_t i) const;
  std::size_t takeWord(std::string_view text, Delimiters delimiters);

  std::vector<double> values_;
  /// In order. Empty parameters are among them.
  std::vector<Word> words_;
};

}  // namespace carreau::iges
