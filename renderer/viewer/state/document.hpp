// The viewer's edits of a model, with undo and redo.
#pragma once

#include "renderer/draw/packing/scene.hpp"

#include <variant>

namespace carreau::viewer {

/// Control points of one part that move as one. The first was picked.
struct Handle {
  std::size_t part = 0;
  std::vector<ControlPointId> points;
};

/// A model that is being edited, and its history. A refused edit throws InvalidArgument and changes nothing.
class Document {
public:
  explicit Document(draw::Scene scene) : scene_(std::move(scene)) {}

  draw::Scene& scene() { return scene_; }
  const draw::Scene& scene() const { return scene_; }
  const Model& model() const { return scene_.model(); }

  /// With `weld`, it also takes the points at the same place, so that seams, poles and joins stay closed.
  Handle grab(std::size_t part, ControlPointId point, bool weld);
  ControlPoint valueOf(const Handle& handle) const;
  /// Its time does not depend on the net's size. All calls until commit() are one step of the history, and
  /// must have the same handle.
  void setPoint(const Handle& handle, const ControlPoint& value);
  void commit();

  /// A curve ignores the direction.
  void insertKnot(std::size_t part, std::size_t object, Direction direction, double t);
  void elevateDegree(std::size_t part, std::size_t object, Direction direction);

  bool canUndo() const { return done_ > 0; }
  bool canRedo() const { return done_ < history_.size(); }
  void undo();
  void redo();

  bool isModified() const { return saved_ != done_; }
  /// Writes free-form OBJ, or another format of writeModel().
  std::vector<std::string> save(const std::filesystem::path& path);

private:
  /// One step of the history. It holds the state on the other side of the step, so swapping that with the
  /// model undoes or redoes it.
  struct Step {
    Handle handle;
    std::vector<ControlPoint> values;
    std::map<std::size_t, std::variant<Face, Wire>> objects;
    bool rebuilds = false;
  };

  Step& beginStep(std::size_t part);
  void keepObject(Step& step, std::size_t object) const;
  void makeRational(Step& step, std::size_t object);
  void forgetShape(Step& step, std::size_t object);
  void releaseEdges(Step& step, ControlPointId point);
  void swapPoints(Step& step);
  void swapObjects(Step& step);
  void refresh(Step& step);
  template <class Change>
  void refine(std::size_t part, std::size_t object, Direction direction, const Change& change);

  draw::Scene scene_;
  std::vector<Step> history_;
  std::size_t done_ = 0;
  /// None once the saved state has left the history.
  std::optional<std::size_t> saved_ = 0;
  bool isOpen_ = false;
};

}  // namespace carreau::viewer
