// The pieces of the window's layout. Each is called once in a frame of Dear ImGui.
#pragma once

#include "renderer/viewer/state/actions.hpp"

#include <carreau/device.hpp>

namespace carreau::viewer::ui {

struct Statistics {
  FrameStatistics frame;
  double deviceSeconds = 0;
  DeviceInfo device;
};

/// Both return their height.
float showMenuBar(Session& session);
float showStatusBar(const Session& session, const Statistics& statistics);

void showDisplayPanel(Session& session, const Statistics& statistics);
void showStatisticsPanel(Session& session, const Statistics& statistics);
void showSelectionPanel(Session& session);
/// The overlay, the axes and the legend, between the bars.
void showOverlays(Session& session, const Statistics& statistics, float top, float bottom);

/// "Face 3: lid".
std::string objectName(const Part& part, std::size_t object);

class ModelTree {
public:
  void show(Workspace& workspace, const std::string& rootName);

private:
  struct Node {
    std::vector<std::size_t> children;
    std::optional<std::size_t> ownPlacement;
    /// Its own and its descendants'.
    std::vector<draw::PlacedObject> placements;
  };

  void index(const Model& model);
  void showInstance(Workspace& workspace, std::size_t instance, const std::string& rootName);
  void showObjects(Workspace& workspace, std::size_t placement) const;

  std::uint64_t layout_ = 0;
  std::vector<Node> nodes_;
  std::vector<std::size_t> roots_;
  /// The tree unfolds and scrolls to a selection that was made in the picture.
  std::optional<draw::PlacedObject> lastSelection_;
  bool revealsSelection_ = false;
};

/// A folder's files, and a field for a name.
class FileChooser {
public:
  /// `extensions` are those to list.
  void reset(const std::filesystem::path& proposal, std::vector<std::string> extensions);
  /// The path, once it is chosen by Enter, a double click or `accept`.
  std::optional<std::filesystem::path> show();
  std::optional<std::filesystem::path> accept();

private:
  void enter(const std::filesystem::path& folder);

  std::vector<std::string> extensions_;
  std::filesystem::path folder_;
  /// Folders first, with a slash at their end.
  std::vector<std::string> entries_;
  std::string fault_;
  std::string name_;
  bool wantsFocus_ = false;
};

/// The questions that Files asks, its problems, and the help.
class Dialogs {
public:
  void show(Session& session, float left, float top);

private:
  void showFileQuestion(Files& files, Unit unit);

  Question shown_ = Question::None;
  FileChooser chooser_;
};

}  // namespace carreau::viewer::ui
