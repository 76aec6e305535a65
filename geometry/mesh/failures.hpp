#pragma once

#include <carreau/mesh.hpp>

namespace carreau {

/// A sentence for each face and each promise that the mesh fails. Faces go by their places in
/// Model::objects().
std::vector<std::string> describeFailures(const Model& model, const Mesh& mesh);

}  // namespace carreau
