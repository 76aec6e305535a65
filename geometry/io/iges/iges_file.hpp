// The syntax of an IGES file. Its directory is read at once, and an entity's parameters when they are asked
// for.
#pragma once

#include "geometry/io/iges/entity_types.hpp"
#include "geometry/io/iges/parameters.hpp"
#include "geometry/io/iges/records.hpp"

#include <carreau/io.hpp>

#include <map>
#include <mutex>
#include <set>

namespace carreau::iges {

class IgesFile;

/// The fields of a directory entry that bear on shapes.
struct DirectoryEntry {
  Type type = Type::Null;
  int form = 0;
  /// As they are written: pointers, or a colour's number.
  std::int64_t matrix = 0;
  std::int64_t color = 0;
  bool blanked = false;
  /// It is marked as existing only for another entity's sake.
  bool dependent = false;
  /// It is marked as annotation, or as a curve in a surface's parameters.
  bool auxiliary = false;
  /// Its members keep their own attributes.
  bool defers = false;
  /// Its parameter records, from 0.
  std::size_t firstRecord = 0;
  std::size_t endRecord = 0;
  /// A field is no number.
  bool damaged = false;
};

/// Every failure throws InvalidArgument.
class Entity {
public:
  Entity(const IgesFile& file, std::size_t index) : file_(&file), index_(index) {}

  std::size_t index() const { return index_; }
  const DirectoryEntry& entry() const;
  Type type() const { return entry().type; }
  int form() const { return entry().form; }
  Parameters parameters() const;

  /// The entity that `pointer`, one of this one's, refers to.
  Entity follow(std::int64_t pointer) const;
  /// The same for one that must have this type. `role` is as in "a loop".
  Entity follow(std::int64_t pointer, Type type, std::string_view role) const;

  /// Its own, in the file's unit. One that is a rotation but for the file's rounding is made exactly that.
  Mat4 matrix() const;
  /// For an entity that is a matrix, with those that it refers to.
  Mat4 asMatrix() const;
  std::optional<Color> color() const;
  /// Its name property, or else its label. In UTF-8.
  std::string name() const;

  /// As in "D7".
  std::string label() const;
  /// As in "line 12, entity 128 at D7".
  std::string place() const;
  [[noreturn]] void fail(std::string_view cause) const;
  [[noreturn]] void refuseAs(std::string_view role) const;
  /// Notes something that is worth a warning. Any thread may call it.
  void remark(std::string text) const;

  /// Calls `read` with the parameters, and puts this entity's place before a cause that has none.
  template <class Read>
  auto read(const Read& read) const try {
    return read(parameters());
  } catch (const InvalidArgument& error) {
    if (std::string_view(error.what()).starts_with("line ")) throw;
    fail(error.what());
  }

private:
  const IgesFile* file_;
  std::size_t index_;
};

class IgesFile {
public:
  /// Throws InvalidArgument if the records or the unit cannot be made out.
  explicit IgesFile(std::string bytes);
  IgesFile(const IgesFile&) = delete;
  IgesFile& operator=(const IgesFile&) = delete;

  std::size_t size() const { return entries_.size(); }
  Entity operator[](std::size_t index) const { return {*this, index}; }

  /// The length of the file's unit.
  double millimetres() const { return millimetres_; }
  /// The least distance that the file claims to mean, in millimetres.
  double resolution() const { return resolution_; }
  /// About the global section, and each kind of remark with its first entity.
  Warnings warnings() const;

private:
  friend class Entity;

  void readGlobalSection();
  void readUnit(const Parameters& global);
  void readDirectory();
  void findParameters();

  std::string text_;
  Sections sections_;
  Delimiters delimiters_;
  std::vector<DirectoryEntry> entries_;
  bool hasNameProperties_ = false;
  double millimetres_ = 1;
  double resolution_ = 0;
  Warnings warnings_;
  mutable std::mutex remarksMutex_;
  mutable std::map<std::string, std::set<std::size_t>> remarks_;
};

inline const DirectoryEntry& Entity::entry() const {
  return file_->entries_[index_];
}

/// In UTF-8, and without blanks at its ends.
std::string decodedName(std::string_view raw);

}  // namespace carreau::iges
