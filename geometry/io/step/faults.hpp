// How a failure in one record is caught, so that it costs nothing else.
#pragma once

#include "geometry/io/step/exchange_file.hpp"

#include <carreau/io.hpp>

namespace carreau::step {

/// Valid STEP that this reader does not know, and Open CASCADE may.
class UnknownEntity : public InvalidArgument {
public:
  using InvalidArgument::InvalidArgument;
};

/// Throws UnknownEntity if the type is one of the standard's, and InvalidArgument otherwise. `role` is what
/// was wanted, as in "a surface".
[[noreturn]] void refuseType(const Entity& entity, std::string_view role);

struct Fault {
  /// Starts with the line and the entity.
  std::string cause;
  bool unknownEntity = false;
};

/// Runs `work`. A cause that names no place gets that of `entity`.
template <class Work>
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
  void lose(std::string_view kind, const Entity& entity, const Fault& fault);
  void append(Findings other);

  Warnings warnings;
  std::vector<UnreadFace> lost;
  /// The first cause that was an UnknownEntity.
  std::optional<std::string> unknownEntity;
};

/// Runs `work`, and notes the entity as lost if it fails.
template <class Work>
bool attempt(std::string_view kind, const Entity& entity, Findings& findings, const Work& work) {
  const std::optional<Fault> fault = faultOf(entity, work);
  if (fault) findings.lose(kind, entity, *fault);
  return !fault;
}

}  // namespace carreau::step
