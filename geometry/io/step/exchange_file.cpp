#include "geometry/io/step/exchange_file.hpp"

#include "geometry/io/cad/escaped_text.hpp"
#include "geometry/io/step/lexing.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cstring>
#include <numeric>

namespace carreau::step {

/// Checks that each statement's strings end and its parentheses match, so that parsing never leaves its
/// record.
class ExchangeFile::Indexer {
public:
  explicit Indexer(ExchangeFile& file) : file_(file), at_(file.text_.data()), end_(at_ + file.text_.size()) {}

  void run() {
    constexpr std::string_view kLast = "END-ISO-10303-21";
    skipSpace();
    if (takeKeyword() != "ISO-10303-21")
      throw InvalidArgument("this is not a STEP file: it lacks 'ISO-10303-21'");
    scanStatement();
    // A header says nothing that is needed, so its faults are passed over.
    bool inData = false;
    for (skipSpace(); at_ < end_; skipSpace()) {
      const char* start = at_;
      if (*at_ == '#') {
        takeRecord();
        inData = true;
        continue;
      }
      const std::string_view keyword = takeKeyword();
      if (keyword == kLast) return;
      const bool isEmpty = *start == ';';
      if (*at_ == '#' && keyword.empty()) continue;
      scanStatement();
      if (keyword == "DATA" || keyword == "ENDSEC")
        inData = keyword == "DATA";
      else if (inData && !isEmpty)
        file_.damage_.push_back(
            {offsetOf(start), std::nullopt, "it does not start with a number such as #12"});
    }
    throw InvalidArgument(fmt::format("the file is cut short: it stops on line {} without '{}'",
                                      file_.lineAt(file_.text_.size()), kLast));
  }

private:
  std::uint32_t offsetOf(const char* at) const { return static_cast<std::uint32_t>(at - file_.text_.data()); }

  void blankComment() {
    const std::size_t close = std::string_view(at_, end_).find("*/", 2);
    char* after = close == std::string_view::npos ? end_ : at_ + close + 2;
    std::fill(at_, after, ' ');
    at_ = after;
  }

  void skipSpace() {
    for (at_ = skipBlanks(at_); at_[0] == '/' && at_[1] == '*'; at_ = skipBlanks(at_)) blankComment();
  }

  /// Puts it in upper case.
  std::string_view takeKeyword() {
    char* start = at_;
    for (; continuesKeyword(*at_); ++at_)
      if (*at_ >= 'a') *at_ = static_cast<char>(*at_ - 'a' + 'A');
    return {start, at_};
  }

  /// If the text before this equals sign is a record's number, where that starts.
  char* numberBefore(char* equals, const char* limit) const {
    char* at = equals;
    while (at > limit && isBlank(at[-1])) --at;
    const char* digitsEnd = at;
    while (at > limit && isDigit(at[-1])) --at;
    return at < digitsEnd && at > limit && at[-1] == '#' ? at - 1 : nullptr;
  }

  /// A string that lacks its end would swallow the file, so a line that starts a new record ends it.
  bool startsRecordOnNewLine(const char* semicolon) const {
    const char* hash = skipBlanks(semicolon + 1);
    if (*hash != '#' || !isDigit(hash[1])) return false;
    const char* at = hash + 1;
    while (isDigit(*at)) ++at;
    at = skipBlanks(at);
    if (*at != '=' || *skipBlanks(skipKeyword(skipBlanks(at + 1))) != '(') return false;
    return file_.lineAt(offsetOf(semicolon)) != file_.lineAt(offsetOf(hash));
  }

  /// False if it has no end.
  bool scanString() {
    for (++at_; at_ < end_; ++at_) {
      if (*at_ == '\'' && endsString(at_)) return ++at_, true;
      if (*at_ == '\'' && at_[1] == '\'') ++at_;
      if (*at_ == 0) *at_ = ' ';
      if (*at_ == ';' && startsRecordOnNewLine(at_)) return ++at_, false;
    }
    return false;
  }

