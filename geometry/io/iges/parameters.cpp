#include "geometry/io/iges/parameters.hpp"

#include "geometry/support/text.hpp"

#include <carreau/error.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>

namespace carreau::iges {
namespace {

std::size_t pastBlanks(std::string_view text, std::size_t at) {
  while (at < text.size() && text[at] == ' ') ++at;
  return at;
}

bool endsField(std::string_view text, std::size_t at, Delimiters delimiters) {
  return at >= text.size() || text[at] == delimiters.parameter || text[at] == delimiters.record;
}

std::size_t nextDelimiter(std::string_view text, std::size_t at, Delimiters delimiters) {
  while (!endsField(text, at, delimiters)) ++at;
  return std::min(at, text.size());
}

/// Where a string of `count` characters ends. They should be bytes, but an editor that has saved the file as
/// UTF-8 has made some longer, and a person who has changed the text may have left the count.
std::size_t stringEnd(std::string_view text, std::size_t count, Delimiters delimiters) {
  if (count <= text.size() && endsField(text, pastBlanks(text, count), delimiters)) return count;
  std::size_t end = 0;
  for (std::size_t taken = 0; taken < count && end < text.size(); ++taken) do
      ++end;
    while (end < text.size() && (text[end] & 0xC0) == 0x80);
  const bool fits = end < text.size() && endsField(text, pastBlanks(text, end), delimiters);
  return fits ? end : nextDelimiter(text, 0, delimiters);
}

}  // namespace

Parameters::Parameters(std::string_view text, Delimiters delimiters) {
  // Numbers with many digits take about this much.
  constexpr std::size_t kUsualWidth = 6;
  values_.reserve(text.size() / kUsualWidth);
  for (std::size_t at = pastBlanks(text, 0); at < text.size(); at = pastBlanks(text, at + 1)) {
    double value = 0;
    const auto [stop, error] = std::from_chars(text.data() + at, text.data() + text.size(), value);
    const std::size_t end = pastBlanks(text, stop - text.data());
    if (error == std::errc{} && std::isfinite(value) && endsField(text, end, delimiters)) {
      values_.push_back(value);
      at = end;
    } else {
      at = pastBlanks(text, at + takeWord(text.substr(at), delimiters));
    }
    if (at < text.size() && text[at] == delimiters.record) break;
  }
}

std::size_t Parameters::takeWord(std::string_view text, Delimiters delimiters) {
  std::size_t count = 0;
  const auto [stop, error] = std::from_chars(text.data(), text.data() + text.size(), count);
  if (const std::size_t start = stop - text.data() + 1;
      error == std::errc{} && start <= text.size() && (*stop == 'H' || *stop == 'h')) {
    const std::size_t length = stringEnd(text.substr(start), count, delimiters);
    words_.push_back({values_.size(), std::string(text.substr(start, length)), true});
    values_.push_back(0);
    return start + length;
  }
  const std::size_t end = nextDelimiter(text, 0, delimiters);
  const std::string_view word = trimmed(text.substr(0, end));
  const std::optional<double> value = toReal(word);
  if (!value) words_.push_back({values_.size(), std::string(word)});
  values_.push_back(value.value_or(0));
  return end;
}

const Parameters::Word* Parameters::firstWordFrom(std::size_t i) const {
  return std::to_address(std::ranges::lower_bound(words_, i, {}, &Word::index));
}

bool Parameters::isGiven(std::size_t i) const {
  const Word* word = firstWordFrom(i);
  return i < size() && (word == std::to_address(words_.end()) || word->index != i || !word->text.empty());
}

std::span<const double> Parameters::reals(std::size_t first, std::size_t count) const {
  if (first > size() || count > size() - first)
    throw InvalidArgument(fmt::format("it has {}, and needs at least {}",
                                      counted(std::max<std::size_t>(size(), 1) - 1, "parameter"),
                                      first + count - 1));
  for (const Word* word = firstWordFrom(first);
       word != std::to_address(words_.end()) && word->index < first + count; ++word)
    if (!word->text.empty())
      throw InvalidArgument(fmt::format("parameter {} is {}, and must be a finite number", word->index,
                                        excerpt(printable(word->text))));
  return std::span(values_).subspan(first, count);
}

std::int64_t Parameters::integer(std::size_t i) const {
  const double value = real(i);
  if (value != std::trunc(value) || std::abs(value) > 0x1p53)
    throw InvalidArgument(fmt::format("parameter {} is {}, and must be a whole number", i, value));
  return static_cast<std::int64_t>(value);
}

std::size_t Parameters::count(std::size_t i, std::size_t each) const {
  const std::int64_t value = integer(i);
  if (value < 0 || static_cast<std::size_t>(value) > size() / each)
    throw InvalidArgument(fmt::format("parameter {} is a count of {}, which does not match its {}", i, value,
                                      counted(size() - 1, "parameter")));
  return static_cast<std::size_t>(value);
}

std::string_view Parameters::text(std::size_t i) const {
  const Word* word = firstWordFrom(i);
  return word != std::to_address(words_.end()) && word->index == i && word->isString
             ? std::string_view(word->text)
             : "";
}

}  // namespace carreau::iges
