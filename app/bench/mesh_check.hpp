// Checks a back end's mesh against the reference back end's, so that `bench` gives no speed for a wrong one.
#pragma once

#include <carreau/mesh.hpp>

namespace carreau::app {

/// What is wrong with `mesh`; empty if nothing is. Both are meshes of `model` with the same options. Rounding
/// can tip the mesher's choices, so they may differ in their triangles and in their numbers of vertices, but
/// each must lie as near the other as the tolerance implies. Only the reference's own figures are trusted.
std::string meshFault(const Model& model, const Mesh& mesh, const Mesh& reference);

}  // namespace carreau::app