  /// Goes past the statement's end, and returns what is wrong with it, or nothing. With `parts`, the keywords
  /// inside its outermost parentheses are noted there.
  std::string_view scanStatement(std::vector<std::string_view>* parts = nullptr) {
    static constexpr auto kMatters = [] {
      std::array<bool, 256> table{};
      for (const unsigned char c : std::string_view("()';/=\0", 7)) table[c] = true;
      return table;
    }();
    const char* start = at_;
    std::string_view fault;
    for (std::ptrdiff_t depth = 0; at_ < end_;) {
      if (parts != nullptr && depth == 1) {
        skipSpace();
        if (startsKeyword(*at_)) parts->push_back(takeKeyword());
      }
      while (!kMatters[static_cast<unsigned char>(*at_)]) ++at_;
      switch (*at_) {
        case '(':
          ++depth;
          break;
        case ')':
          if (--depth < 0) fault = "its parentheses do not match";
          break;
        case '\'':
          if (!scanString()) return "a string in it has no end";
          continue;
        case '/':
          if (at_[1] != '*') break;
          blankComment();
          continue;
        case ';':
          return ++at_, depth == 0 ? fault : "its parentheses do not match";
        case '=':
          if (char* next = numberBefore(at_, start)) return at_ = next, "it lacks its semicolon";
          [[fallthrough]];
        default:
          fault = "it holds a stray character";
          if (at_ == end_) return fault;
      }
      ++at_;
    }
    return "it has no end";
  }

  std::uint32_t typeIndex(std::string_view name) {
    if (name == file_.types_[lastType_].name) return lastType_;
    const auto [entry, isNew] =
        file_.typeIndices_.try_emplace(name, static_cast<std::uint32_t>(file_.types_.size()));
    if (isNew) file_.types_.push_back({name});
    return lastType_ = entry->second;
  }

  void takeRecord() {
    const char* start = at_;
    std::uint64_t id = 0;
    const auto [digitsEnd, error] = std::from_chars(++at_, end_, id);
    at_ += digitsEnd - at_;
    skipSpace();
    if (error != std::errc() || *at_ != '=') {
      scanStatement();
      file_.damage_.push_back(
          {offsetOf(start), std::nullopt, "it does not start with a number and an equals sign"});
      return;
    }
    ++at_;
    skipSpace();
    const std::string_view keyword = takeKeyword();
    skipSpace();
    const std::uint32_t offset = offsetOf(at_);
    const bool opens = *at_ == '(';
    parts_.clear();
    std::string_view fault = scanStatement(keyword.empty() ? &parts_ : nullptr);
    if (fault.empty() && !opens) fault = "it has no parameters";
    if (!fault.empty()) {
      file_.damage_.push_back({offsetOf(start), id, fault});
      file_.records_.push_back({id, offsetOf(start), kDamaged});
      return;
    }
    const auto index = static_cast<std::uint32_t>(file_.records_.size());
    file_.records_.push_back({id, offset, keyword.empty() ? kComplex : typeIndex(keyword)});
    if (!keyword.empty()) file_.types_[lastType_].records.push_back(index);
    for (const std::string_view part : parts_) file_.types_[typeIndex(part)].records.push_back(index);
  }

