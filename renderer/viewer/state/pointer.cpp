#include "renderer/viewer/state/pointer.hpp"

#include "geometry/model/placement.hpp"

#include <cmath>

namespace carreau::viewer {
namespace {

/// Three notches of the wheel about double the size.
constexpr double kZoomPerNotch = 1.25;
/// In pixels. A hand moves this much in a click without meaning to drag.
constexpr double kClickReach = 3;

std::optional<Vec3> pointOf(const std::optional<Hit>& hit) {
  return hit ? std::optional(hit->point) : std::nullopt;
}

}  // namespace

Vec2 Pointer::placeOf(const Vec2& pixel) const {
  const PictureSize size = workspace_.size();
  return (pixel - Vec2(size.width, size.height) / 2.0) * Vec2(1, -1) / static_cast<double>(size.height);
}

void Pointer::handle(const Event& event) {
  if (drag_) dragTo(event.position);
  if (!drag_ || drag_->moved) position_ = event.position;
  if (event.kind == Event::Kind::Scroll)
    workspace_.zoom(std::pow(kZoomPerNotch, event.notches), placeOf(position_),
                    pointOf(workspace_.pickAt(position_)));
  if (event.kind == Event::Kind::Press && !drag_) press(event);
  if (event.kind != Event::Kind::Release || !drag_ || drag_->button != event.button) return;
  const Drag ended = *std::exchange(drag_, std::nullopt);
  workspace_.document.commit();
  if (!ended.moved && ended.gesture == Gesture::Orbit) click(ended.held, event.control);
}

void Pointer::press(const Event& event) {
  const bool plain = event.button == Button::Left && !event.shift;
  drag_ = {plain ? Gesture::Orbit : Gesture::Pan, event.button, position_};
  const std::optional<std::size_t> index =
      plain && workspace_.tool == Tool::EditPoints ? workspace_.controlPointAt(position_) : std::nullopt;
  if (!index) {
    drag_->held = workspace_.pickAt(position_);
    return;
  }
  const Placement& placement = workspace_.selectedPlacement();
  workspace_.handle = workspace_.document.grab(placement.part, {*workspace_.selection()->object, *index},
                                               workspace_.weldPoints);
  drag_->gesture = Gesture::MovePoint;
  drag_->held = {.point = transformed(placement.worldFromPart,
                                      workspace_.document.valueOf(*workspace_.handle).position)};
}

void Pointer::dragTo(const Vec2& pixel) {
  drag_->moved = drag_->moved || glm::distance(pixel, drag_->start) > kClickReach * workspace_.scale;
  if (!drag_->moved || pixel == position_) return;
  const Vec2 move = placeOf(pixel) - placeOf(position_);
  if (drag_->gesture == Gesture::Orbit) workspace_.orbit(move, pointOf(drag_->held));
  if (drag_->gesture == Gesture::Pan) workspace_.pan(move, pointOf(drag_->held));
  if (drag_->gesture == Gesture::MovePoint && workspace_.handle) movePointTo(pixel);
}

void Pointer::movePointTo(const Vec2& pixel) {
  const Projector projector = workspace_.projector();
  const Vec3 start = drag_->held->point;
  const double depth = projector.depthOf(start);
  Vec3 shift = projector.pointAt(pixel, depth) - projector.pointAt(drag_->start, depth);
  if (workspace_.dragAxis) {
    Vec3 axis(0);
    axis[*workspace_.dragAxis] = 1;
    // Along an axis that points at the eye, a small move of the hand must not be a long one.
    constexpr double kLeastSquaredSine = 0.02;
    const Vec3 sight = glm::normalize(projector.pointAt(drag_->start, depth + projector.pixelLength(depth)) -
                                      projector.pointAt(drag_->start, depth));
    const Vec3 seen = axis - sight * glm::dot(axis, sight);
    shift = axis * (glm::dot(shift, seen) / std::max(glm::dot(seen, seen), kLeastSquaredSine));
  }
  ControlPoint value = workspace_.document.valueOf(*workspace_.handle);
  value.position = transformed(glm::inverse(workspace_.selectedPlacement().worldFromPart), start + shift);
  workspace_.document.setPoint(*workspace_.handle, value);
}

void Pointer::click(const std::optional<Hit>& hit, bool withControl) {
  if (workspace_.tool != Tool::Measure) {
    if (!hit) return workspace_.select({});
    if (hit->cap || withControl) return workspace_.select(Selection::around(workspace_.model(), hit->object));
    return workspace_.select(Selection::of(workspace_.model(), hit->object), hit->parameters);
  }
  std::optional<Pick> pick =
      withControl && hit ? FeaturePicker::pointOn(workspace_.sight(), *hit) : workspace_.featureAt(position_);
  if (pick)
    workspace_.measurement.add(std::move(*pick));
  else
    workspace_.measurement = {};
}

}  // namespace carreau::viewer
