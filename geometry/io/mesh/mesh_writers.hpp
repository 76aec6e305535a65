// The writers of triangle meshes, one for each format.
#pragma once

#include "geometry/support/length_units.hpp"
#include "geometry/support/output_file.hpp"

#include <carreau/io.hpp>

#include <deque>

namespace carreau {

/// For what has no colour, in a format that needs one.
inline constexpr Color kPlainColor{0.8F, 0.8F, 0.8F};

/// A mesh on its way into a file.
struct MeshOutput {
  MeshOutput(const Model& meshed, const Mesh& itsMesh, const MeshWriteOptions& options,
             std::deque<OutputFile>& pending);

  /// The unit's name in the plural, as in "millimetres"; empty if there is none.
  std::string_view unitInWords() const;

  const Model& model;
  const Mesh& mesh;
  MeshWriteOptions asked;
  /// Of the file's numbers.
  std::optional<LengthUnit> unit;
  Mat4 fileFromWorld{1};
  /// The model's, leading into the file's coordinates.
  std::vector<Placement> placements;
  /// All that are committed together. A writer may add one that goes with its own.
  std::deque<OutputFile>& files;
};

/// Whether the mesh has the model's parts, faces and wires.
bool isMeshOf(const Model& model, const Mesh& mesh);

/// Whether anything placed has a colour.
bool hasColors(const Model& model);

Warnings writeStl(OutputFile& file, const MeshOutput& output);
Warnings writeObjMesh(OutputFile& file, const MeshOutput& output);
Warnings writePly(OutputFile& file, const MeshOutput& output);
Warnings writeThreeMf(OutputFile& file, const MeshOutput& output);
Warnings writeGlb(OutputFile& file, const MeshOutput& output);

}  // namespace carreau
