// What is known of the file formats as a whole.
#pragma once

#include <carreau/io.hpp>

namespace carreau {

/// Whether the extension is that of a format that can hold curves.
bool isCurveFormat(const std::filesystem::path& path);

/// The extensions that writeMesh and writeModel take, without their dots.
std::vector<std::string> meshFormatNames();
std::vector<std::string> splineFormatNames();

/// Adds a warning for each face that could not be read.
void warnOfUnreadFaces(const std::filesystem::path& path, ReadResult& result);

}  // namespace carreau
