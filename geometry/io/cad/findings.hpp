// How a failure in one record of a CAD file is caught, so that it costs nothing else. An `Entity` has a
// place(), which starts with "line ", and a label(), by which its file refers to it.
#pragma once

#include <carreau/io.hpp>

#include <algorithm>

namespace carreau::cad {

/// Something valid that Carreau's reader does not know, and Open CASCADE may.
class UnknownEntity : public InvalidArgument {
public:
  using InvalidArgument::InvalidArgument;
};

struct Fault {
  /// Starts with the line and the entity.
  std::string cause;
  bool unknownEntity = false;
};

/// Runs `work`. A cause that names no place gets that of `entity`.
template <class Entity, class Work>
std::optional<Fault> faultOf(const Entity& entity, const Work& work) {
  try {
    work();
    return std::nullopt;
  } catch (const InvalidArgument& error) {
    const std::string cause = error.what();
    return Fault{cause.starts_with("line ") ? cause : entity.place().append(": ").append(cause),
                 dynamic_cast<const UnknownEntity*>(&error) != nullptr};
  }
}

/// What a reader has to tell of a file, or of one of its parts.
struct Findings {
  /// `kind` is as in "face".
  template <class Entity>
  void lose(std::string_view kind, const Entity& entity, const Fault& fault) {
    lost.push_back({std::string(kind).append(" ").append(entity.label()), fault.cause});
    if (fault.unknownEntity && !unknownEntity) unknownEntity = fault.cause;
  }

  void append(Findings other) {
    std::ranges::move(other.warnings, std::back_inserter(warnings));
    std::ranges::move(other.lost, std::back_inserter(lost));
    if (!unknownEntity) unknownEntity = std::move(other.unknownEntity);
  }

  Warnings warnings;
  std::vector<UnreadFace> lost;
  /// The first cause that was an UnknownEntity.
  std::optional<std::string> unknownEntity;
};

/// Runs `work`, and notes the entity as lost if it fails.
template <class Entity, class Work>
bool attempt(std::string_view kind, const Entity& entity, Findings& findings, const Work& work) {
  const std::optional<Fault> fault = faultOf(entity, work);
  if (fault) findings.lose(kind, entity, *fault);
  return !fault;
}

struct Translation {
  /// Its model is empty if nothing could be read. Its messages do not name the file.
  ReadResult result;
  /// As in Findings.
  std::optional<std::string> unknownEntity;
};

}  // namespace carreau::cad
