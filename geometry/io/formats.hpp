// Each format's reader and writer. A new one is declared here and listed in the tables of io.cpp.
#pragma once

#include "geometry/support/output_file.hpp"

#include <carreau/io.hpp>

namespace carreau {

ReadResult readObj(const std::filesystem::path& path);
ReadResult readPatches(const std::filesystem::path& path);

/// For what has no colour, in a format that needs one.
inline constexpr Color kPlainColor{0.8F, 0.8F, 0.8F};

// Writers throw InvalidArgument for what their format cannot hold. The caller adds the file's name to that
// and to the warnings, and commits the file.
Warnings writeObj(OutputFile& file, const Model& model);
Warnings writeBpt(OutputFile& file, const Model& model);
Warnings writeStl(OutputFile& file, const Model& model, const Mesh& mesh);
Warnings writeObjMesh(OutputFile& file, const Model& model, const Mesh& mesh);
Warnings writePly(OutputFile& file, const Model& model, const Mesh& mesh);
Warnings writeThreeMf(OutputFile& file, const Model& model, const Mesh& mesh);
Warnings writeGlb(OutputFile& file, const Model& model, const Mesh& mesh);

/// Whether the extension is that of a format that can hold curves.
bool isCurveFormat(const std::filesystem::path& path);

/// The extensions that writeMesh and writeModel take, without their dots.
std::vector<std::string> meshFormatNames();
std::vector<std::string> splineFormatNames();

/// Adds a warning for each face that could not be read.
void warnOfUnreadFaces(const std::filesystem::path& path, ReadResult& result);

}  // namespace carreau
