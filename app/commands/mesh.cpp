// `carreau mesh`: reads, meshes and writes each file, and reports what was promised and kept.
#include "app/support/backend.hpp"
#include "app/support/console.hpp"
#include "app/support/files.hpp"
#include "app/support/values.hpp"
#include "geometry/support/text.hpp"
#include "geometry/support/threads.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <map>

namespace carreau::app {
namespace {

struct FilePair {
  std::filesystem::path input;
  std::filesystem::path output;
};

/// The output folder cannot be made, so no later file could be written either.
class FolderError : public FileError {
public:
  using FileError::FileError;
};

struct MeshReport {
  std::size_t triangles = 0;
  std::size_t vertices = 0;
  std::size_t segments = 0;
  /// Each names a face or a promise.
  std::vector<std::string> failures;
  std::size_t failedFaces = 0;
};

/// The values of --format: the extensions without their dots.
std::vector<std::string> meshFormatNames() {
  std::vector<std::string> names = fileExtensions(FileOperation::WriteMesh);
  for (std::string& name : names) name.erase(0, 1);
  return names;
}

MeshReport summarize(const ReadResult& input, const Mesh& mesh) {
  MeshReport report{.failures = describeFailures(input.model, mesh),
                    .failedFaces = input.unreadFaces.size() + mesh.failures.size()};
  for (const Placement& placement : input.model.placements()) {
    const PartMesh& part = mesh.parts[placement.part];
    report.triangles += part.triangles.size();
    report.vertices += part.positions.size();
    for (const std::vector<Vec3>& polyline : part.polylines) {
      const bool repeatsItsStart = polyline.size() > 2 && polyline.front() == polyline.back();
      report.vertices += polyline.size() - (repeatsItsStart ? 1 : 0);
      report.segments += std::max<std::size_t>(polyline.size(), 1) - 1;
    }
  }
  return report;
}

std::string resultLine(const FilePair& files, const MeshReport& report, const Mesh& mesh,
                       std::size_t pieces) {
  std::vector<std::string> facts;
  if (pieces > 0) facts.push_back(counted(pieces, "file"));
  if (report.triangles > 0) facts.push_back(counted(report.triangles, "triangle"));
  if (report.segments > 0) facts.push_back(counted(report.segments, "curve segment"));
  if (report.triangles > 0)
    facts.push_back(mesh.openEdges == 0 ? "closed" : counted(mesh.openEdges, "open edge"));
  if (mesh.crossings > 0) facts.push_back(counted(mesh.crossings, "crossing"));
  facts.push_back(fmt::format("error at most {:.3g}", mesh.errorBound));
  if (mesh.tolerance > 0) facts.back() += fmt::format(" (tolerance {:.3g})", mesh.tolerance);
  if (mesh.edgeGap > mesh.errorBound)
    facts.push_back(fmt::format("the file's own gaps reach {:.3g}", mesh.edgeGap));
  return fmt::format("{}: {}", files.output.string(), fmt::join(facts, ", "));
}

class MeshCommand final : public Command {
public:
  Usage usage() override {
    const std::string formats = fmt::format("{}", fmt::join(meshFormatNames(), "|"));
    std::vector<Option> options{
        {"FILE", "", "The models to read", appendText(inputs_), true, true},
        {"-o,--output", "OUT", "The file to write, whose extension gives the format; or a folder",
         storeText(output_), true},
        {"--format", formats, "The format of the files written to a folder (with --split, by default stl)",
         [this](const std::string& text) {
           extension_ = "." + meshFormatNames()[parseChoice(text, meshFormatNames())];
         }},
        {"--tolerance", "D", "The largest error: a length, or a fraction of the diagonal (default 0.05%)",
         [this](const std::string& text) { storeTolerance(text); }},
        {"--angle", "DEG", "The largest turn of the normal along an edge (default 30)",
         storeReal(options_.angle, 0, 180)},
        {"--max-edge", "D",
         "The longest edge, as a length or a fraction: a mesh for simulation, without thin triangles",
         storeParsed(maxEdge_, parseTolerance)},
        {.names = "--grid",
         .valueName = "N",
         .help = "Sample each face at N x N points instead",
         .store = storeInteger(options_.grid, 2),
         .excludes = {"--tolerance", "--angle", "--max-edge"}},
        selectOption(selection_),
        choiceOption<std::optional<MeshSplit>>(
            "--split", "Write one file for each, named after it, into the folder -o", split_,
            {{"part", MeshSplit::ByPart}, {"body", MeshSplit::ByBody}}),
        choiceOption<std::optional<LengthUnit>>(
            "--output-unit", "The unit of the written numbers (default: m for GLB, else the model's)",
            writing_.unit,
            {{"mm", LengthUnit::Millimetre},
             {"cm", LengthUnit::Centimetre},
             {"m", LengthUnit::Metre},
             {"in", LengthUnit::Inch},
             {"ft", LengthUnit::Foot}}),
        choiceOption<std::optional<UpAxis>>(
            "--up", "The axis that the model's z becomes (default: y for GLB from CAD, else z)", writing_.up,
            {{"y", UpAxis::Y}, {"z", UpAxis::Z}}),
        {"--ascii", "", "Write STL or PLY as text", storeFlag(writing_.ascii)}};
    backend_.addTo(options);
    options.push_back(jsonOption(json_));
    return {"mesh",
            "Write a triangle mesh that keeps a tolerance",
            withReadOptions(options, reading_),
            {"carreau mesh vase.obj -o vase.stl --tolerance 0.01%",
             "carreau mesh models/*.obj -o meshes --format glb",
             "carreau mesh assembly.step -o parts --split part --select 'bolt*'"}};
  }

