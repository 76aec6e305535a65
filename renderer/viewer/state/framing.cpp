// The part of Workspace that keeps the model in the frame.
#include "geometry/model/subset.hpp"
#include "renderer/draw/levels/view_frustum.hpp"
#include "renderer/draw/picture/fit_camera.hpp"
#include "renderer/viewer/state/workspace.hpp"

namespace carreau::viewer {

void Workspace::frameFirst(const CameraOptions& options) {
  hasGivenCamera_ = options.eye || options.target || options.orthoHeight;
  navigator = Navigator(draw::fitPlacements(model().parts(), document.scene().placements(), size(), options));
  if (options.view) navigator.setUp(glm::normalize(options.up.value_or(Camera().up)));
  fitted_ = hasGivenCamera_ ? std::nullopt : std::optional(Scope::Visible);
  orbitEndsOrthographic_ = false;
}

void Workspace::resize(PictureSize window, const Area& free) {
  const PictureSize before = size();
  window_.size = window;
  free_ = free;
  if (fitted_ && size() != before) fit(*fitted_);
}

void Workspace::fitFrom(const Vec3& toEye, const Vec3& up, bool orthographic, Scope scope) {
  const std::span<const Placement> shown = document.scene().placements();
  const CameraOptions options{.up = up, .fov = navigator.restingFov(), .orthographic = orthographic};
  fitted_ = scope;
  const auto filter = filterOf(scope);
  if (!filter) return navigator.jumpTo(draw::fitAlong(model().parts(), shown, size(), toEye, options));
  std::vector<Placement> placements;
  std::optional<std::size_t> last;
  const Model subset = subsetOf(model(), [&](std::size_t placement, std::size_t object) {
    const bool keeps = (*filter)(placement, object);
    if (keeps && std::exchange(last, placement) != placement) placements.push_back(shown[placement]);
    return keeps;
  });
  for (std::size_t i = 0; i < placements.size(); ++i) placements[i].part = subset.placements()[i].part;
  if (!placements.empty())
    navigator.jumpTo(draw::fitAlong(subset.parts(), placements, size(), toEye, options));
}

void Workspace::fit(Scope scope) {
  const Camera now = navigator.camera();
  fitFrom(now.eye - now.target, draw::cameraAxes(now)[1], now.orthoHeight.has_value(), scope);
}

void Workspace::lookAlong(const Vec3& toEye) {
  orbitEndsOrthographic_ = orbitEndsOrthographic_ || !navigator.camera().orthoHeight;
  fitFrom(toEye, navigator.up(), true, Scope::Visible);
}

void Workspace::look(NamedView view) {
  const Vec3 toEye = draw::directionToEye(view, navigator.up());
  if (view != NamedView::Isometric) return lookAlong(toEye);
  const bool wasPerspective = std::exchange(orbitEndsOrthographic_, false);
  fitFrom(toEye, navigator.up(), navigator.camera().orthoHeight && !wasPerspective, Scope::Visible);
}

void Workspace::goHome() {
  navigator.goHome();
  orbitEndsOrthographic_ = false;
  fitted_.reset();
  if (!hasGivenCamera_) fit(Scope::Visible);
}

void Workspace::toggleUpAxis() {
  navigator.setUp(navigator.up().z > 0.5 ? Vec3(0, 1, 0) : Vec3(0, 0, 1));
  look(NamedView::Isometric);
}

void Workspace::toggleProjection() {
  navigator.toggleProjection();
  orbitEndsOrthographic_ = false;
  if (fitted_) fit(*fitted_);
}

void Workspace::orbit(const Vec2& move, const std::optional<Vec3>& pivot) {
  if (std::exchange(orbitEndsOrthographic_, false)) navigator.toggleProjection();
  navigator.orbit(move, pivot);
}

void Workspace::pan(const Vec2& move, const std::optional<Vec3>& held) {
  fitted_.reset();
  navigator.pan(move, held);
}

void Workspace::zoom(double factor, const Vec2& place, const std::optional<Vec3>& held) {
  fitted_.reset();
  navigator.zoom(factor, place, held);
}

}  // namespace carreau::viewer
