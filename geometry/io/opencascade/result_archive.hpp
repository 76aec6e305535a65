// A ReadResult or a Model as bytes, for its way from or to the helper program. They are never stored.
#pragma once

#include <carreau/io.hpp>

namespace carreau::cad {

void appendResult(const ReadResult& result, std::string& bytes);
void appendModel(const Model& model, std::string& bytes);

/// These throw InvalidArgument if the bytes are damaged.
ReadResult resultFrom(std::string_view bytes);
Model modelFrom(std::string_view bytes);

}  // namespace carreau::cad
