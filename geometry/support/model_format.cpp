#include "geometry/support/model_format.hpp"

#include "geometry/support/file_content.hpp"
#include "geometry/support/text.hpp"
#include "geometry/support/unpack.hpp"

#include <carreau/error.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <optional>

namespace carreau {
namespace {

constexpr std::array<std::pair<std::string_view, ModelFormat>, 13> kModelExtensions{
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
     {".bpt", ModelFormat::Patches},
     {".svg", ModelFormat::Svg},
     {".svgz", ModelFormat::Svg}}};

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

/// Also binary STL, whose header is free text, by the count of its triangles.
bool looksLikeStl(std::string_view head, std::uintmax_t size) {
  constexpr std::size_t kHeader = 80;
  constexpr std::size_t kTriangle = 50;
  if (trimmed(head, " \t\r\n").starts_with("solid") && head.find("facet") != std::string_view::npos)
    return true;
  std::uint32_t count = 0;
  if (head.size() < kHeader + sizeof count) return false;
  std::memcpy(&count, head.data() + kHeader, sizeof count);
  return size == kHeader + sizeof count + kTriangle * count;
}

void refuseOtherKinds(const std::filesystem::path& name, std::string_view head, std::uintmax_t size) {
  const std::string extension = extensionOf(name);
  if (extension == ".3dm" || head.starts_with("3D Geometry File Format")) refuseRhino(name);
  const char* mesh = looksLikeStl(head, size) || extension == ".stl"          ? "an STL"
                     : head.starts_with("ply\n") || head.starts_with("ply\r") ? "a PLY"
                     : head.starts_with("glTF") || extension == ".gltf"       ? "a glTF"
                     : extension == ".3mf"                                    ? "a 3MF"
                                                                              : nullptr;
  if (mesh != nullptr && !looksLikeStep(head))
    throw FileError(
        fmt::format("{}: this is {} mesh, which has only triangles. Carreau writes meshes, and reads the "
                    "exact surfaces that they come from: export STEP or IGES instead",
                    inputName(name), mesh));
  if (head.starts_with("\x89PNG") || head.starts_with("\xFF\xD8\xFF"))
    throw FileError(inputName(name) + ": this is a picture, not a model; trace it to SVG first");
}

std::optional<ModelFormat> formatByExtension(const std::filesystem::path& path) {
  const std::string extension = extensionOf(path);
  for (const auto& [known, format] : kModelExtensions)
    if (known == extension) return format;
  return std::nullopt;
}

ModelFormat formatByContent(std::string_view bytes) {
  const std::string_view head = bytes.substr(0, kHeadBytes);
  if (looksLikeStep(head) || looksCompressed(head)) return ModelFormat::Step;
  if (head.substr(0, 64).find("CASCADE Topology") != std::string_view::npos) return ModelFormat::Brep;
  // The letters of UTF-16 are found as well without its zeros.
  std::string narrow;
  if (isMarkedUnicode(head)) {
    std::ranges::copy_if(bytes, std::back_inserter(narrow), [](char c) { return c > 0 && c < 0x7F; });
    bytes = narrow;
  }
  if (trimmed(bytes, " \t\r\n").starts_with('<')) return ModelFormat::Svg;
  return looksLikeIges(bytes)  ? ModelFormat::Iges
         : looksLikeObj(bytes) ? ModelFormat::Obj
                               : ModelFormat::Patches;
}

ModelFormat formatOf(const std::filesystem::path& name, std::string_view start, std::uintmax_t size,
                     bool contentFirst) {
  refuseOtherKinds(name, start.substr(0, kHeadBytes), size);
  const std::optional<ModelFormat> named = formatByExtension(name);
  if (named == ModelFormat::Svg && looksCompressed(start)) return *named;
  const ModelFormat found = formatByContent(start);
  const bool isEvident = found == ModelFormat::Step || (contentFirst && found != ModelFormat::Patches);
  return isEvident ? found : named.value_or(found);
}

}  // namespace

ModelFormat formatOfFile(const std::filesystem::path& path) {
  std::error_code unknown;
  return formatOf(path, headOfFile(path), std::filesystem::file_size(path, unknown), false);
}

ModelFormat formatOfBytes(const std::filesystem::path& name, std::string_view bytes) {
  return formatOf(name, bytes, bytes.size(), true);
}

std::vector<std::string> modelExtensions() {
  std::vector<std::string> extensions;
  extensions.reserve(kModelExtensions.size());
  for (const auto& [extension, format] : kModelExtensions) extensions.emplace_back(extension);
  return extensions;
}

}  // namespace carreau
