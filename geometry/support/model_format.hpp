// Tells a model file's format from its name and its content.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace carreau {

enum class ModelFormat { Step, Iges, Brep, Obj, Patches, Svg };

/// STEP goes by content, and the others by extension, or else by content too. What is nothing else counts as
/// patches. Throws FileError, with advice, for a format that Carreau knows and does not read as a model.
ModelFormat formatOfFile(const std::filesystem::path& path);
/// The same, but by content first.
ModelFormat formatOfBytes(const std::filesystem::path& name, std::string_view bytes);

std::vector<std::string> modelExtensions();

}  // namespace carreau
