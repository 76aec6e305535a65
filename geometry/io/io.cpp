// Chooses a format by extension, or STEP by content, and does what all formats have in common.
//
// A writer throws InvalidArgument for what its format cannot hold. The file's name is added here, to that and
// to the warnings, and the file is committed here.
#include "geometry/io/mesh/float_mesh.hpp"
#include "geometry/io/mesh/mesh_writers.hpp"
#include "geometry/io/obj/obj.hpp"
#include "geometry/io/opencascade/cad.hpp"
#include "geometry/io/patches/patches.hpp"
#include "geometry/io/step/step.hpp"
#include "geometry/model/extent.hpp"
#include "geometry/support/text.hpp"
#include "geometry/support/unpack.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace carreau {
namespace {

struct CadFormat {
  std::string_view extension;
  ReadResult (*read)(const std::filesystem::path&, const ReadOptions&);
};

enum class Coordinates { Double, Float, FloatNearOrigin };

template <class... Content>
struct OutputFormat {
  std::string_view extension;
  Warnings (*write)(OutputFile&, const Model&, const Content&...);
  bool holdsCurves = false;
  bool holdsColors = false;
  bool sharesParts = false;
  Coordinates coordinates = Coordinates::Double;
};

constexpr std::array kCadFormats{
    CadFormat{".step", readStep}, CadFormat{".stp", readStep},  CadFormat{".p21", readStep},
    CadFormat{".stpz", readStep}, CadFormat{".iges", readIges}, CadFormat{".igs", readIges},
    CadFormat{".brep", readBrep}, CadFormat{".brp", readBrep},  CadFormat{".rle", readBrep}};

constexpr std::array kSplineFormats{
    OutputFormat<>{.extension = ".obj", .write = writeObj, .holdsCurves = true},
    OutputFormat<>{.extension = ".bpt", .write = writeBpt},
    OutputFormat<>{.extension = ".step", .write = writeStep, .holdsCurves = true, .holdsColors = true},
    OutputFormat<>{.extension = ".stp", .write = writeStep, .holdsCurves = true, .holdsColors = true},
    OutputFormat<>{.extension = ".iges", .write = writeIges, .holdsCurves = true, .holdsColors = true},
    OutputFormat<>{.extension = ".igs", .write = writeIges, .holdsCurves = true, .holdsColors = true},
};

constexpr std::array kMeshFormats{
    OutputFormat<Mesh>{.extension = ".stl", .write = writeStl, .coordinates = Coordinates::Float},
    OutputFormat<Mesh>{.extension = ".obj", .write = writeObjMesh, .holdsCurves = true},
    OutputFormat<Mesh>{.extension = ".ply",
                       .write = writePly,
                       .holdsCurves = true,
                       .coordinates = Coordinates::FloatNearOrigin},
    OutputFormat<Mesh>{.extension = ".glb",
                       .write = writeGlb,
                       .holdsCurves = true,
                       .holdsColors = true,
                       .sharesParts = true,
                       .coordinates = Coordinates::FloatNearOrigin},
    OutputFormat<Mesh>{.extension = ".3mf", .write = writeThreeMf, .holdsColors = true, .sharesParts = true},
};

template <class Formats>
const auto& outputFormat(const Formats& formats, const std::filesystem::path& path) {
  const std::string extension = extensionOf(path);
  std::string known;
  for (const auto& format : formats) {
    if (format.extension == extension) return format;
    known += fmt::format("{}{}", known.empty() ? "" : ", ", format.extension);
  }
  throw FileError(fmt::format("{}: the extension must be one of {}", path.string(), known));
}

template <class Formats>
std::vector<std::string> extensionsOf(const Formats& formats) {
  std::vector<std::string> extensions;
  extensions.reserve(formats.size());
  for (const auto& format : formats) extensions.emplace_back(format.extension);
  return extensions;
}

template <class Format>
Warnings whatIsLeftOut(const Format& format, const Model& model) {
  std::size_t faces = 0;
  std::size_t wires = 0;
  bool colored = false;
  const auto hasColor = [](const auto& thing) { return thing.color.has_value(); };
  for (const Placement& placement : model.placements()) {
    const Part& part = model.parts()[placement.part];
    faces += part.faces.size();
    wires += part.wires.size();
    colored = colored || hasColor(placement) || std::ranges::any_of(part.faces, hasColor) ||
              std::ranges::any_of(part.wires, hasColor);
  }
  if (faces + wires == 0) throw InvalidArgument("the model is empty");
  Warnings warnings;
  if (wires > 0 && !format.holdsCurves) {
    if (faces == 0)
      throw InvalidArgument("the model has only curves, and this format holds none; write .obj");
    warnings.push_back(fmt::format("{} left out, since this format holds none", counted(wires, "curve")));
  }
  if (colored && !format.holdsColors) warnings.emplace_back("colours are not written in this format");
  return warnings;
}

template <class Formats, class... Content>
Warnings writeFile(const Formats& formats, const std::filesystem::path& path, const Model& model,
                   const Content&... content) {
  const auto& format = outputFormat(formats, path);
  try {
    Warnings warnings = whatIsLeftOut(format, model);
    OutputFile file(path);
    std::ranges::move(format.write(file, model, content...), std::back_inserter(warnings));
    file.commit();
    for (std::string& warning : warnings) warning = fmt::format("{}: {}", path.string(), warning);
    return warnings;
  } catch (const InvalidArgument& error) {
    throw FileError(fmt::format("{}: {}", path.string(), error.what()));
  }
}

}  // namespace

