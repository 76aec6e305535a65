// Tells a model file's format from its name and its content.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace carreau {

enum class ModelFormat { Step, Iges, Brep, Obj, Patches };

/// Throws FileError, with advice, for the extension of a format that Carreau knows and does not read.
std::optional<ModelFormat> formatByExtension(const std::filesystem::path& path);
/// The same by content. What is nothing else counts as patches.
ModelFormat formatByContent(const std::filesystem::path& name, std::string_view bytes);

std::vector<std::string> modelExtensions();

}  // namespace carreau
