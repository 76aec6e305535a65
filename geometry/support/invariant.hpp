// Checks of Carreau's own work. They run when CARREAU_CHECK_INVARIANTS is set in the environment, as it is
// for the tests and the fuzzers, so one build serves both users and tests.
#pragma once

#include <carreau/error.hpp>

#include <cstdlib>
#include <string>
#include <string_view>

namespace carreau {

inline bool checksInvariants() {
  static const bool checks = std::getenv("CARREAU_CHECK_INVARIANTS") != nullptr;
  return checks;
}

inline constexpr std::string_view kInternalErrorPrefix =
    "internal error in Carreau, not a fault of the input: ";

/// The message for a failure that no input should be able to cause.
inline std::string internalErrorMessage(std::string_view what) {
  return std::string(what.starts_with(kInternalErrorPrefix) ? "" : kInternalErrorPrefix).append(what);
}

[[noreturn]] inline void failInvariant(std::string_view condition, std::string_view function) {
  throw InternalError(internalErrorMessage(std::string(function).append(" expected ").append(condition)));
}

}  // namespace carreau

/// Throws InternalError if invariants are checked and the condition is false. Otherwise it is not evaluated.
#define CARREAU_INVARIANT(...)                                                                        \
  (::carreau::checksInvariants() && !(__VA_ARGS__) ? ::carreau::failInvariant(#__VA_ARGS__, __func__) \
                                                   : void())
