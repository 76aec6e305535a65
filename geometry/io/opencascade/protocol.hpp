// What the library and the helper program, carreau-opencascade, say to each other.
//
// A request is a Task followed by a file's text. An answer is a Verdict followed by an archived ReadResult,
// or the cause of the failure.
#pragma once

#include <carreau/io.hpp>

#include <fmt/core.h>
#include <opencascade_build_facts.hpp>

namespace carreau::cad {

enum class Task : char { ReadStep, ReadIges, ReadBrep };

enum class Verdict : char { Done, BadInput };

/// Archives hold structures as they lie in memory, so both sides must be of one version. The sizes tell most
/// builds between two releases apart.
inline std::string helperGreeting() {
  return fmt::format("carreau-opencascade {} {} {} {} {} {} {} {} {}", kVersion, sizeof(ReadResult),
                     sizeof(Instance), sizeof(Part), sizeof(Body), sizeof(Face), sizeof(Trim), sizeof(Edge),
                     sizeof(Wire));
}

}  // namespace carreau::cad
