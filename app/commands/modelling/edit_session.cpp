#include "app/commands/modelling/edit_session.hpp"

#include <algorithm>
#include <numeric>
#include <set>

namespace carreau::app {

EditSession::EditSession(Model model, std::span<const std::size_t> selection) : model_(std::move(model)) {
  const std::set<std::size_t> distinct(selection.begin(), selection.end());
  selection_.assign(distinct.begin(), distinct.end());
  if (selection_.empty())
    selectAll();
  else
    objectAt(model_, selection_.back());  // Refuses a wrong number before any step runs.
}

void EditSession::selectAll() {
  selection_.resize(model_.objects().size());
  std::iota(selection_.begin(), selection_.end(), 0);
}

std::vector<ObjectRef> EditSession::selectedObjects() const {
  const std::vector<ObjectRef> objects = model_.objects();
  std::vector<ObjectRef> selected(selection_.size());
  std::ranges::transform(selection_, selected.begin(), [&](std::size_t number) { return objects[number]; });
  return selected;
}

bool EditSession::isUnplaced() const {
  return std::ranges::all_of(model_.instances(),
                             [](const Instance& instance) { return instance.parentFromLocal == Mat4(1); });
}

void EditSession::replaceSelected(const std::function<std::vector<FaceOrWire>(FaceOrWire)>& edit) {
  std::vector<std::size_t> newSelection;
  std::size_t edited = 0;
  model_ = editObjects(model_, selection_, [&](FaceOrWire object) {
    const std::size_t unselectedBefore = selection_[edited] - edited;
    ++edited;
    std::vector<FaceOrWire> replacements = edit(std::move(object));
    for (std::size_t i = 0; i < replacements.size(); ++i)
      newSelection.push_back(unselectedBefore + newSelection.size());
    return replacements;
  });
  selection_ = std::move(newSelection);
}

void EditSession::removeUnselected() {
  std::vector<std::size_t> unselected;
  for (std::size_t number = 0, count = model_.objects().size(); number < count; ++number)
    if (!std::ranges::binary_search(selection_, number)) unselected.push_back(number);
  model_ = editObjects(model_, unselected, [](const FaceOrWire&) { return std::vector<FaceOrWire>(); });
  selectAll();
}

void EditSession::transform(const Mat4& matrix) {
  if (!isUnplaced() && selection_.size() == model_.objects().size()) {
    model_ = transformed(model_, matrix);
    return;
  }
  if (!isUnplaced())
    warnings.emplace_back("an object of an assembly moves in the coordinates of its part, in each instance");
  model_ = transformObjects(model_, selection_, matrix);
}

}  // namespace carreau::app
