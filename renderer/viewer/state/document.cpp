#include "renderer/viewer/state/document.hpp"

#include "geometry/model/extent.hpp"
#include "geometry/model/trim_region.hpp"
#include "renderer/draw/patches/join.hpp"

#include <carreau/edit.hpp>
#include <carreau/io.hpp>

namespace carreau::viewer {

Handle Document::grab(std::size_t part, ControlPointId point, bool weld) {
  commit();
  scene_.prepareToEdit(part);
  Handle handle{part, {point}};
  const Part& source = model().parts()[part];
  const draw::PatchSet& set = scene_.shape(part).set;
  const ControlNet own = controlNetOf(source, point.object);
  const double reach = draw::joiningDistance(set, boxOf(own.points).diagonal());
  // The nets of trimmed faces reach past their borders, and meet only by chance.
  const auto isTrimmed = [&](std::size_t object) {
    return object < source.faces.size() && !source.faces[object].loops.empty();
  };
  for (std::size_t object = 0; weld && object < objectCount(source); ++object) {
    if (object != point.object && (isTrimmed(object) || isTrimmed(point.object))) continue;
    const ControlNet net = controlNetOf(source, object);
    for (std::size_t i = 0; i < net.points.size(); ++i)
      if (ControlPointId{object, i} != point &&
          glm::distance(net.points[i], own.points[point.index]) <= reach)
        handle.points.push_back({object, i});
  }
  return handle;
}

ControlPoint Document::valueOf(const Handle& handle) const {
  return controlNetOf(model().parts()[handle.part],
                      handle.points.front().object)[handle.points.front().index];
}

Document::Step& Document::beginStep(std::size_t part) {
  commit();
  history_.resize(done_);
  if (saved_ > done_) saved_.reset();
  ++done_;
  return history_.emplace_back(Step{{part}});
}

void Document::keepObject(Step& step, std::size_t object) const {
  const Part& part = model().parts()[step.handle.part];
  if (object < part.faces.size())
    step.objects.try_emplace(object, part.faces[object]);
  else
    step.objects.try_emplace(object, part.wires[object - part.faces.size()]);
  step.rebuilds = true;
}

void Document::makeRational(Step& step, std::size_t object) {
  keepObject(step, object);
  Part& part = scene_.partToEdit(step.handle.part);
  const ControlNet net = controlNetOf(part, object);
  const std::vector<Vec3> points(net.points.begin(), net.points.end());
  const std::vector<double> weights(points.size(), 1);
  if (object < part.faces.size()) {
    Surface& surface = part.faces[object].surface;
    surface = {surface.u(), surface.v(), points, weights};
  } else {
    Curve& curve = part.wires[object - part.faces.size()].curve;
    curve = {curve.knots(), points, weights};
  }
}

void Document::forgetShape(Step& step, std::size_t object) {
  Part& part = scene_.partToEdit(step.handle.part);
  const auto forget = [&]<class Shape>(Shape& shape) {
    if (shape == Shape{}) return;
    keepObject(step, object);
    shape = {};
  };
  if (object < part.faces.size())
    forget(part.faces[object].shape);
  else
    forget(part.wires[object - part.faces.size()].shape);
}

// A border that moves no longer follows the edge that it shared.
void Document::releaseEdges(Step& step, ControlPointId point) {
  Part& part = scene_.partToEdit(step.handle.part);
  if (point.object >= part.faces.size()) return;
  const auto [u, v] = influenceOf(part, point);
  for (Loop& loop : part.faces[point.object].loops)
    for (Trim& trim : loop) {
      if (!trim.edge || apartInPlane(boxOf(trim.path.points()), {{u.min, v.min, 0}, {u.max, v.max, 0}}))
        continue;
      keepObject(step, point.object);
      trim.edge.reset();
    }
}

void Document::setPoint(const Handle& handle, const ControlPoint& value) {
  const ControlPoint old = valueOf(handle);
  if (value == old) return;
  checkControlPoint(value);
  Part& part = scene_.partToEdit(handle.part);
  const auto needsWeights = [&](const ControlPointId& point) {
    return value.weight != old.weight && controlNetOf(part, point.object).weights.empty();
  };
  // A step keeps objects as they were before any of its moves.
  const bool gainsWeights = std::ranges::any_of(handle.points, needsWeights);
  if (!isOpen_ || gainsWeights) {
    Step& step = beginStep(handle.part);
    step.handle = handle;
    for (const ControlPointId& point : handle.points) {
      step.values.push_back(controlNetOf(part, point.object)[point.index]);
      forgetShape(step, point.object);
      releaseEdges(step, point);
      if (needsWeights(point)) makeRational(step, point.object);
    }
    isOpen_ = true;
  }
  for (const ControlPointId& point : handle.points) {
    const double weight = controlNetOf(part, point.object)[point.index].weight;
    setControlPoint(
        part, point,
        {value.position, value.weight == old.weight ? weight : weight / old.weight * value.weight});
  }
  if (gainsWeights)
    scene_.rebuild(handle.part);
  else if (!scene_.movePoints(handle.part, handle.points))
    history_.back().rebuilds = true;
}

void Document::commit() {
  if (!std::exchange(isOpen_, false)) return;
  Step& step = history_.back();
  // While a point moves, the ribbons along trimmed faces' edges stay behind.
  if (!scene_.shape(step.handle.part).set.trimmed) return;
  step.rebuilds = true;
  scene_.rebuild(step.handle.part);
}

template <class Change>
void Document::refine(std::size_t part, std::size_t object, Direction direction, const Change& change) {
  Part& source = scene_.partToEdit(part);
  const auto replace = [&](auto& spline, auto changed) {
    keepObject(beginStep(part), object);
    spline = std::move(changed);
  };
  if (object < source.faces.size())
    replace(source.faces[object].surface, change(source.faces[object].surface, direction));
  else
    replace(source.wires[object - source.faces.size()].curve,
            change(source.wires[object - source.faces.size()].curve));
  scene_.rebuild(part);
}

void Document::insertKnot(std::size_t part, std::size_t object, Direction direction, double t) {
  refine(part, object, direction,
         [&](const auto& spline, auto... along) { return carreau::insertKnot(spline, along..., t); });
}

void Document::elevateDegree(std::size_t part, std::size_t object, Direction direction) {
  refine(part, object, direction,
         [](const auto& spline, auto... along) { return carreau::elevateDegree(spline, along...); });
}

void Document::swapPoints(Step& step) {
  Part& part = scene_.partToEdit(step.handle.part);
  for (std::size_t i = 0; i < step.values.size(); ++i) {
    const ControlPointId point = step.handle.points[i];
    setControlPoint(part, point,
                    std::exchange(step.values[i], controlNetOf(part, point.object)[point.index]));
  }
}

void Document::swapObjects(Step& step) {
  Part& part = scene_.partToEdit(step.handle.part);
  for (auto& [object, other] : step.objects) {
    if (Face* face = std::get_if<Face>(&other))
      std::swap(*face, part.faces[object]);
    else
      std::swap(std::get<Wire>(other), part.wires[object - part.faces.size()]);
  }
}

void Document::refresh(Step& step) {
  if (step.rebuilds)
    scene_.rebuild(step.handle.part);
  else
    step.rebuilds = !scene_.movePoints(step.handle.part, step.handle.points);
}

void Document::undo() {
  commit();
  if (!canUndo()) return;
  Step& step = history_[--done_];
  swapPoints(step);
  swapObjects(step);
  refresh(step);
}

void Document::redo() {
  commit();
  if (!canRedo()) return;
  Step& step = history_[done_++];
  swapObjects(step);
  swapPoints(step);
  refresh(step);
}

std::vector<std::string> Document::save(const std::filesystem::path& path) {
  commit();
  Warnings warnings = writeModel(path, model());
  saved_ = done_;
  return warnings;
}

}  // namespace carreau::viewer
