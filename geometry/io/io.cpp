// Chooses a format by extension, or STEP by content, and does what all formats have in common.
//
// A writer throws InvalidArgument for what its format cannot hold. The file's name is added here, to that and
// to the warnings, and the file is committed here.
#include "geometry/io/cad_reading.hpp"
#include "geometry/io/iges/writer/iges_writer.hpp"
#include "geometry/io/mesh/float_mesh.hpp"
#include "geometry/io/mesh/mesh_writers.hpp"
#include "geometry/io/obj/obj.hpp"
#include "geometry/io/opencascade/cad.hpp"
#include "geometry/io/patches/patches.hpp"
#include "geometry/io/step/writer/step_writer.hpp"
#include "geometry/io/svg/svg.hpp"
#include "geometry/model/extent.hpp"
#include "geometry/support/length_units.hpp"
#include "geometry/support/model_format.hpp"
#include "geometry/support/text.hpp"

#include <carreau/edit.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace carreau {
namespace {

enum class Coordinates { Double, Float, FloatNearOrigin };

template <class Content>
struct OutputFormat {
  std::string_view extension;
  Warnings (*write)(OutputFile&, const Content&);
  bool holdsCurves = false;
  bool holdsColors = false;
  bool sharesParts = false;
  bool canBeText = true;
  Coordinates coordinates = Coordinates::Double;
};

constexpr std::array kSplineFormats{
    OutputFormat<Model>{.extension = ".obj", .write = writeObj, .holdsCurves = true},
    OutputFormat<Model>{.extension = ".bpt", .write = writeBpt},
    OutputFormat<Model>{.extension = ".step",
                        .write = writeStep,
                        .holdsCurves = true,
                        .holdsColors = true,
                        .sharesParts = true},
    OutputFormat<Model>{.extension = ".stp",
                        .write = writeStep,
                        .holdsCurves = true,
                        .holdsColors = true,
                        .sharesParts = true},
    OutputFormat<Model>{.extension = ".iges",
                        .write = writeIges,
                        .holdsCurves = true,
                        .holdsColors = true,
                        .sharesParts = true},
    OutputFormat<Model>{.extension = ".igs",
                        .write = writeIges,
                        .holdsCurves = true,
                        .holdsColors = true,
                        .sharesParts = true},
    OutputFormat<Model>{.extension = ".svg", .write = writeSvg, .holdsCurves = true, .holdsColors = true},
};

constexpr std::array kMeshFormats{
    OutputFormat<MeshOutput>{.extension = ".stl", .write = writeStl, .coordinates = Coordinates::Float},
    OutputFormat<MeshOutput>{
        .extension = ".obj", .write = writeObjMesh, .holdsCurves = true, .holdsColors = true},
    OutputFormat<MeshOutput>{.extension = ".ply",
                             .write = writePly,
                             .holdsCurves = true,
                             .coordinates = Coordinates::FloatNearOrigin},
    OutputFormat<MeshOutput>{.extension = ".glb",
                             .write = writeGlb,
                             .holdsCurves = true,
                             .holdsColors = true,
                             .sharesParts = true,
                             .canBeText = false,
                             .coordinates = Coordinates::FloatNearOrigin},
    OutputFormat<MeshOutput>{.extension = ".3mf",
                             .write = writeThreeMf,
                             .holdsColors = true,
                             .sharesParts = true,
                             .canBeText = false},
};

template <class Formats>
const auto& outputFormat(const Formats& formats, const std::filesystem::path& path,
                         std::string_view chosen = {}) {
  const std::string extension = chosen.empty() ? extensionOf(path) : lowerCase(chosen);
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
  for (const Placement& placement : model.placements()) {
    const Part& part = model.parts()[placement.part];
    faces += part.faces.size();
    wires += part.wires.size();
  }
  if (faces + wires == 0) throw InvalidArgument("the model is empty");
  Warnings warnings;
  if (wires > 0 && !format.holdsCurves) {
    if (faces == 0)
      throw InvalidArgument("the model has only curves, and this format holds none; write .obj");
    warnings.push_back(fmt::format("{} left out, since this format holds none", counted(wires, "curve")));
  }
  if (!format.holdsColors && hasColors(model))
    warnings.emplace_back("colours are not written in this format");
  return warnings;
}

/// Runs `write`, and puts the path before its warnings and its error.
template <class Write>
Warnings naming(const std::filesystem::path& path, const Write& write) {
  try {
    Warnings warnings = write();
    for (std::string& warning : warnings) warning = fmt::format("{}: {}", outputName(path), warning);
    return warnings;
  } catch (const InvalidArgument& error) {
    throw FileError(fmt::format("{}: {}", outputName(path), error.what()));
  }
}

/// Adds the complete file to `pending`, and any that goes with it, without committing them.
Warnings prepareMeshFile(const std::filesystem::path& path, const Model& model, const Mesh& mesh,
                         const MeshWriteOptions& options, std::deque<OutputFile>& pending) {
  if (!isMeshOf(model, mesh)) throw InvalidArgument("the mesh is not that of the model");
  const auto isEmpty = [&](const Placement& placement) {
    return mesh.parts[placement.part].triangles.empty() && mesh.parts[placement.part].polylines.empty();
  };
  if (std::ranges::all_of(model.placements(), isEmpty)) throw InvalidArgument("the mesh is empty");
  const OutputFormat<MeshOutput>& format = outputFormat(kMeshFormats, path, options.extension);
  std::size_t placed = 0;
  for (const Placement& placement : model.placements()) placed += mesh.parts[placement.part].triangles.size();
  if (placed > kMaxTriangles && !format.sharesParts)
    throw InvalidArgument(
        fmt::format("a copy for each instance makes {} triangles, and the limit is {}; .glb and .3mf "
                    "hold each part once",
                    placed, kMaxTriangles));
  if (options.ascii && !format.canBeText) throw InvalidArgument("this format has no form as text");
  Warnings warnings = whatIsLeftOut(format, model);
  if (options.unit && model.unit() == Unit::Unspecified)
    warnings.emplace_back("the model names no unit, so its numbers are taken as millimetres");
  OutputFile& file = pending.emplace_back(path);
  std::ranges::move(format.write(file, MeshOutput(model, mesh, options, pending)),
                    std::back_inserter(warnings));
  file.finish();
  return warnings;
}

ReadResult readAs(ModelFormat format, Input input, const ReadOptions& options) {
  if (format == ModelFormat::Step) return readStep(std::move(input), options);
  if (format == ModelFormat::Iges) return readIges(std::move(input), options);
  if (format == ModelFormat::Svg) return readSvg(std::move(input), options);
  if (format == ModelFormat::Obj) return readObj(std::move(input));
  if (format == ModelFormat::Patches) return readPatches(std::move(input));
  if (input.bytes)
    throw FileError(fmt::format("{}: BREP can only be read from a file", inputName(input.path)));
  if (options.reader == Reader::Carreau)
    throw FileError(
        fmt::format("{}: only Open CASCADE reads BREP files; choose the reader 'auto' or 'opencascade'",
                    input.path.string()));
  return readBrep(input.path, options);
}

ReadResult readInUnit(ModelFormat format, Input input, const ReadOptions& options) {
  const std::string file = inputName(input.path);
  ReadResult result = readAs(format, std::move(input), options);
  if (!options.unit || result.model.unit() != Unit::Unspecified) return result;
  try {
    const Model scaled = transformed(result.model, Mat4(Mat3(millimetresIn(*options.unit))));
    result.model = Model({scaled.parts().begin(), scaled.parts().end()},
                         {scaled.instances().begin(), scaled.instances().end()}, Unit::Millimetre);
  } catch (const InvalidArgument& error) {
    throw FileError(fmt::format("{}: {}", file, error.what()));
  }
  return result;
}

}  // namespace

