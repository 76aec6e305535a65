// Failures in the records of a STEP file.
#pragma once

#include "geometry/io/cad/findings.hpp"
#include "geometry/io/step/exchange_file.hpp"

namespace carreau::step {

using cad::attempt;
using cad::Fault;
using cad::faultOf;
using cad::Findings;
using cad::UnknownEntity;

/// Throws UnknownEntity if the type is one of the standard's, and InvalidArgument otherwise. `role` is what
/// was wanted, as in "a surface".
[[noreturn]] void refuseType(const Entity& entity, std::string_view role);

}  // namespace carreau::step
