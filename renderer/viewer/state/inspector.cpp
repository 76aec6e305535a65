#include "renderer/viewer/state/inspector.hpp"

#include "geometry/model/placement.hpp"

#include <tbb/parallel_for.h>

namespace carreau::viewer {

void Inspector::update(Workspace& workspace, const std::optional<Vec2>& pointer, bool isDragging) {
  const View view{workspace.navigator.camera(),
                  workspace.size(),
                  workspace.document.scene().revision(),
                  workspace.hidden,
                  workspace.draw.section,
                  workspace.tool,
                  workspace.selection()};
  const std::pair now(view, isDragging ? std::nullopt : pointer);
  if (std::exchange(hoveredIn_, now) != now)
    hovered = now.second ? workspace.featureAt(*now.second) : std::nullopt;
  if (std::exchange(coveredIn_, view) != view) findCoveredPoints(workspace, isDragging);
  if (!isDragging) measureSelection(workspace);
}

void Inspector::findCoveredPoints(const Workspace& workspace, bool isDragging) {
  // Each takes a ray, of about a tenth of a millisecond.
  constexpr std::size_t kMostInDrag = 200;
  constexpr std::size_t kMost = 2500;
  if (workspace.tool != Tool::EditPoints || workspace.selectedPart() == nullptr) return coveredPoints.clear();
  const std::span<const Vec3> points =
      controlNetOf(*workspace.selectedPart(), *workspace.selection()->object).points;
  if (points.size() > kMost) return coveredPoints.clear();
  if (isDragging && points.size() > kMostInDrag) return coveredIn_.reset();
  const Sight sight = workspace.sight();
  sight.caps();  // Made now, so that the threads only read them.
  std::vector<char> covered(points.size());
  tbb::parallel_for(std::size_t{0}, points.size(), [&](std::size_t i) {
    covered[i] =
        isCovered(sight, transformed(workspace.selectedPlacement().worldFromPart, points[i])) ? 1 : 0;
  });
  coveredPoints.assign(covered.begin(), covered.end());
}

void Inspector::measureSelection(const Workspace& workspace) {
  const std::optional<Selection>& selection = workspace.selection();
  if (const Subject now(workspace.document.scene().revision(), selection);
      std::exchange(subject_, now) != now) {
    isMeasured_ = false;
    measures_.reset();
    dimensions.reset();
    if (const Part* part = workspace.selectedPart())
      dimensions =
          dimensionsOf(placedFeature(featureOf(*part, *selection->object),
                                     workspace.model().placements()[*selection->placement].worldFromPart));
  }
  // Work for an earlier selection cannot be stopped, so it runs out first.
  if (measuring_ && measuring_->isDone()) {
    const std::optional<Measures> found = isMeasured_ ? std::optional(measuring_->take()) : std::nullopt;
    measuring_.reset();
    measures_ = found;
  }
  if (measuring_ || !selection || selection->object || std::exchange(isMeasured_, true)) return;
  measuring_.emplace([model = workspace.modelOf(Scope::Selected)](BackgroundTask<Measures>::Progress&) {
    return measure(model);
  });
}

Facts Inspector::selectionFacts(const Workspace& workspace) const {
  if (subject_.second != workspace.selection()) return {};
  if (dimensions) return factsOf(*dimensions, workspace.unit(), workspace.noise());
  return measures_ ? factsOf(*measures_, workspace.unit()) : Facts();
}

}  // namespace carreau::viewer
