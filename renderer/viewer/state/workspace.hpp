// The viewer's state for one model: camera, selection, tool and drawing options.
#pragma once

#include "renderer/viewer/state/document.hpp"
#include "renderer/viewer/state/facts.hpp"
#include "renderer/viewer/state/measurement.hpp"
#include "renderer/viewer/state/navigator.hpp"
#include "renderer/viewer/state/selection.hpp"

#include <carreau/evaluator.hpp>

namespace carreau::viewer {

enum class Tool { Select, EditPoints, Measure };
enum class Scope { All, Visible, Selected };

/// A rectangle of the window, in pixels.
struct Area {
  bool operator==(const Area&) const = default;

  glm::ivec2 corner{0};
  PictureSize size;
};

/// A model, and how the user is looking at it.
class Workspace {
public:
  /// With `cameraOptions` it is another model, and all starts afresh. Without, it is a new version of this
  /// one.
  void show(draw::Scene scene, const std::optional<CameraOptions>& cameraOptions);

  const Model& model() const { return document.model(); }
  /// Its faces and curves where the model has them, even in an exploded view.
  Model modelOf(Scope scope) const;
  Projector projector() const { return {navigator.camera(), size()}; }
  Sight sight() const { return {document.scene(), {hidden}, draw.section, projector()}; }
  std::optional<Hit> pickAt(const Vec2& pixel) const;
  /// What a click with the present tool takes.
  std::optional<Pick> featureAt(const Vec2& pixel);

  const std::optional<Selection>& selection() const { return selection_; }
  /// The part of the selection, if that is one face or one wire.
  const Part* selectedPart() const;
  const Face* selectedFace() const;
  const Wire* selectedWire() const;
  /// Of such a selection, where it is drawn.
  const Placement& selectedPlacement() const { return document.scene().placements()[*selection_->placement]; }
  /// Without `at`, the marked parameters are the middle of the domain.
  void select(const std::optional<Selection>& chosen, std::optional<Vec2> at = {});
  /// In the world, of the selected face or wire at `parameters`.
  Vec3 selectedPoint() const;
  /// The index of the selected object's control point that is nearest to the pixel, if one is near.
  std::optional<std::size_t> controlPointAt(const Vec2& pixel) const;

  /// What to draw: `hidden`, and the faces that are measured, or the selection unless its points are being
  /// edited.
  draw::Visibility visibility() const;
  void setShown(const Selection& objects, bool shown);
  void isolate(const Selection& objects);
  void setTool(Tool chosen);
  /// Also forgets a range of curvature that was set for another shade.
  void setShade(Shade shade);

  /// As for exploded(). A picture that was fitted stays so.
  void explode(double amount);
  ShownUnit unit() const;
  /// A length that is mere rounding in this model.
  double noise() const;

  // framing.cpp has these.
  /// Of the picture: the window's free area, unless the camera was given for the whole window.
  const Area& area() const { return fillsWindow || hasGivenCamera_ ? window_ : free_; }
  PictureSize size() const { return area().size; }
  /// `free` is what the controls leave of the window. A picture that was fitted stays so.
  void resize(PictureSize window, const Area& free);
  /// Fits what shows, or the selection, looking as before.
  void fit(Scope scope);
  /// Along an axis, the view is orthographic until the next orbit.
  void look(NamedView view);
  void lookAlong(const Vec3& toEye);
  void goHome();
  void toggleUpAxis();
  void toggleProjection();
  /// The pointer's moves, as in Navigator.
  void orbit(const Vec2& move, const std::optional<Vec3>& pivot);
  void pan(const Vec2& move, const std::optional<Vec3>& held);
  void zoom(double factor, const Vec2& place, const std::optional<Vec3>& held);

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
  /// The picture lies under the controls too.
  bool fillsWindow = false;
  /// The size of controls.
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
  Measurement measurement;
  bool showsInches = false;
  /// Shown on the selected curve.
  std::optional<Algorithm> construction;

private:
  /// The objects that are in a scope. None for all.
  std::optional<std::function<bool(std::size_t, std::size_t)>> filterOf(Scope scope) const;
  void frameFirst(const CameraOptions& options);
  void fitFrom(const Vec3& toEye, const Vec3& up, bool orthographic, Scope scope);

  std::optional<Selection> selection_;
  /// Those of the selection.
  std::set<draw::PlacedObject> selected_;
  FeaturePicker picker_;
  double explosion_ = 0;
  Area window_;
  Area free_;
  bool hasGivenCamera_ = false;
  /// What the picture was fitted to, until it is panned or zoomed.
  std::optional<Scope> fitted_;
  bool orbitEndsOrthographic_ = false;
  Box box_;
};

}  // namespace carreau::viewer
