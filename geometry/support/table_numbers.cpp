#include "geometry/support/table_numbers.hpp"

#include "geometry/support/text.hpp"

#include <algorithm>

namespace carreau {
namespace {

constexpr std::string_view kDigits = "0123456789";
constexpr std::string_view kDecimalMarks = ".,";

/// One to three digits without a leading zero, then groups of three, and then nothing or decimals.
bool isGroupedBy(std::string_view field, char mark) {
  const std::size_t start = field.find_first_of(kDigits);
  const std::size_t first = field.find(mark);
  if (first == std::string_view::npos || start >= first || first - start > 3 || field[start] == '0')
    return false;
  if (field.find_first_not_of(kDigits, start) != first) return false;
  for (field.remove_prefix(first); field.starts_with(mark); field.remove_prefix(4))
    if (std::min(field.find_first_not_of(kDigits, 1), field.size()) != 4) return false;
  return field.empty() || (kDecimalMarks.find(field.front()) != std::string_view::npos &&
                           field.find(mark) == std::string_view::npos);
}

/// The mark that can only be one of thousands in this field.
std::optional<char> certainGroupMark(std::string_view field) {
  const auto marks = std::ranges::count(field, '.') + std::ranges::count(field, ',');
  for (const char mark : {' ', '\'', '.', ','})
    if ((marks > 1 || mark == ' ' || mark == '\'') && isGroupedBy(field, mark)) return mark;
  return {};
}

std::optional<double> readWith(std::string_view field, std::optional<char> groupMark) {
  std::string plain(field);
  if (groupMark) std::erase(plain, *groupMark);
  std::ranges::replace(plain, ',', '.');
  return plain.ends_with('.') && field.ends_with(',') ? std::nullopt : toReal(plain);
}

}  // namespace

bool isTableNumber(std::string_view field, bool spaced) {
  const std::optional<char> groupMark = certainGroupMark(field);
  return (spaced || groupMark != ' ') && readWith(field, groupMark);
}

bool looksLikeNumber(std::string_view field) {
  constexpr std::array kMissing{"", "nan", "na", "n/a", "inf", "infinity", "null", "none", "?"};
  if (std::ranges::find(kMissing, lowerCase(field)) != kMissing.end()) return true;
  const auto digits = std::ranges::count_if(field, [](char c) { return '0' <= c && c <= '9'; });
  const auto letters = std::ranges::count_if(lowerCase(field), [](char c) { return 'a' <= c && c <= 'z'; });
  return field.find_first_of("+-.#0123456789") == 0 ? letters <= 3 || field.front() == '#'
                                                    : digits > 0 && letters <= 1;
}

void NumberConvention::learn(std::string_view field) {
  const std::optional<char> groupMark = certainGroupMark(field);
  hasWholeNumbers_ = hasWholeNumbers_ || field.find_first_of(kDecimalMarks) == std::string_view::npos;
  for (const int i : {0, 1}) {
    const char mark = kDecimalMarks[i];
    if (field.find(mark) == std::string_view::npos) continue;
    Evidence& evidence = marks_[i];
    (groupMark == mark                        ? evidence.thousands
     : !groupMark && isGroupedBy(field, mark) ? evidence.ambiguous
                                              : evidence.decimal) = true;
  }
}

std::optional<double> NumberConvention::read(std::string_view field) const {
  if (const std::optional<char> groupMark = certainGroupMark(field)) return readWith(field, groupMark);
  for (const int i : {0, 1}) {
    if (!isGroupedBy(field, kDecimalMarks[i])) continue;
    const Evidence& own = marks_[i];
    const Evidence& other = marks_[1 - i];
    if (own.thousands) return own.decimal ? std::nullopt : readWith(field, kDecimalMarks[i]);
    if (own.decimal || other.thousands) break;
    if (other.decimal || other.ambiguous || (i == 1 && hasWholeNumbers_ && !prefersDecimalComma_)) return {};
  }
  return readWith(field, {});
}

}  // namespace carreau
