// The writers of triangle meshes, one for each format.
#pragma once

#include "geometry/support/output_file.hpp"

#include <carreau/io.hpp>

namespace carreau {

/// For what has no colour, in a format that needs one.
inline constexpr Color kPlainColor{0.8F, 0.8F, 0.8F};

Warnings writeStl(OutputFile& file, const Model& model, const Mesh& mesh);
Warnings writeObjMesh(OutputFile& file, const Model& model, const Mesh& mesh);
Warnings writePly(OutputFile& file, const Model& model, const Mesh& mesh);
Warnings writeThreeMf(OutputFile& file, const Model& model, const Mesh& mesh);
Warnings writeGlb(OutputFile& file, const Model& model, const Mesh& mesh);

}  // namespace carreau