  ExchangeFile& file_;
  char* at_;
  char* end_;
  std::uint32_t lastType_ = kComplex;
  std::vector<std::string_view> parts_;
};

ExchangeFile::ExchangeFile(std::string text) : text_(std::move(text)) {
  if (text_.size() >= UINT32_MAX) throw InvalidArgument("a STEP file may hold at most 4 GiB as UTF-8");
  removeLineEnds();
  records_.reserve(lineStarts_.size());
  Indexer(*this).run();
  indexIds();
  damageReported_ = std::vector<std::atomic<bool>>(damage_.size());
}

void ExchangeFile::removeLineEnds() {
  char* const start = text_.data();
  const char* const end = start + text_.size();
  const auto next = [&](const char* from, char c) {
    const void* found = std::memchr(from, c, end - from);
    return found != nullptr ? static_cast<const char*>(found) : end;
  };
  char* out = start;
  const char* feed = next(start, '\n');
  const char* carriage = next(start, '\r');
  for (const char* line = start;;) {
    if (feed < line) feed = next(line, '\n');
    if (carriage < line) carriage = next(line, '\r');
    const char* stop = std::min(feed, carriage);
    std::memmove(out, line, stop - line);
    out += stop - line;
    if (stop == end) break;
    lineStarts_.push_back(static_cast<std::uint32_t>(out - start));
    line = stop + (stop == carriage && feed == stop + 1 && feed != end ? 2 : 1);
  }
  text_.resize(out - start);
}

void ExchangeFile::indexIds() {
  // A table by id may be this much larger than the file needs.
  constexpr std::size_t kMostSparse = 8;
  const std::uint64_t largest = records_.empty() ? 0 : std::ranges::max(records_, {}, &Record::id).id;
  idsAreDense_ = largest / kMostSparse <= records_.size();
  const auto noteRepeat = [&](std::uint32_t record) {
    if (records_[record].type != kDamaged)
      damage_.push_back(
          {records_[record].offset, records_[record].id, "an earlier record has the same number"});
  };
  if (idsAreDense_) {
    byId_.assign(largest + 1, kNoRecord);
    for (std::uint32_t record = 0; record < records_.size(); ++record)
      if (std::uint32_t& slot = byId_[records_[record].id]; slot == kNoRecord)
        slot = record;
      else
        noteRepeat(record);
  } else {
    byId_.resize(records_.size());
    std::iota(byId_.begin(), byId_.end(), 0);
    std::ranges::stable_sort(byId_, {}, [&](std::uint32_t record) { return records_[record].id; });
    for (std::size_t i = 1; i < byId_.size(); ++i)
      if (records_[byId_[i]].id == records_[byId_[i - 1]].id) noteRepeat(byId_[i]);
  }
  std::ranges::sort(damage_, {}, &Damage::offset);
}

std::uint32_t ExchangeFile::find(std::uint64_t id) const {
  if (idsAreDense_) return id < byId_.size() ? byId_[id] : kNoRecord;
  const auto found =
      std::ranges::lower_bound(byId_, id, {}, [&](std::uint32_t record) { return records_[record].id; });
  return found != byId_.end() && records_[*found].id == id ? *found : kNoRecord;
}

std::size_t ExchangeFile::lineAt(std::size_t offset) const {
  return std::ranges::upper_bound(lineStarts_, offset) - lineStarts_.begin() + 1;
}

std::optional<Entity> ExchangeFile::record(std::uint32_t index) const {
  return records_[index].type == kDamaged ? std::nullopt : std::optional(Entity(*this, index));
}

std::vector<Entity> ExchangeFile::all(std::string_view type) const {
  std::vector<Entity> entities;
  if (const auto entry = typeIndices_.find(type); entry != typeIndices_.end())
    for (const std::uint32_t record : types_[entry->second].records)
      entities.push_back(Entity(*this, record));
  return entities;
}

std::size_t ExchangeFile::count(std::string_view type) const {
  const auto entry = typeIndices_.find(type);
  return entry != typeIndices_.end() ? types_[entry->second].records.size() : 0;
}

DamagedRecord ExchangeFile::describe(const Damage& damage) const {
  const std::size_t line = lineAt(damage.offset);
  return {damage.id ? fmt::format("line {}, #{}", line, *damage.id) : fmt::format("line {}", line),
          std::string(damage.cause)};
}

void ExchangeFile::failOnDamaged(std::uint32_t record) const {
  const auto damage = std::ranges::lower_bound(damage_, records_[record].offset, {}, &Damage::offset);
  damageReported_[damage - damage_.begin()] = true;
  const auto [place, cause] = describe(*damage);
  throw InvalidArgument(fmt::format("{}: {}", place, cause));
}

std::vector<DamagedRecord> ExchangeFile::unreportedDamage() const {
  std::vector<DamagedRecord> records;
  for (std::size_t i = 0; i < damage_.size(); ++i)
    if (!damageReported_[i]) records.push_back(describe(damage_[i]));
  return records;
}

std::optional<std::string_view> ExchangeFile::guessedCodePage() const {
  if (guessedCodePages_ == 0) return std::nullopt;
  return cad::kGuessedCodePages[std::countr_zero(guessedCodePages_.load())];
}

}  // namespace carreau::step
