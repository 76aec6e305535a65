// The state of one run of `carreau edit`: the model so far, the selection, and the messages of its steps.
#pragma once

#include "app/support/files.hpp"

#include <carreau/edit.hpp>

namespace carreau::app {

/// The selection follows the edits: whatever replaces a selected object is selected.
class EditSession {
public:
  /// An empty `selection` means all objects.
  EditSession(Model model, std::span<const std::size_t> selection);

  const Model& model() const { return model_; }
  /// In the model's order.
  std::vector<ObjectRef> selectedObjects() const;
  /// Whether the parts' own coordinates are the world's.
  bool isUnplaced() const;

  /// As editObjects.
  void replaceSelected(const std::function<std::vector<FaceOrWire>(FaceOrWire)>& edit);
  void removeUnselected();
  /// Moves all instances if everything is selected and some are placed; else the objects within their parts.
  void transform(const Mat4& matrix);

  std::vector<std::string> notes;
  Warnings warnings;

private:
  void selectAll();

  Model model_;
  /// Places in Model::objects(), rising.
  std::vector<std::size_t> selection_;
};

}  // namespace carreau::app