ReadResult readModel(const std::filesystem::path& path, const ReadOptions& options) {
  if (path != "-") return readInUnit(formatOfFile(path), {path}, options);
  try {
    return readModelBytes(readFileBytes(path), path, options);
  } catch (const InvalidArgument& error) {
    throw FileError(fmt::format("{}: {}", inputName(path), error.what()));
  }
}

ReadResult readModelBytes(std::string bytes, const std::filesystem::path& name, const ReadOptions& options) {
  const ModelFormat format = formatOfBytes(name, bytes);
  return readInUnit(format, {name, std::move(bytes)}, options);
}

Warnings writeModel(const std::filesystem::path& path, const Model& model) {
  return writeModel(path, model, {});
}

Warnings writeModel(const std::filesystem::path& path, const Model& model, std::string_view extension) {
  const OutputFormat<Model>& format = outputFormat(kSplineFormats, path, extension);
  return naming(path, [&] {
    Warnings warnings = whatIsLeftOut(format, model);
    if (!format.sharesParts && model.placements().size() > 1)
      warnings.push_back(fmt::format("its {} become one part, since this format holds no assembly",
                                     counted(model.placements().size(), "instance")));
    OutputFile file(path);
    std::ranges::move(format.write(file, model), std::back_inserter(warnings));
    file.commit();
    return warnings;
  });
}

