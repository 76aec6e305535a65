#include "renderer/viewer/state/workspace.hpp"

#include "geometry/model/placement.hpp"
#include "geometry/model/subset.hpp"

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
  if (cameraOptions) fitCamera(Model(), size(), *cameraOptions);  // Throws before anything has changed.
  if (cameraOptions || !haveSameObjects(scene.model(), model())) hidden.clear();
  select({});
  measurement = {};
  if (cameraOptions && !model().parts().empty()) explosion_ = 0;
  document = Document(std::move(scene));
  document.scene().explode(explosion_);
  box_ = document.scene().boxAlong(Mat3(1));
  if (cameraOptions) frameFirst(*cameraOptions);
}

std::optional<std::function<bool(std::size_t, std::size_t)>> Workspace::filterOf(Scope scope) const {
  if (scope == Scope::Selected && selection_)
    return [this](std::size_t placement, std::size_t object) {
      return selected_.contains({placement}) || selected_.contains({placement, object});
    };
  if (scope == Scope::All || hidden.empty()) return std::nullopt;
  return [this](std::size_t placement, std::size_t object) {
    return !hidden.contains({placement}) && !hidden.contains({placement, object});
  };
}

Model Workspace::modelOf(Scope scope) const {
  const auto filter = filterOf(scope);
  return filter ? subsetOf(model(), *filter) : model();
}

std::optional<Hit> Workspace::pickAt(const Vec2& pixel) const {
  return pick(sight(), pixel, kPickReach * scale);
}

std::optional<Pick> Workspace::featureAt(const Vec2& pixel) {
  if (tool == Tool::Measure) return picker_.pickAt(sight(), pixel, kPickReach * scale);
  if (tool == Tool::EditPoints && selectedPart() != nullptr) return std::nullopt;
  const std::optional<Hit> hit = pickAt(pixel);
  return hit ? std::optional(picker_.whole(sight(), *hit)) : std::nullopt;
}

const Part* Workspace::selectedPart() const {
  return selection_ && selection_->object ? &model().parts()[selectedPlacement().part] : nullptr;
}

const Face* Workspace::selectedFace() const {
  const Part* part = selectedPart();
  return part != nullptr && *selection_->object < part->faces.size() ? &part->faces[*selection_->object]
                                                                     : nullptr;
}

const Wire* Workspace::selectedWire() const {
  const Part* part = selectedPart();
  return part != nullptr && *selection_->object >= part->faces.size()
             ? &part->wires[*selection_->object - part->faces.size()]
             : nullptr;
}

void Workspace::select(const std::optional<Selection>& chosen, std::optional<Vec2> at) {
  document.commit();
  selection_ = chosen;
  selected_ = chosen ? chosen->objects(model()) : std::set<draw::PlacedObject>();
  if (fitted_ == Scope::Selected) fitted_.reset();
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
  const std::span<const Vec3> points = controlNetOf(*selectedPart(), *selection_->object).points;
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
  draw::Visibility result{hidden};
  if (tool == Tool::Select) result.highlighted = selected_;
  for (const Pick& pick : measurement.picks)
    if (pick.face) result.highlighted.insert(*pick.face);
  return result;
}

void Workspace::setShown(const Selection& objects, bool shown) {
  for (const draw::PlacedObject& object : objects.objects(model())) {
    if (!shown) {
      hidden.insert(object);
    } else if (object.object == draw::kWholePart) {
      hidden.erase(hidden.lower_bound({object.placement, 0}), hidden.upper_bound(object));
    } else {
      // The rest of a hidden part stays hidden.
      const std::size_t count = objectCount(model().parts()[model().placements()[object.placement].part]);
      if (hidden.erase({object.placement}) > 0)
        for (std::size_t i = 0; i < count; ++i) hidden.insert({object.placement, i});
      hidden.erase(object);
    }
  }
}

void Workspace::isolate(const Selection& objects) {
  hidden.clear();
  for (std::size_t i = 0; i < model().placements().size(); ++i) hidden.insert({i});
  setShown(objects, true);
}

void Workspace::explode(double amount) {
  document.scene().explode(amount);
  explosion_ = amount;
  measurement = {};
  box_ = document.scene().boxAlong(Mat3(1));
  if (fitted_) fit(*fitted_);
}

ShownUnit Workspace::unit() const {
  return model().unit() == Unit::Unspecified ? ShownUnit::None
         : showsInches                       ? ShownUnit::Inch
                                             : ShownUnit::Millimetre;
}

double Workspace::noise() const {
  // Of the size. Files hardly ever have more digits.
  constexpr double kNoise = 1e-10;
  return kNoise * (box_.diagonal() + glm::length(box_.center()));
}

void Workspace::setTool(Tool chosen) {
  document.commit();
  tool = chosen;
  handle.reset();
  measurement = {};
  const bool hasOneObject =
      model().placements().size() == 1 && objectCount(model().parts()[model().placements()[0].part]) == 1;
  if (tool == Tool::EditPoints && selectedPart() == nullptr && hasOneObject)
    select(Selection::of(model(), {0, 0}));
}

void Workspace::setShade(Shade shade) {
  if (std::exchange(draw.shade, shade) != shade) draw.curvatureRange.reset();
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
  document.insertKnot(selectedPlacement().part, *selection_->object, direction,
                      parameters[static_cast<int>(direction)]);
}

void Workspace::elevateDegree(Direction direction) {
  handle.reset();
  document.elevateDegree(selectedPlacement().part, *selection_->object, direction);
}

}  // namespace carreau::viewer
