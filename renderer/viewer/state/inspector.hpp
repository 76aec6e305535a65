// What follows from the workspace and the pointer, and takes too long to be worked out for each layout of the
// controls.
#pragma once

#include "renderer/viewer/state/background_task.hpp"
#include "renderer/viewer/state/workspace.hpp"

namespace carreau::viewer {

class Inspector {
public:
  /// `pointer` is set if that rests over the picture. `isDragging` puts off what would slow a drag.
  void update(Workspace& workspace, const std::optional<Vec2>& pointer, bool isDragging);
  /// A part is being measured in the background.
  bool isBusy() const { return measuring_.has_value(); }

  /// Of the selection; none yet while it is being measured.
  Facts selectionFacts(const Workspace& workspace) const;

  /// What a click would take.
  std::optional<Pick> hovered;
  /// Of a selected face or curve.
  std::optional<Dimensions> dimensions;
  /// For each control point that is being edited, whether a face covers it. It may be empty.
  std::vector<bool> coveredPoints;

private:
  /// All that decides what lies at a pixel.
  struct View {
    bool operator==(const View&) const = default;

    Camera camera;
    PictureSize size;
    std::uint64_t revision = 0;
    std::set<draw::PlacedObject> hidden;
    std::optional<Plane> section;
    Tool tool = Tool::Select;
    std::optional<Selection> selection;
  };
  using Subject = std::pair<std::uint64_t, std::optional<Selection>>;

  void measureSelection(const Workspace& workspace);
  void findCoveredPoints(const Workspace& workspace, bool isDragging);

  std::optional<std::pair<View, std::optional<Vec2>>> hoveredIn_;
  std::optional<View> coveredIn_;
  /// The revision and the selection that the results are of, or that are being measured.
  Subject subject_;
  std::optional<Measures> measures_;
  std::optional<BackgroundTask<Measures>> measuring_;
  bool isMeasured_ = false;
};

}  // namespace carreau::viewer
