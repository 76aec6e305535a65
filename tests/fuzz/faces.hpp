// The fuzz target for the face builder.
#pragma once

#include <string_view>

namespace carreau::test {

/// Rolls a surface and loops of edges in space, which may lie on it or not, and builds and meshes the face.
bool buildAndMeshFaces(std::string_view bytes);

}  // namespace carreau::test
