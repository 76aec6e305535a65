// The syntax of ISO 10303-21, apart from its meaning. One pass finds where each record starts and what type
// it has. A record's values are parsed only when they are asked for, from any thread.
#pragma once

#include <carreau/error.hpp>

#include <atomic>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace carreau::step {

class Entity;
class ExchangeFile;

/// One parameter of a record. Asking for the wrong kind throws InvalidArgument, with the line and the entity.
class Value {
public:
  class Iterator;

  /// `$` or `*`.
  bool isOmitted() const { return *at_ == '$' || *at_ == '*'; }
  bool isReference() const { return *at_ == '#'; }
  bool isList() const { return *at_ == '('; }
  /// As in LENGTH_MEASURE(25.4). The other functions look through the type's name.
  bool isTyped() const;

  double real() const;
  std::int64_t integer() const;
  /// False for .F. alone, so that an unknown sense is the usual one.
  bool flag() const { return enumeration() != "F"; }
  std::string_view enumeration() const;
  /// In UTF-8. Empty if it is omitted.
  std::string text() const;
  Entity entity() const;

  /// Of a list. An omitted one is empty.
  Iterator begin() const;
  std::default_sentinel_t end() const { return {}; }
  Value operator[](std::size_t index) const;
  std::vector<double> reals() const;

private:
  friend class Entity;

  Value(const ExchangeFile& file, std::uint32_t record, const char* at)
      : file_(&file), record_(record), at_(at) {}

  Value untyped() const;
  [[noreturn]] void failAs(std::string_view expected) const;

  const ExchangeFile* file_;
  std::uint32_t record_;
  const char* at_;
};

class Value::Iterator {
public:
  explicit Iterator(const Value& first) : value_(first) {}

  const Value& operator*() const { return value_; }
  Iterator& operator++();
  bool operator==(std::default_sentinel_t /*end*/) const { return *value_.at_ == ')'; }

private:
  Value value_;
};

/// A record whose syntax is sound.
class Entity {
public:
  /// Its place among the file's records, which identifies it.
  std::uint32_t index() const { return index_; }
  std::uint64_t id() const;
  /// As in "#7".
  std::string label() const { return std::string("#").append(std::to_string(id())); }
  /// Empty for a complex instance.
  std::string_view type() const;
  /// For a complex instance, whether that is one of its parts.
  bool is(std::string_view name) const;

  /// A parameter of a simple instance.
  Value operator[](std::size_t position) const;
  /// A parameter that the type `owner` declares. A complex instance has it in that part; a simple one after
  /// the `inherited` parameters of the owner's supertypes.
  Value attribute(std::string_view owner, std::size_t inherited, std::size_t position) const;
  /// The lists of parameters: one, or one for each part.
  std::vector<Value> parameterLists() const;

  /// As in "line 12, #7".
  std::string place() const;
  /// Throws InvalidArgument with the place before the cause.
  [[noreturn]] void fail(std::string_view cause) const;

private:
  friend class ExchangeFile;
  friend class Value;

  Entity(const ExchangeFile& file, std::uint32_t index) : file_(&file), index_(index) {}

  const char* findPart(std::string_view name) const;

  const ExchangeFile* file_;
  std::uint32_t index_;
};

/// A statement of the data section that could not be parsed.
struct DamagedRecord {
  /// As in "line 12, #7".
  std::string place;
  std::string cause;
};

class ExchangeFile {
public:
  /// Throws InvalidArgument if the text is not STEP, or is cut short. A damaged record costs no other.
  explicit ExchangeFile(std::string text);
  ExchangeFile(const ExchangeFile&) = delete;
  ExchangeFile& operator=(const ExchangeFile&) = delete;

  std::size_t recordCount() const { return records_.size(); }
  /// None if the record is damaged.
  std::optional<Entity> record(std::uint32_t index) const;
  /// The instances of a type, complex ones too, in the file's order. Subtypes are not included.
  std::vector<Entity> all(std::string_view type) const;
  std::size_t count(std::string_view type) const;
  /// Those that nothing has referred to so far. The others have been named in the errors of their users.
  std::vector<DamagedRecord> unreportedDamage() const;
  /// Set once a name was neither ASCII, UTF-8 nor Western: the code page that was guessed for it.
  std::optional<std::string_view> guessedCodePage() const;

private:
  friend class Entity;
  friend class Value;
  class Indexer;

  struct Record {
    std::uint64_t id = 0;
    /// Of the parenthesis that opens its parameters, or its parts.
    std::uint32_t offset = 0;
    std::uint32_t type = 0;
  };
  struct Type {
    std::string_view name;
    std::vector<std::uint32_t> records;
  };
  struct Damage {
    std::uint32_t offset = 0;
    std::optional<std::uint64_t> id;
    std::string_view cause;
  };

  /// The types of a complex instance and of a damaged record.
  static constexpr std::uint32_t kComplex = 0;
  static constexpr std::uint32_t kDamaged = 1;
  static constexpr std::uint32_t kNoRecord = UINT32_MAX;

  void removeLineEnds();
  void indexIds();
  std::uint32_t find(std::uint64_t id) const;
  std::size_t lineAt(std::size_t offset) const;
  DamagedRecord describe(const Damage& damage) const;
  [[noreturn]] void failOnDamaged(std::uint32_t record) const;

  /// Without line ends, which mean nothing even inside a number, and with blanks for comments.
  std::string text_;
  /// Where in `text_` each line but the first starts.
  std::vector<std::uint32_t> lineStarts_;
  std::vector<Record> records_;
  std::vector<Type> types_{2};
  std::unordered_map<std::string_view, std::uint32_t> typeIndices_;
  /// By id if the ids are dense; else sorted by id.
  std::vector<std::uint32_t> byId_;
  bool idsAreDense_ = true;
  /// By offset.
  std::vector<Damage> damage_;
  mutable std::vector<std::atomic<bool>> damageReported_;
  mutable std::atomic<std::uint32_t> guessedCodePages_ = 0;
};

}  // namespace carreau::step
