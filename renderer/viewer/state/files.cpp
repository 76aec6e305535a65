#include "renderer/viewer/state/files.hpp"

#include "geometry/model/placement.hpp"
#include "geometry/support/file_content.hpp"
#include "geometry/support/text.hpp"

#include <carreau/edit.hpp>
#include <carreau/io.hpp>

#include <fmt/format.h>

namespace carreau::viewer {
namespace {

/// Not an Error, so that the mesher does not take it for one face's failure.
struct Unwanted {};

std::string shownName(const std::filesystem::path& path) {
  return printable(decodeText(path.filename()));
}

void nameUnnamedParts(Model& model, const std::string& name) {
  for (std::size_t part = 0; part < model.parts().size(); ++part)
    if (model.parts()[part].name.empty()) partInPlace(model, part).name = name;
}

MeshSummary meshAndWrite(const Model& model, MeshOptions options,
                         const std::optional<std::filesystem::path>& path,
                         BackgroundTask<MeshSummary>::Progress& progress) {
  if (model.parts().empty()) throw InvalidArgument("there is nothing to export, since all is hidden");
  if (path && isCadFile(*path)) return {.warnings = writeModel(*path, model), .isExact = true};
  options.roundsToFloat = path && roundsToFloat(*path, model);
  options.progress = [&](double fraction) {
    progress.fraction = fraction;
    if (progress.unwanted && !path) throw Unwanted{};
  };
  const Mesh mesh = meshModel(model, *makeCpuEvaluator(), options);
  MeshSummary summary{0, mesh.openEdges, mesh.errorBound};
  for (const Placement& placement : model.placements())
    summary.triangles += mesh.parts[placement.part].triangles.size();
  if (path) summary.warnings = writeMesh(*path, model, mesh);
  std::ranges::move(describeFailures(model, mesh), std::back_inserter(summary.warnings));
  return summary;
}

}  // namespace

bool isCadFile(const std::filesystem::path& path) {
  return std::ranges::count(std::array{".step", ".stp", ".p21", ".stpz", ".iges", ".igs"},
                            extensionOf(path)) > 0;
}

std::string MeshSummary::text() const {
  if (isExact) return "the exact faces";
  return fmt::format("{}, {}, error at most {:.3g}", counted(triangles, "triangle"),
                     openEdges == 0 ? "closed" : counted(openEdges, "open edge"), errorBound);
}

template <class Work>
bool Files::attempt(const Work& work) {
  try {
    work();
    return true;
  } catch (const std::bad_alloc&) {
    report(true, "there is not enough memory");
  } catch (const std::exception& error) {
    report(true, error.what());
  }
  return false;
}

void Files::report(bool isError, const std::string& text) {
  problems.push_back({isError, printable(text)});
  if (onProblem) onProblem(text);
}

std::string Files::name() const {
  std::vector<std::string> names;
  for (const std::filesystem::path& path : paths_) names.push_back(shownName(path));
  return fmt::to_string(fmt::join(names, ", "));
}

std::string Files::title() const {
  const std::string shown = (hasRead ? name() : "") + (workspace_.document.isModified() ? "*" : "");
  return shown.empty() ? "Carreau" : shown + " - Carreau";
}

void Files::open(Paths paths, const CameraOptions& camera) {
  afterEditsAreSettled([this, paths = std::move(paths), camera] { startLoading({paths, camera}); });
}

void Files::reload() {
  if (!paths_.empty()) afterEditsAreSettled([this] { startLoading({paths_}); });
}

void Files::startLoading(Request request) {
  if (loading_) {
    waiting_ = std::move(request);
    return;
  }
  revisionAtLoad_ = workspace_.document.scene().revision();
  // With nothing to show yet, even a file that cannot be read is worth watching.
  if (workspace_.model().parts().empty()) paths_ = request.paths;
  if (request.paths == paths_) watch_ = FileWatch(paths_);
  loading_.emplace([request = std::move(request), chosen = readOptions,
                    bufferBytes = workspace_.bufferBytes](BackgroundTask<Loaded>::Progress& progress) {
    // Of the progress bar. The rest is for building the scene, which reports no progress.
    constexpr double kFractionOfReading = 0.9;
    Loaded loaded{request};
    std::vector<Model> models;
    ReadOptions options = chosen;
    options.progress = [&](double fraction) {
      if (progress.unwanted) throw Unwanted{};
      progress.fraction = kFractionOfReading * (models.size() + fraction) / request.paths.size();
    };
    for (const std::filesystem::path& path : request.paths) {
      ReadResult input = readModel(path, options);
      for (const std::string& failure : describeFailures(input))
        input.warnings.push_back(path.string() + ": " + failure);
      std::ranges::move(input.warnings, std::back_inserter(loaded.warnings));
      loaded.unreadFaces += input.unreadFaces.size();
      models.push_back(std::move(input.model));
      if (request.paths.size() > 1) nameUnnamedParts(models.back(), shownName(path));
    }
    progress.fraction = kFractionOfReading;
    Model model = models.size() == 1 ? std::move(models.front()) : merged(models);
    // A new version of the same model replaces the old one at once.
    loaded.hasShapes = !request.camera || !ShapeLoader::isWorthIt(model);
    loaded.scene = std::make_shared<draw::Scene>(std::move(model), bufferBytes, loaded.hasShapes);
    return loaded;
  });
}

void Files::install(const Loaded& loaded) {
  const bool isFirst = workspace_.model().parts().empty();
  workspace_.show(std::move(*loaded.scene),
                  isFirst ? loaded.request.camera.value_or(CameraOptions()) : loaded.request.camera);
  shaping_.reset();
  if (!loaded.hasShapes) shaping_.emplace(workspace_.model());
  if (loaded.request.paths != paths_) watch_ = FileWatch(loaded.request.paths);
  if (loaded.request.camera && !isFirst) {
    workspace_.draw.section.reset();
    workspace_.draw.curvatureRange.reset();
  }
  paths_ = loaded.request.paths;
  if (paths_ != Paths{savedAs_.value_or("")}) savedAs_.reset();
  hasRead = true;
  unreadFaces = loaded.unreadFaces;
  status = loaded.request.camera ? "" : "Reloaded";
  problems.clear();
  for (const std::string& warning : loaded.warnings) report(false, warning);
}

void Files::poll(bool lookAtDisk) {
  if (loading_ && loading_->isDone() && question_ != Question::UnsavedEdits) {
    attempt([&] {
      const auto next = [this, loaded = loading_->take()] { attempt([&] { install(loaded); }); };
      if (waiting_) return;
      // The user may have gone on editing meanwhile.
      revisionAtLoad_ == workspace_.document.scene().revision() ? next() : afterEditsAreSettled(next);
    });
    loading_.reset();
    if (waiting_) startLoading(*std::exchange(waiting_, std::nullopt));
  }
  if (previewing_ && previewing_->isDone()) {
    attempt([&] { preview = previewing_->take(); });
    previewing_.reset();
  }
  if (exporting_ && exporting_->isDone()) {
    attempt([&] {
      const MeshSummary summary = exporting_->take();
      status = fmt::format("Exported {}: {}", shownName(exported_), summary.text());
      for (const std::string& warning : summary.warnings) report(false, warning);
    });
    exporting_.reset();
  }
  if (!lookAtDisk || loading_ || question_ != Question::None || !watch_.hasChanged()) return;
  if (workspace_.document.isModified())
    report(false, "The file has changed on disk. File > Reload reads it, in the place of your edits.");
  else
    startLoading({paths_});
}

void Files::takeParts() {
  bool isOver = true;
  if (shaping_) attempt([&] { isOver = shaping_->handOver(workspace_.document.scene()); });
  if (isOver) shaping_.reset();
}

void Files::finish() {
  while (progress() && question_ != Question::UnsavedEdits) {
    if (loading_) loading_->wait();
    if (shaping_) shaping_->wait();
    takeParts();
    if (previewing_) previewing_->wait();
    if (exporting_) exporting_->wait();
    poll(false);
  }
}

std::optional<std::pair<std::string, double>> Files::progress() const {
  if (loading_) return {{"Reading", loading_->fraction()}};
  if (shaping_) return {{"Loading parts", shaping_->fraction()}};
  if (exporting_) return {{"Exporting", exporting_->fraction()}};
  if (previewing_) return {{"Meshing", previewing_->fraction()}};
  return std::nullopt;
}

void Files::startMeshing(const std::optional<std::filesystem::path>& path) {
  previewing_.reset();
  (path ? exporting_ : previewing_)
      .emplace([model = workspace_.modelOf(scope), options = MeshOptions{tolerance, relativeTolerance},
                path](BackgroundTask<MeshSummary>::Progress& progress) {
        return meshAndWrite(model, options, path, progress);
      });
}

void Files::previewMesh() {
  preview.reset();
  startMeshing({});
}

std::filesystem::path Files::nameEnding(const std::string& ending) const {
  const std::filesystem::path base = paths_.empty() ? "model" : paths_.front();
  return std::filesystem::absolute(base).parent_path() / (base.stem().string() + ending);
}

void Files::ask(Question question) {
  question_ = question;
  if (question == Question::FileToOpen) proposal_ = nameEnding("").parent_path() / "";
  if (question == Question::FileToSave) {
    const std::string own =
        !paths_.empty() && isCadFile(paths_.front()) ? extensionOf(paths_.front()) : ".obj";
    proposal_ = nameEnding((savedAs_ ? "" : "-edited") + (own == ".p21" || own == ".stpz" ? ".step" : own));
  }
  if (question == Question::FileForScreenshot) proposal_ = nameEnding(".png");
  if (question != Question::FileToExport) return;
  if (scope == Scope::Selected && !workspace_.selection()) scope = Scope::All;
  proposal_ = nameEnding(".stl");
  previewMesh();
}

void Files::save() {
  savedAs_ ? write(Question::FileToSave, *savedAs_) : ask(Question::FileToSave);
}

void Files::afterEditsAreSettled(std::function<void()> next) {
  if (!workspace_.document.isModified()) return next();
  next_ = std::move(next);
  question_ = Question::UnsavedEdits;
}

void Files::answerFile(const std::filesystem::path& path) {
  const Question purpose = std::exchange(question_, Question::None);
  std::error_code unknown;
  if (purpose == Question::FileToOpen) return open({path});
  if (!std::filesystem::exists(path, unknown)) return write(purpose, path);
  const auto isChosen = [&](const std::filesystem::path& input) {
    return std::filesystem::equivalent(input, path, unknown);
  };
  if (purpose == Question::FileToExport && std::ranges::any_of(paths_, isChosen))
    return report(true, path.string() + " is open, and an export would replace it; choose another name");
  question_ = Question::Replace;
  purpose_ = purpose;
  proposal_ = path;
}

void Files::answer(bool yes) {
  if (std::exchange(question_, Question::None) == Question::Replace) {
    if (yes) return write(purpose_, proposal_);
    question_ = purpose_;
  } else if (yes) {
    save();
  } else {
    std::exchange(next_, nullptr)();
  }
}

void Files::cancel() {
  question_ = Question::None;
  next_ = nullptr;
  previewing_.reset();
}

void Files::write(Question purpose, const std::filesystem::path& path) {
  const std::function<void()> next = std::exchange(next_, nullptr);
  if (purpose == Question::FileForScreenshot) {
    if (extensionOf(path) != ".png")
      return report(true, path.string() + ": a screenshot's name must end in .png");
    screenshot = path;
  } else if (purpose == Question::FileToExport) {
    if (exporting_) exporting_->wait();
    poll(false);
    exported_ = path;
    startMeshing(path);
  } else if (attempt([&] {
               for (const std::string& warning : workspace_.document.save(path)) report(false, warning);
             })) {
    // From now on the saved file stands for the model.
    savedAs_ = path;
    paths_ = {path};
    watch_ = FileWatch(paths_);
    status = "Saved " + shownName(path);
    if (next) next();
  }
}

std::optional<std::filesystem::path> Files::rescueEdits() {
  if (!workspace_.document.isModified()) return std::nullopt;
  std::error_code unknown;
  for (const std::filesystem::path& folder :
       {nameEnding("").parent_path(), std::filesystem::temp_directory_path(unknown)}) {
    std::filesystem::path path = folder / nameEnding("-recovered.obj").filename();
    for (int copy = 2; std::filesystem::exists(path, unknown); ++copy)
      path = folder / nameEnding(fmt::format("-recovered-{}.obj", copy)).filename();
    if (attempt([&] { workspace_.document.save(path); })) return path;
  }
  return std::nullopt;
}

}  // namespace carreau::viewer
