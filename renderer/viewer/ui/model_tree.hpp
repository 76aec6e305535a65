// The tree of a model's instances, faces and curves, in which they are selected and hidden.
#pragma once

#include "renderer/viewer/state/workspace.hpp"

namespace carreau::viewer::ui {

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

}  // namespace carreau::viewer::ui
