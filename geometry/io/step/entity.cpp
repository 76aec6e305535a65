// Parses the parameters of a record that the index has found sound.
#include "geometry/io/cad/escaped_text.hpp"
#include "geometry/io/step/exchange_file.hpp"
#include "geometry/io/step/lexing.hpp"
#include "geometry/support/text.hpp"

#include <fmt/core.h>

#include <charconv>
#include <cmath>

namespace carreau::step {
namespace {

/// From a string's first apostrophe to its last.
const char* closingApostrophe(const char* at) {
  for (++at; *at != 0; ++at) {
    if (*at != '\'') continue;
    if (endsString(at)) return at;
    if (at[1] == '\'') ++at;
  }
  return at - 1;
}

/// The comma or the parenthesis that ends the value.
const char* endOfValue(const char* at) {
  for (std::size_t depth = 0;; ++at) {
    while (*at > ',') ++at;
    if (*at == '\'') at = closingApostrophe(at);
    if (*at == 0 || (depth == 0 && (*at == ',' || *at == ')'))) return at;
    if (*at == '(') ++depth;
    if (*at == ')') --depth;
  }
}

/// Calls `visit(name, parameters)` for each part of a complex instance until it returns true.
template <class Visit>
void forEachPart(const char* opening, const Visit& visit) {
  for (const char* at = skipBlanks(opening + 1); startsKeyword(*at);) {
    const std::string_view name(at, skipKeyword(at));
    at = skipBlanks(at + name.size());
    if (*at != '(' || visit(name, at)) return;
    while (*at == '(' || *at == ',') at = endOfValue(at + 1);
    if (*at == 0) return;
    at = skipBlanks(at + 1);
  }
}

}  // namespace

bool Value::isTyped() const {
  return startsKeyword(*at_) && *skipBlanks(skipKeyword(at_)) == '(';
}

Value Value::untyped() const {
  Value value = *this;
  while (value.isTyped()) value.at_ = skipBlanks(skipBlanks(skipKeyword(value.at_)) + 1);
  return value;
}

void Value::failAs(std::string_view expected) const {
  const std::string_view found = trimmed({at_, endOfValue(at_)});
  Entity(*file_, record_)
      .fail(fmt::format("{} stands where {} belongs", found.empty() ? "nothing" : excerpt(found), expected));
}

double Value::real() const {
  const char* start = untyped().at_;
  const char* const textEnd = file_->text_.data() + file_->text_.size();
  double value = 0;
  const auto [stop, error] = std::from_chars(start, textEnd, value);
  if (const char next = *skipBlanks(stop);
      error == std::errc() && (next == ',' || next == ')') && std::isfinite(value))
    return value;
  // A plus sign, Fortran's exponent, a number too small for a double, or the padding of a broken line.
  std::string word(start, endOfValue(start));
  std::erase_if(word, isBlank);
  if (const std::optional<double> other = toReal(word)) return *other;
  if (error == std::errc::result_out_of_range && word.find("E-") != std::string::npos) return 0;
  failAs("a number");
}

std::int64_t Value::integer() const {
  // Beyond it a double no longer holds every whole number.
  constexpr double kLargest = 0x1p53;
  const double value = real();
  if (value != std::trunc(value) || std::abs(value) > kLargest) failAs("a whole number");
  return static_cast<std::int64_t>(value);
}

std::string_view Value::enumeration() const {
  const char* start = untyped().at_;
  const char* stop = *start == '.' ? skipKeyword(start + 1) : start;
  if (*stop != '.' || stop == start) failAs("a word between dots");
  return {start + 1, stop};
}

std::string Value::text() const {
  const char* start = untyped().at_;
  if (isOmitted()) return "";
  if (*start != '\'') failAs("a string");
  cad::DecodedString decoded = cad::decodeString({start + 1, std::max(start + 1, closingApostrophe(start))});
  if (decoded.guessedCodePage) file_->guessedCodePages_ |= 1U << *decoded.guessedCodePage;
  return std::move(decoded.text);
}

Entity Value::entity() const {
  const char* start = untyped().at_;
  if (*start != '#') failAs("a reference");
  std::uint64_t id = 0;
  const auto [stop, error] = std::from_chars(start + 1, file_->text_.data() + file_->text_.size(), id);
  if (const char next = *skipBlanks(stop); error != std::errc() || (next != ',' && next != ')'))
    failAs("a reference");
  const std::uint32_t record = file_->find(id);
  if (record == ExchangeFile::kNoRecord)
    Entity(*file_, record_).fail(fmt::format("it refers to #{}, which the file lacks", id));
  if (file_->records_[record].type == ExchangeFile::kDamaged) file_->failOnDamaged(record);
  return {*file_, record};
}

Value::Iterator Value::begin() const {
  if (isOmitted()) return Iterator({*file_, record_, ")"});
  if (!isList()) failAs("a list");
  return Iterator({*file_, record_, skipBlanks(at_ + 1)});
}

Value::Iterator& Value::Iterator::operator++() {
  const char* stop = endOfValue(value_.at_);
  value_.at_ = *stop == ',' ? skipBlanks(stop + 1) : ")";
  return *this;
}

Value Value::operator[](std::size_t index) const {
  Iterator item = begin();
  for (std::size_t i = 0; i < index && item != end(); ++i) ++item;
  if (item == end())
    Entity(*file_, record_).fail(fmt::format("a list in it has fewer than {}", counted(index + 1, "value")));
  return *item;
}

std::vector<double> Value::reals() const {
  std::vector<double> values;
  for (const Value& item : *this) values.push_back(item.real());
  return values;
}

std::uint64_t Entity::id() const {
  return file_->records_[index_].id;
}

std::string_view Entity::type() const {
  return file_->types_[file_->records_[index_].type].name;
}

const char* Entity::findPart(std::string_view name) const {
  const char* found = nullptr;
  forEachPart(file_->text_.data() + file_->records_[index_].offset,
              [&](std::string_view part, const char* parameters) {
                if (part == name) found = parameters;
                return found != nullptr;
              });
  return found;
}

bool Entity::is(std::string_view name) const {
  const std::string_view own = type();
  return own.empty() ? findPart(name) != nullptr : own == name;
}

Value Entity::operator[](std::size_t position) const {
  if (!type().empty())
    return Value(*file_, index_, file_->text_.data() + file_->records_[index_].offset)[position];
  fail("a complex instance of these types is not known here");
}

Value Entity::attribute(std::string_view owner, std::size_t inherited, std::size_t position) const {
  if (!type().empty()) return (*this)[inherited + position];
  const char* parameters = findPart(owner);
  if (parameters == nullptr) fail(fmt::format("it lacks the part {}", owner));
  return Value(*file_, index_, parameters)[position];
}

std::vector<Value> Entity::parameterLists() const {
  const char* opening = file_->text_.data() + file_->records_[index_].offset;
  if (!type().empty()) return {Value(*file_, index_, opening)};
  std::vector<Value> lists;
  forEachPart(opening, [&](std::string_view, const char* parameters) {
    lists.push_back(Value(*file_, index_, parameters));
    return false;
  });
  return lists;
}

std::string Entity::place() const {
  return fmt::format("line {}, #{}", file_->lineAt(file_->records_[index_].offset), id());
}

void Entity::fail(std::string_view cause) const {
  throw InvalidArgument(fmt::format("{}: {}", place(), cause));
}

}  // namespace carreau::step
