// The viewer's File menu, apart from the drawing of its dialogs.
#pragma once

#include "renderer/viewer/state/background_task.hpp"
#include "renderer/viewer/state/file_watch.hpp"
#include "renderer/viewer/state/shape_loader.hpp"
#include "renderer/viewer/state/workspace.hpp"

#include <carreau/io.hpp>

namespace carreau::viewer {

using Paths = std::vector<std::filesystem::path>;

/// What the window is asking the user.
enum class Question { None, FileToOpen, FileToSave, FileToExport, FileForScreenshot, Replace, UnsavedEdits };

struct Problem {
  bool isError = false;
  std::string text;
};

struct MeshSummary {
  std::size_t triangles = 0;
  std::size_t openEdges = 0;
  double errorBound = 0;
  std::vector<std::string> warnings;
  /// The faces were written as they are.
  bool isExact = false;

  /// "1,204 triangles, closed, error at most 0.02".
  std::string text() const;
};

/// Whether the name's extension is that of STEP or IGES.
bool isCadFile(const std::filesystem::path& path);

/// The files behind a workspace: reading, watching, saving and exporting them, and the questions that this
/// raises. Nothing here throws for a file's fault; that becomes a problem to show.
class Files {
public:
  explicit Files(Workspace& workspace) : workspace_(workspace) {}

  /// In the background, once unsaved edits are settled. The model stays until the new one is read. The parts
  /// of a large one then come one by one.
  void open(Paths paths, const CameraOptions& camera = {});
  void reload();
  /// Takes finished work, and with `lookAtDisk` reloads what has changed there.
  void poll(bool lookAtDisk);
  /// Gives the scene the parts that have become ready.
  void takeParts();
  /// Waits for all background work.
  void finish();
  /// A name for the work in progress, and its fraction done.
  std::optional<std::pair<std::string, double>> progress() const;

  /// Asks for a name the first time, so that a file that was only read is never replaced unasked.
  void save();
  /// Meshes with `tolerance`, only to fill `preview`.
  void previewMesh();
  /// Runs `next` now, or once the user has saved or given up the edits.
  void afterEditsAreSettled(std::function<void()> next);
  /// For a failure that ends the program: saves unsaved edits under a new name, and returns that.
  std::optional<std::filesystem::path> rescueEdits();

  Question question() const { return question_; }
  /// The name to offer, or for Replace the one that exists.
  const std::filesystem::path& proposal() const { return proposal_; }
  void ask(Question question);
  void answerFile(const std::filesystem::path& path);
  /// Answers Replace, or for UnsavedEdits says whether to save them.
  void answer(bool yes);
  void cancel();

  void report(bool isError, const std::string& text);
  /// The names of the open files, such as "a.obj, b.step".
  std::string name() const;
  /// The name, a star if there are unsaved edits, and the program's name.
  std::string title() const;

  ReadOptions readOptions;
  std::vector<Problem> problems;
  std::function<void(const std::string&)> onProblem;
  /// The last thing that went well.
  std::string status;
  /// For previews and exports. The other two are as in MeshOptions.
  Scope scope = Scope::All;
  double tolerance = MeshOptions().tolerance;
  bool relativeTolerance = true;
  std::optional<MeshSummary> preview;
  /// A screenshot that was asked for. The window, which has the pixels, writes it and resets this.
  std::optional<std::filesystem::path> screenshot;
  bool hasRead = false;
  std::size_t unreadFaces = 0;

private:
  struct Request {
    Paths paths;
    /// None for a reload.
    std::optional<CameraOptions> camera;
  };
  struct Loaded {
    Request request;
    std::shared_ptr<draw::Scene> scene;
    std::vector<std::string> warnings;
    std::size_t unreadFaces = 0;
    bool hasShapes = true;
  };

  void startLoading(Request request);
  void install(const Loaded& loaded);
  void startMeshing(const std::optional<std::filesystem::path>& path);
  void write(Question purpose, const std::filesystem::path& path);
  std::filesystem::path nameEnding(const std::string& ending) const;
  template <class Work>
  bool attempt(const Work& work);

  Workspace& workspace_;
  Paths paths_;
  FileWatch watch_;
  std::optional<std::filesystem::path> savedAs_;

  Question question_ = Question::None;
  /// What the name was for, while Replace is asked.
  Question purpose_ = Question::None;
  std::filesystem::path proposal_;
  std::function<void()> next_;

  std::optional<Request> waiting_;
  std::uint64_t revisionAtLoad_ = 0;
  std::optional<BackgroundTask<Loaded>> loading_;
  std::optional<ShapeLoader> shaping_;
  std::optional<BackgroundTask<MeshSummary>> previewing_;
  std::optional<BackgroundTask<MeshSummary>> exporting_;
  std::filesystem::path exported_;
};

}  // namespace carreau::viewer