ReadResult readModel(const std::filesystem::path& path, const ReadOptions& options) {
  if (isStepOrCompressed(path)) return readStep(path, options);
  const std::string extension = extensionOf(path);
  for (const CadFormat& format : kCadFormats) {
    if (format.extension != extension) continue;
    if (options.reader == Reader::Carreau && format.read != readStep)
      throw FileError(
          fmt::format("{}: only Open CASCADE reads {} files; choose the reader 'auto' or 'opencascade'",
                      path.string(), format.read == readIges ? "IGES" : "BREP"));
    return format.read(path, options);
  }
  return extension == ".obj" ? readObj(path) : readPatches(path);
}

Warnings writeModel(const std::filesystem::path& path, const Model& model) {
  return writeFile(kSplineFormats, path, model);
}

Warnings writeMesh(const std::filesystem::path& path, const Model& model, const Mesh& mesh) {
  const auto matches = [](const Part& part, const PartMesh& its) {
    return (part.faces.empty() || its.faceStarts.size() == part.faces.size() + 1) &&
           its.polylines.size() == part.wires.size();
  };
  if (!std::ranges::equal(model.parts(), mesh.parts, matches))
    throw FileError(fmt::format("{}: the mesh is not that of the model", path.string()));
  const auto isEmpty = [&](const Placement& placement) {
    return mesh.parts[placement.part].triangles.empty() && mesh.parts[placement.part].polylines.empty();
  };
  if (std::ranges::all_of(model.placements(), isEmpty))
    throw FileError(fmt::format("{}: the mesh is empty", path.string()));
  std::size_t placed = 0;
  for (const Placement& placement : model.placements()) placed += mesh.parts[placement.part].triangles.size();
  if (placed > kMaxTriangles && !outputFormat(kMeshFormats, path).sharesParts)
    throw FileError(
        fmt::format("{}: a copy for each instance makes {} triangles, and the limit is {}; .glb and .3mf "
                    "hold each part once",
                    path.string(), placed, kMaxTriangles));
  return writeFile(kMeshFormats, path, model, mesh);
}

bool roundsToFloat(const std::filesystem::path& path, const Model& model) {
  const Coordinates coordinates = outputFormat(kMeshFormats, path).coordinates;
  return coordinates == Coordinates::Float ||
         (coordinates == Coordinates::FloatNearOrigin && suitsFloats(controlBox(model)));
}

std::vector<std::string> fileExtensions(FileOperation operation) {
  if (operation == FileOperation::WriteModel) return extensionsOf(kSplineFormats);
  if (operation == FileOperation::WriteMesh) return extensionsOf(kMeshFormats);
  std::vector<std::string> extensions = extensionsOf(kCadFormats);
  extensions.insert(extensions.end(), {".obj", ".bpt"});
  return extensions;
}

std::vector<std::string> describeFailures(const ReadResult& result) {
  std::vector<std::string> sentences;
  sentences.reserve(result.unreadFaces.size());
  for (const UnreadFace& face : result.unreadFaces)
    sentences.push_back(fmt::format("{} could not be read: {}", face.name, face.cause));
  return sentences;
}

}  // namespace carreau
