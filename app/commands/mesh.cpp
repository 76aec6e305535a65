// `carreau mesh`: reads, meshes and writes each file, and reports what was promised and kept.
#include "app/support/backend.hpp"
#include "app/support/batch.hpp"
#include "app/support/files.hpp"
#include "app/support/values.hpp"
#include "geometry/support/file_content.hpp"
#include "geometry/support/output_file.hpp"
#include "geometry/support/text.hpp"
#include "geometry/support/threads.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>

namespace carreau::app {
namespace {

struct MeshReport {
  std::size_t triangles = 0;
  std::size_t vertices = 0;
  std::size_t segments = 0;
  /// Each names a face or a promise.
  std::vector<std::string> failures;
  std::size_t failedFaces = 0;
};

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
  return fmt::format("{}: {}", outputName(files.output), fmt::join(facts, ", "));
}

class MeshCommand final : public Command {
public:
  Usage usage() override {
    std::vector<Option> options{
        {"FILE", "", "The models to read, or folders of them; - is standard input", appendText(inputs_), true,
         true},
        output_.pathOption(
            "The file to write, whose extension gives the format; a folder; or - for standard output"),
        output_.formatOption(
            "The format of the files in a folder, or of standard output (there and with --split: stl)"),
        {"--tolerance", "D",
         "The largest error: a length such as 0.1mm, or a fraction of the diagonal (default 0.05%)",
         storeParsed(tolerance_, parseTolerance)},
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
        lengthUnitOption("--output-unit",
                         "The unit of the written numbers (default: m for GLB, else the model's)",
                         writing_.unit),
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
    const std::vector<FilePair> pairs = split_ ? splitPairs() : plannedPairs(inputs_, output_, json_);
    writing_.extension = output_.extension;
    if (writing_.ascii && (output_.extension == ".glb" || output_.extension == ".3mf"))
      throw UsageError(fmt::format("--ascii: {} has no form as text", output_.extension));
    if (tolerance_) {
      options_.tolerance = tolerance_->value;
      options_.relative = tolerance_->relative;
    }
    options_.threads = reading_.threads = backend_.threads();
    evaluator_ = backend_.makeEvaluator();
    return runOnEach(pairs, areSeveral(inputs_), json_,
                     [&](const FilePair& files, Json& result) { return meshFile(files, pairs, result); });
  }

private:
  /// Their outputs are folders.
  std::vector<FilePair> splitPairs() {
    if (output_.extension.empty()) output_.extension = ".stl";
    if (output_.path.empty() || output_.isStandardOutput() ||
        (output_.hasOwnExtension() && !isFolder(output_.path)))
      throw UsageError(
          "--split writes several files, so -o must be a folder, and --format gives their format");
    if (!areSeveral(inputs_)) return {{inputs_.front(), output_.path}};
    return pairsOf(inputs_, output_.path);
  }

  Mesh meshWithProgress(const FilePair& files, const Model& model) const {
    Progress progress("Meshing " + files.input.filename().string());
    MeshOptions options = options_;
    options.roundsToFloat = roundsToFloat("mesh" + output_.extension, model);
    if (maxEdge_)
      options.maxEdge = maxEdge_->lengthFor(maxEdge_->relative ? boundingBox(model).diagonal() : 0);
    options.progress = [&](double fraction) { progress.show(fraction); };
    return meshModel(model, *evaluator_, options);
  }

  /// With --split, adds the paths that it writes to `outputs`.
  Warnings write(const FilePair& files, const Model& model, const Mesh& mesh, std::span<const FilePair> all,
                 std::vector<std::string>& outputs) const {
    if (!split_) {
      if (files.output != output_.path) makeFolder(files.output.parent_path());
      return writeMesh(files.output, model, mesh, writing_);
    }
    const std::vector<MeshPiece> pieces = splitMesh(model, mesh, *split_);
    for (const MeshPiece& piece : pieces) {
      const std::filesystem::path path = files.output / (piece.fileStem + output_.extension);
      if (std::error_code unreachable; std::filesystem::exists(path, unreachable))
        for (const FilePair& other : all) refuseToOverwrite(other.input, path);
    }
    makeFolder(files.output);
    WrittenPieces written = writeMeshPieces(files.output, output_.extension, pieces, writing_);
    for (const std::filesystem::path& path : written.paths)
      if (!path.empty()) outputs.push_back(path.string());
    return std::move(written.warnings);
  }

  ExitStatus meshFile(const FilePair& files, std::span<const FilePair> all, Json& result) const {
    const Stopwatch stopwatch;
    const ReadResult input = readSelection(files.input, reading_, selection_);
    const double read = stopwatch.seconds();
    const Mesh mesh = meshWithProgress(files, input.model);
    const double meshed = stopwatch.seconds();
    const MeshReport report = summarize(input, mesh);
    for (const std::string& failure : report.failures) printWarning(inputName(files.input) + ": " + failure);
    std::vector<std::string> outputs;
    Warnings warnings;
    withThreads(options_.threads, [&] { warnings = write(files, input.model, mesh, all, outputs); });
    const double written = stopwatch.seconds();

    if (input.model.unit() == Unit::Unspecified &&
        ((tolerance_ && tolerance_->hasUnit) || (maxEdge_ && maxEdge_->hasUnit)))
      warnings.push_back(unitlessWarning(inputName(files.input)));
    printWarnings(warnings);
    if (mesh.turnedFaces > 0)
      printWarning(warnings.emplace_back(fmt::format(
          "{}: turned {} over to agree with the others about the outer side, or to face out of the body",
          inputName(files.input), counted(mesh.turnedFaces, "face"))));
    warnings.insert(warnings.begin(), input.warnings.begin(), input.warnings.end());
    if (!json_) printSummary(resultLine(files, report, mesh, outputs.size()));
    result = {{"input", files.input.string()},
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
    return report.failures.empty() ? statusOf(input) : ExitStatus::Incomplete;
  }

  std::vector<std::filesystem::path> inputs_;
  Destination output_{Content::Mesh};
  MeshOptions options_;
  std::optional<Tolerance> tolerance_;
  std::optional<Tolerance> maxEdge_;
  std::vector<std::string> selection_;
  std::optional<MeshSplit> split_;
  MeshWriteOptions writing_;
  BackendOptions backend_;
  ReadOptions reading_;
  bool json_ = false;
  std::unique_ptr<Evaluator> evaluator_;
};

}  // namespace

std::unique_ptr<Command> makeMeshCommand() {
  return std::make_unique<MeshCommand>();
}

}  // namespace carreau::app
