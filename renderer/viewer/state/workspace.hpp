// The viewer's state for one model: camera, selection, tool and drawing options.
#pragma once

#include "renderer/viewer/state/document.hpp"
#include "renderer/viewer/state/navigator.hpp"
#include "renderer/viewer/state/picking.hpp"

#include <carreau/evaluator.hpp>

namespace carreau::viewer {

enum class Tool { Select, EditPoints, Measure };
enum class StandardView { Front, Back, Left, Right, Top, Bottom, Isometric };

/// A model, and how the user is looking at it.
class Workspace {
public:
  /// With `cameraOptions` it is another model, and all starts afresh. Without, it is a new version of this
  /// one.
  void show(draw::Scene scene, const std::optional<CameraOptions>& cameraOptions);

  const Model& model() const { return document.model(); }
  Projector projector() const { return {navigator.camera(), size}; }
  std::optional<Hit> pickAt(const Vec2& pixel) const;

  const std::optional<draw::PlacedObject>& selection() const { return selection_; }
  /// The part of the selection, if that is one face or one wire.
  const Part* selectedPart() const;
  const Face* selectedFace() const;
  const Wire* selectedWire() const;
  const Placement& selectedPlacement() const { return model().placements()[selection_->placement]; }
  /// Without `at`, the marked parameters are the middle of the domain.
  void select(std::optional<draw::PlacedObject> object, std::optional<Vec2> at = {});
  /// In the world, of the selected face or wire at `parameters`.
  Vec3 selectedPoint() const;
  /// The index of the selected object's control point that is nearest to the pixel, if one is near.
  std::optional<std::size_t> controlPointAt(const Vec2& pixel) const;

  /// What to draw: `hidden`, and the selection unless its points are being edited.
  draw::Visibility visibility() const;
  void isolate(const draw::PlacedObject& object);
  void setTool(Tool chosen);
  /// Also forgets a range of curvature that was set for another shade.
  void setShade(Shade shade);

  /// Fits what shows, or the selection, beside the panel, looking from `toEye` or else as before.
  void fit(bool onlySelection, const std::optional<Vec3>& toEye = {});
  void look(StandardView view);
  void toggleUpAxis();

  /// Starts with the plane through the middle that faces the eye most.
  void toggleSection();
  /// How far the model reaches along the section's normal.
  Interval sectionRange() const;

  void undo();
  void redo();
  /// Inserts a knot into the selected object, at the marked parameters.
  void insertKnot(Direction direction);
  void elevateDegree(Direction direction);

  Document document{draw::Scene(Model())};
  Navigator navigator{Camera()};
  /// The picture, the width at its left that the panel covers, and the size of controls.
  PictureSize size;
  int coveredWidth = 0;
  double scale = 1;
  /// For the scenes that are to be shown.
  std::size_t bufferBytes = draw::kPatchBufferBytes;

  DrawOptions draw;
  std::set<draw::PlacedObject> hidden;
  Vec2 parameters{0};
  Tool tool = Tool::Select;
  std::optional<Handle> handle;
  bool weldPoints = true;
  /// The coordinate axis along which points are dragged, if not in the plane of the picture.
  std::optional<int> dragAxis;
  /// The points that the measuring tool has picked: up to two.
  std::vector<Vec3> measured;
  /// Shown on the selected curve.
  std::optional<Algorithm> construction;

private:
  /// A model of the objects that are not hidden, or of the selection alone.
  Model shownModel(bool onlySelection) const;
  Camera fitted(const Model& shown, const Vec3& toEye, const Vec3& up, bool orthographic) const;

  std::optional<draw::PlacedObject> selection_;
  Box box_;
};

}  // namespace carreau::viewer