  ExitStatus run() override {
    if (split_ && extension_.empty()) extension_ = ".stl";
    toFolder_ = split_ || inputs_.size() > 1 || !output_.has_filename() || isFolder(output_) ||
                (!extension_.empty() && !output_.has_extension());
    const std::vector<FilePair> pairs = toFolder_ ? folderPairs() : singlePair();
    const std::string extension = toFolder_ ? extension_ : extensionOf(output_);
    if (writing_.ascii && (extension == ".glb" || extension == ".3mf"))
      throw UsageError(fmt::format("--ascii: {} has no form as text", extension));
    for (const FilePair& files : pairs)
      if (!split_ && isPresent(files.output))
        for (const std::filesystem::path& input : inputs_) refuseToOverwrite(input, files.output);
    options_.threads = reading_.threads = backend_.threads();
    evaluator_ = backend_.makeEvaluator();

    Json results = Json::array();
    for (const FilePair& files : pairs) results.push_back(tryToMesh(files));
    if (json_) printJson(pairs.size() == 1 ? results.front() : Json{{"files", results}});
    return status_;
  }

private:
  static bool isFolder(const std::filesystem::path& path) {
    std::error_code unreachable;
    return std::filesystem::is_directory(path, unreachable);
  }

  static bool isPresent(const std::filesystem::path& path) {
    std::error_code unreachable;
    return std::filesystem::exists(path, unreachable);
  }

  void storeTolerance(std::string_view text) {
    const Tolerance tolerance = parseTolerance(text);
    options_.tolerance = tolerance.value;
    options_.relative = tolerance.relative;
  }

  std::vector<FilePair> singlePair() const {
    requireExtensionFor(FileOperation::WriteMesh, output_);
    if (!extension_.empty() && extension_ != extensionOf(output_))
      throw UsageError(fmt::format("--format disagrees with the extension of {}", output_.string()));
    return {{inputs_.front(), output_}};
  }

  std::vector<FilePair> folderPairs() const {
    if (extension_.empty() || output_.empty() ||
        (hasExtensionFor(FileOperation::WriteMesh, output_) && !isFolder(output_)))
      throw UsageError(
          split_ ? "--split writes several files, so -o must be a folder, and --format gives their format"
                 : "to write to a folder, as several inputs need, give -o FOLDER and --format");
    if (split_ && inputs_.size() == 1) return {{inputs_.front(), output_}};
    std::vector<FilePair> pairs;
    std::map<std::filesystem::path, std::filesystem::path> sources;
    for (const std::filesystem::path& input : inputs_) {
      pairs.push_back({input, (output_ / input.stem()) += split_ ? "" : extension_});
      if (const auto [other, isNew] = sources.emplace(pairs.back().output, input); !isNew)
        throw UsageError(fmt::format("{} and {} would both be written to {}", other->second.string(),
                                     input.string(), other->first.string()));
    }
    return pairs;
  }

  /// A failure is reported, and does not stop the other pairs.
  Json tryToMesh(const FilePair& files) {
    try {
      return meshFile(files);
    } catch (const FolderError&) {
      throw;
    } catch (const std::exception& error) {
      const bool namesItsFile = dynamic_cast<const FileError*>(&error) != nullptr;
      const std::string message = (namesItsFile ? "" : files.input.string() + ": ") + describe(error);
      printError(message);
      status_ = ExitStatus::Failed;
      return {{"input", files.input.string()}, {"error", message}};
    }
  }

