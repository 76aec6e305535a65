// What must hold of every mesh that a fuzz target makes.
#pragma once

#include <carreau/mesh.hpp>

#include <stdexcept>

namespace carreau::test {

inline void require(bool holds, const char* what) {
  if (!holds) throw std::logic_error(what);
}

/// None if the mesher refuses the work.
std::optional<Mesh> checkedMesh(const Model& model, const MeshOptions& options);

}  // namespace carreau::test