Warnings writeMesh(const std::filesystem::path& path, const Model& model, const Mesh& mesh) {
  return writeMesh(path, model, mesh, {});
}

Warnings writeMesh(const std::filesystem::path& path, const Model& model, const Mesh& mesh,
                   const MeshWriteOptions& options) {
  std::deque<OutputFile> pending;
  Warnings warnings = naming(path, [&] { return prepareMeshFile(path, model, mesh, options, pending); });
  for (OutputFile& file : pending) file.commit();
  return warnings;
}

WrittenPieces writeMeshPieces(const std::filesystem::path& folder, std::string_view extension,
                              std::span<const MeshPiece> pieces, const MeshWriteOptions& options) {
  if (pieces.empty()) throw FileError(fmt::format("{}: the mesh is empty", folder.string()));
  const auto hasTriangles = [](const MeshPiece& piece) {
    return std::ranges::any_of(piece.mesh.parts,
                               [](const PartMesh& part) { return !part.triangles.empty(); });
  };
  const bool anyHasTriangles = std::ranges::any_of(pieces, hasTriangles);
  std::deque<OutputFile> pending;
  WrittenPieces written;
  for (const MeshPiece& piece : pieces) {
    written.paths.emplace_back();
    const std::filesystem::path path = (folder / piece.fileStem) += extension;
    const auto write = [&]() -> Warnings {
      if (anyHasTriangles && !hasTriangles(piece) && !outputFormat(kMeshFormats, path).holdsCurves)
        return {"not written: it has only curves, and this format holds none"};
      written.paths.back() = path;
      return prepareMeshFile(path, piece.model, piece.mesh, options, pending);
    };
    std::ranges::move(naming(path, write), std::back_inserter(written.warnings));
  }
  for (OutputFile& file : pending) file.commit();
  return written;
}

bool roundsToFloat(const std::filesystem::path& path, const Model& model) {
  const Coordinates coordinates = outputFormat(kMeshFormats, path).coordinates;
  return coordinates == Coordinates::Float ||
         (coordinates == Coordinates::FloatNearOrigin && suitsFloats(controlBox(model)));
}

std::vector<std::string> fileExtensions(FileOperation operation) {
  if (operation == FileOperation::WriteModel) return extensionsOf(kSplineFormats);
  if (operation == FileOperation::WriteMesh) return extensionsOf(kMeshFormats);
  return modelExtensions();
}

std::vector<std::string> describeFailures(const ReadResult& result) {
  std::vector<std::string> sentences;
  sentences.reserve(result.unreadFaces.size());
  for (const UnreadFace& face : result.unreadFaces)
    sentences.push_back(fmt::format("{} could not be read: {}", face.name, face.cause));
  return sentences;
}

}  // namespace carreau
