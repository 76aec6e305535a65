#include "geometry/support/model_format.hpp"

#include "geometry/support/file_content.hpp"
#include "geometry/support/text.hpp"
#include "geometry/support/unpack.hpp"

#include <carreau/error.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace carreau {
namespace {

constexpr std::array<std::pair<std::string_view, ModelFormat>, 11> kModelExtensions{
    {{".step", ModelFormat::Step},
     {".stp", ModelFormat::Step},
     {".p21", ModelFormat::Step},
     {".stpz", ModelFormat::Step},
     {".iges", ModelFormat::Iges},
     {".igs", ModelFormat::Iges},
     {".brep", ModelFormat::Brep},
     {".brp", ModelFormat::Brep},
     {".rle", ModelFormat::Brep},
     {".obj", ModelFormat::Obj},
     {".bpt", ModelFormat::Patches}}};

[[noreturn]] void refuseRhino(const std::filesystem::path& path) {
  throw FileError(
      fmt::format("{}: a Rhino file is read by Carreau's Python package. Convert it with: pip install "
                  "'carreau[rhino]' && "
                  "python3 -m carreau FILE.3dm FILE.step",
                  inputName(path)));
}

/// The first record is numbered 1 in the start section, or else in the global one.
bool looksLikeIges(std::string_view head) {
  return std::ranges::any_of(
      std::array{"S      1", "S0000001", "G      1", "G0000001"},
      [&](const char* number) { return head.substr(0, 256).find(number) != std::string_view::npos; });
}

/// A patch file has only numbers outside its comments.
bool looksLikeObj(std::string_view text) {
  for (std::size_t at = text.find('v'); at != std::string_view::npos; at = text.find('v', at + 1)) {
    const std::size_t before = at == 0 ? std::string_view::npos : text.find_last_not_of(" \t", at - 1);
    if (before == std::string_view::npos || text[before] == '\n' || text[before] == '\r') return true;
  }
  return false;
}

}  // namespace

std::optional<ModelFormat> formatByExtension(const std::filesystem::path& path) {
  const std::string extension = extensionOf(path);
  if (extension == ".3dm") refuseRhino(path);
  for (const auto& [known, format] : kModelExtensions)
    if (known == extension) return format;
  return std::nullopt;
}

ModelFormat formatByContent(const std::filesystem::path& name, std::string_view bytes) {
  const std::string_view head = bytes.substr(0, kHeadBytes);
  if (looksLikeStep(head) || looksCompressed(head)) return ModelFormat::Step;
  if (head.starts_with("3D Geometry File Format")) refuseRhino(name);
  if (head.substr(0, 64).find("CASCADE Topology") != std::string_view::npos) return ModelFormat::Brep;
  // The letters of UTF-16 are found as well without its zeros.
  std::string narrow;
  if (isMarkedUnicode(head)) {
    std::ranges::copy_if(bytes, std::back_inserter(narrow), [](char c) { return c > 0 && c < 0x7F; });
    bytes = narrow;
  }
  return looksLikeIges(bytes)  ? ModelFormat::Iges
         : looksLikeObj(bytes) ? ModelFormat::Obj
                               : ModelFormat::Patches;
}

std::vector<std::string> modelExtensions() {
  std::vector<std::string> extensions;
  extensions.reserve(kModelExtensions.size());
  for (const auto& [extension, format] : kModelExtensions) extensions.emplace_back(extension);
  return extensions;
}

}  // namespace carreau
