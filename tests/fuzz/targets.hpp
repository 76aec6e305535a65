// What the fuzzers run on each input, and what must hold of the result.
#pragma once

#include <map>
#include <string>
#include <string_view>

namespace carreau::test {

/// Takes any bytes, and throws only if Carreau is at fault. Returns whether the input was accepted.
using FuzzTarget = bool (*)(std::string_view bytes);

/// By name, which is also that of the folder in samples/.
const std::map<std::string, FuzzTarget>& fuzzTargets();

}  // namespace carreau::test
