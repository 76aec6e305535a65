#include "renderer/viewer/state/workspace.hpp"

#include "geometry/model/placement.hpp"
#include "renderer/draw/levels/view_frustum.hpp"
#include "renderer/draw/picture/fit_camera.hpp"

namespace carreau::viewer {
namespace {

/// In pixels: how near the pointer must be to a curve or a control point, which are too thin to hit exactly.
constexpr double kPickReach = 7;

bool haveSameObjects(const Model& a, const Model& b) {
  return std::ranges::equal(
      a.placements(), b.placements(), [&](const Placement& first, const Placement& second) {
        return objectCount(a.parts()[first.part]) == objectCount(b.parts()[second.part]);
      });
}

}  // namespace

void Workspace::show(draw::Scene scene, const std::optional<CameraOptions>& cameraOptions) {
  const std::optional<Camera> camera =
      cameraOptions ? std::optional(fitCamera(scene.model(), size, *cameraOptions)) : std::nullopt;
  if (camera || !haveSameObjects(scene.model(), model())) hidden.clear();
  select({});
  measured.clear();
  document = Document(std::move(scene));
  box_ = boundingBox(model());
  if (!camera) return;
  navigator = Navigator(*camera);
  if (coveredWidth == 0 || box_.empty() || cameraOptions->eye || cameraOptions->target ||
      cameraOptions->orthoHeight)
    return;
  navigator = Navigator(fitted(model(), camera->eye - camera->target, camera->up, false));
}

std::optional<Hit> Workspace::pickAt(const Vec2& pixel) const {
  return pick(document.scene(), {hidden}, draw.section, projector(), pixel, kPickReach * scale);
}

const Part* Workspace::selectedPart() const {
  return selection_ && selection_->object != draw::kWholePart ? &model().parts()[selectedPlacement().part]
                                                              : nullptr;
}

const Face* Workspace::selectedFace() const {
  const Part* part = selectedPart();
  return part != nullptr && selection_->object < part->faces.size() ? &part->faces[selection_->object]
                                                                    : nullptr;
}

const Wire* Workspace::selectedWire() const {
  const Part* part = selectedPart();
  return part != nullptr && selection_->object >= part->faces.size()
             ? &part->wires[selection_->object - part->faces.size()]
             : nullptr;
}

void Workspace::select(std::optional<draw::PlacedObject> object, std::optional<Vec2> at) {
  document.commit();
  selection_ = object;
  handle.reset();
  if (const Face* face = selectedFace())
    parameters = at.value_or(Vec2(face->surface.u().domain().at(0.5), face->surface.v().domain().at(0.5)));
  if (const Wire* wire = selectedWire()) parameters = at.value_or(Vec2(wire->curve.domain().at(0.5), 0));
}

Vec3 Workspace::selectedPoint() const {
  const Face* face = selectedFace();
  return transformed(selectedPlacement().worldFromPart,
                     face != nullptr ? face->surface.pointAt(parameters.x, parameters.y)
                                     : selectedWire()->curve.pointAt(parameters.x));
}

std::optional<std::size_t> Workspace::controlPointAt(const Vec2& pixel) const {
  if (selectedPart() == nullptr) return std::nullopt;
  const Projector view = projector();
  const std::span<const Vec3> points = controlNetOf(*selectedPart(), selection_->object).points;
  std::optional<std::size_t> nearest;
  std::pair<double, double> best(kPickReach * scale + 2, 0);
  for (std::size_t i = 0; i < points.size(); ++i) {
    const Vec3 point = transformed(selectedPlacement().worldFromPart, points[i]);
    const std::optional<Vec2> seen = view.project(point);
    if (!seen) continue;
    // Of points that cover each other, the front one wins.
    const std::pair distance(std::round(glm::distance(*seen, pixel)), view.depthOf(point));
    if (distance >= best) continue;
    best = distance;
    nearest = i;
  }
  return nearest;
}

draw::Visibility Workspace::visibility() const {
  return {hidden, tool == Tool::EditPoints ? std::nullopt : selection_};
}

void Workspace::isolate(const draw::PlacedObject& object) {
  hidden.clear();
  for (std::size_t i = 0; i < model().placements().size(); ++i)
    if (i != object.placement) hidden.insert({i});
  const Part& part = model().parts()[model().placements()[object.placement].part];
  for (std::size_t i = 0; object.object != draw::kWholePart && i < objectCount(part); ++i)
    if (i != object.object) hidden.insert({object.placement, i});
}

void Workspace::setTool(Tool chosen) {
  document.commit();
  tool = chosen;
  handle.reset();
  measured.clear();
  const bool hasOneObject =
      model().placements().size() == 1 && objectCount(model().parts()[model().placements()[0].part]) == 1;
  if (tool == Tool::EditPoints && selectedPart() == nullptr && hasOneObject) select(draw::PlacedObject{0, 0});
}

void Workspace::setShade(Shade shade) {
  if (std::exchange(draw.shade, shade) != shade) draw.curvatureRange.reset();
}

Model Workspace::shownModel(bool onlySelection) const {
  const draw::Visibility all{hidden};
  std::vector<Part> parts;
  std::vector<Instance> instances;
  std::map<std::size_t, std::size_t> wholeParts;
  for (std::size_t i = 0; i < model().placements().size(); ++i) {
    if (onlySelection ? selection_->placement != i : hidden.contains({i})) continue;
    const Placement& placement = model().placements()[i];
    const Part& source = model().parts()[placement.part];
    const bool whole = !onlySelection && hidden.lower_bound({i, 0}) == hidden.lower_bound({i + 1, 0});
    const std::size_t index =
        whole ? wholeParts.try_emplace(placement.part, parts.size()).first->second : parts.size();
    instances.push_back({.part = index, .parentFromLocal = placement.worldFromPart});
    if (index < parts.size()) continue;
    Part& part = parts.emplace_back(Part{.edges = source.edges});
    for (std::size_t object = 0; object < objectCount(source); ++object) {
      if (onlySelection ? selection_->object != object && selection_->object != draw::kWholePart
                        : !all.shows({i, object}))
        continue;
      if (object < source.faces.size())
        part.faces.push_back(source.faces[object]);
      else
        part.wires.push_back(source.wires[object - source.faces.size()]);
    }
  }
  return Model(std::move(parts), std::move(instances));
}

Camera Workspace::fitted(const Model& shown, const Vec3& toEye, const Vec3& up, bool orthographic) const {
  // The bars at the top and the bottom cover a little too.
  constexpr double kBarPixels = 56;
  const int bars = coveredWidth > 0 ? static_cast<int>(kBarPixels * scale) : 0;
  const PictureSize free{std::max(size.width - coveredWidth, size.width / 3 + 1),
                         std::max(size.height - bars, 1)};
  Camera camera = draw::fitAlong(shown, free, size, toEye, up, navigator.restingFov(), orthographic);
  const Vec3 shift = draw::cameraAxes(camera)[0] * draw::spanAtTarget(camera) *
                     ((size.width - free.width) / 2.0 / size.height);
  camera.eye -= shift;
  camera.target -= shift;
  return camera;
}

void Workspace::fit(bool onlySelection, const std::optional<Vec3>& toEye) {
  const Camera& now = navigator.camera();
  Vec3 up = toEye ? navigator.up() : draw::cameraAxes(now)[1];
  // Straight down or up, the front of the model is at the bottom or the top.
  if (toEye && glm::length(glm::cross(glm::normalize(*toEye), up)) < 1e-9)
    up = glm::cross(*toEye, std::abs(up.x) < 0.9 ? Vec3(1, 0, 0) : Vec3(0, 1, 0));
  navigator.jumpTo(fitted(shownModel(onlySelection && selection_), toEye.value_or(now.eye - now.target), up,
                          now.orthoHeight.has_value()));
}

void Workspace::look(StandardView view) {
  const Vec3 up = navigator.up();
  const Vec3 right = draw::rightOf(up);
  const Vec3 front = glm::cross(right, up);
  fit(false, std::array{front, -front, -right, right, up, -up, front + right + up}[static_cast<int>(view)]);
}

void Workspace::toggleUpAxis() {
  navigator.setUp(navigator.up().z > 0.5 ? Vec3(0, 1, 0) : Vec3(0, 0, 1));
  look(StandardView::Isometric);
}

void Workspace::toggleSection() {
  if (std::exchange(draw.section, std::nullopt)) return;
  const Vec3 toEye = navigator.camera().eye - navigator.camera().target;
  const Vec3 facing = glm::abs(toEye);
  const int axis = facing.y >= std::max(facing.x, facing.z) ? 1 : facing.x >= facing.z ? 0 : 2;
  draw.section = {box_.center(), glm::dmat3(toEye[axis] < 0 ? -1 : 1)[axis]};
}

Interval Workspace::sectionRange() const {
  const Vec3 normal = glm::normalize(draw.section->normal);
  const double reach = box_.empty() ? 1 : glm::dot(glm::abs(normal), box_.max - box_.min) / 2;
  return {glm::dot(box_.center(), normal) - reach, glm::dot(box_.center(), normal) + reach};
}

// Any step may change how many control points there are, so the handle goes.
void Workspace::undo() {
  handle.reset();
  document.undo();
}

void Workspace::redo() {
  handle.reset();
  document.redo();
}

void Workspace::insertKnot(Direction direction) {
  handle.reset();
  document.insertKnot(selectedPlacement().part, selection_->object, direction,
                      parameters[static_cast<int>(direction)]);
}

void Workspace::elevateDegree(Direction direction) {
  handle.reset();
  document.elevateDegree(selectedPlacement().part, selection_->object, direction);
}

}  // namespace carreau::viewer
