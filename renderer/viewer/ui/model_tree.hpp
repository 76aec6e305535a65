// The tree of a model's instances, bodies, faces and curves, in which they are found, selected and hidden.
#pragma once

#include "renderer/viewer/state/actions.hpp"

namespace carreau::viewer::ui {

/// As the tree has it, which is never empty.
std::string shownName(const Session& session, const Selection& selection);

class ModelTree {
public:
  /// It takes as much of `room`, in pixels, as its rows need.
  void show(Session& session, float room);

private:
  /// What the tree has, whether or not it is unfolded: an instance or a body. Children come after their
  /// parents.
  struct Node {
    Selection selection;
    std::string name;
    std::optional<std::size_t> parent;
    std::vector<std::size_t> children;
    /// The faces and wires that are listed right below it, with their placement.
    std::vector<std::size_t> objects;
    std::size_t placement = 0;
    bool isOpen = false;
    /// It, or something below it, matches the search.
    bool matches = true;
    bool isShown = true;
  };
  /// A node, or one of its objects.
  struct Row {
    std::size_t node = 0;
    std::optional<std::size_t> object;
    int depth = 0;
  };

  void index(const Session& session);
  void search();
  void findShown(const Workspace& workspace);
  void addRows(std::size_t node, int depth, bool isFiltered);
  Selection selectionOf(const Row& row) const;
  void showRow(Session& session, const Row& row);

  std::uint64_t layout_ = 0;
  std::vector<Node> nodes_;
  std::vector<Row> rows_;
  bool rowsAreStale_ = true;
  std::string query_;
  /// What `isShown` was found for.
  std::optional<std::set<draw::PlacedObject>> hidden_;
  /// The tree unfolds and scrolls to a selection that was made elsewhere.
  std::optional<Selection> lastSelection_;
};

}  // namespace carreau::viewer::ui