  Mesh meshWithProgress(const FilePair& files, const Model& model) const {
    Progress progress("Meshing " + files.input.filename().string());
    MeshOptions options = options_;
    options.roundsToFloat = roundsToFloat(split_ ? "piece" + extension_ : files.output.string(), model);
    if (maxEdge_)
      options.maxEdge = maxEdge_->lengthFor(maxEdge_->relative ? boundingBox(model).diagonal() : 0);
    options.progress = [&](double fraction) { progress.show(fraction); };
    return meshModel(model, *evaluator_, options);
  }

  /// Called only when there is a mesh to write, so that a run that is stopped earlier leaves nothing behind.
  static void makeFolder(const std::filesystem::path& folder) {
    if (std::error_code error; !std::filesystem::create_directories(folder, error) && error)
      throw FolderError(fmt::format("{}: cannot make this folder: {}", folder.string(), error.message()));
  }

  /// With --split, adds the paths that it writes to `outputs`.
  Warnings write(const FilePair& files, const Model& model, const Mesh& mesh,
                 std::vector<std::string>& outputs) const {
    if (!split_) {
      if (toFolder_) makeFolder(output_);
      return writeMesh(files.output, model, mesh, writing_);
    }
    const std::vector<MeshPiece> pieces = splitMesh(model, mesh, *split_);
    for (const MeshPiece& piece : pieces)
      if (const auto path = files.output / (piece.fileStem + extension_); isPresent(path))
        for (const std::filesystem::path& input : inputs_) refuseToOverwrite(input, path);
    makeFolder(files.output);
    WrittenPieces written = writeMeshPieces(files.output, extension_, pieces, writing_);
    for (const std::filesystem::path& path : written.paths)
      if (!path.empty()) outputs.push_back(path.string());
    return std::move(written.warnings);
  }

  Json meshFile(const FilePair& files) {
    const Stopwatch stopwatch;
    const ReadResult input = readSelection(files.input, reading_, selection_);
    const double read = stopwatch.seconds();
    const Mesh mesh = meshWithProgress(files, input.model);
    const double meshed = stopwatch.seconds();
    const MeshReport report = summarize(input, mesh);
    for (const std::string& failure : report.failures) printWarning(files.input.string() + ": " + failure);
    std::vector<std::string> outputs;
    Warnings warnings;
    withThreads(options_.threads, [&] { warnings = write(files, input.model, mesh, outputs); });
    const double written = stopwatch.seconds();

    printWarnings(warnings);
    if (mesh.turnedFaces > 0)
      printWarning(warnings.emplace_back(fmt::format(
          "{}: turned {} over to agree with the others about the outer side, or to face out of the body",
          files.input.string(), counted(mesh.turnedFaces, "face"))));
    warnings.insert(warnings.begin(), input.warnings.begin(), input.warnings.end());
    if (status_ == ExitStatus::Done)
      status_ = report.failures.empty() ? statusOf(input) : ExitStatus::Incomplete;
    if (!json_) printLine(resultLine(files, report, mesh, outputs.size()));
    Json result{{"input", files.input.string()},
                {"output", files.output.string()},
                {"triangles", report.triangles},
                {"vertices", report.vertices},
                {"segments", report.segments},
                {"tolerance", options_.grid ? Json() : Json(mesh.tolerance)},
                {"error_bound", mesh.errorBound},
                {"edge_gap", mesh.edgeGap},
                {"open_edges", mesh.openEdges},
                {"crossings", mesh.crossings},
                {"failed_faces", report.failedFaces},
                {"failures", report.failures},
                {"warnings", warnings},
                {"reader", readerName(input.reader)},
                {"sewn_gap", input.sewnGap},
                {"backend", evaluator_->name()},
                {"seconds", {{"read", read}, {"mesh", meshed - read}, {"write", written - meshed}}}};
    if (split_) result["outputs"] = outputs;
    return result;
  }

  std::vector<std::filesystem::path> inputs_;
  std::filesystem::path output_;
  bool toFolder_ = false;
  std::string extension_;
  MeshOptions options_;
  std::optional<Tolerance> maxEdge_;
  std::vector<std::string> selection_;
  std::optional<MeshSplit> split_;
  MeshWriteOptions writing_;
  BackendOptions backend_;
  ReadOptions reading_;
  bool json_ = false;
  std::unique_ptr<Evaluator> evaluator_;
  ExitStatus status_ = ExitStatus::Done;
};

}  // namespace

std::unique_ptr<Command> makeMeshCommand() {
  return std::make_unique<MeshCommand>();
}

}  // namespace carreau::app
