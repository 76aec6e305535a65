// A ReadResult as bytes, for its way from the helper program. They are never stored.
#pragma once

#include <carreau/io.hpp>

namespace carreau::cad {

void appendResult(const ReadResult& result, std::string& bytes);

/// Throws InvalidArgument if the bytes are damaged.
ReadResult resultFrom(std::string_view bytes);

}  // namespace carreau::cad
