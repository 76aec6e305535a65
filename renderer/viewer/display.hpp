// Draws the model into the window, and redraws it only when the view changes.
#pragma once

#include "renderer/draw/passes/frame_recorder.hpp"
#include "renderer/viewer/swapchain.hpp"
#include "renderer/vulkan/timer.hpp"

namespace carreau::viewer {

/// All that decides the picture of the model.
struct SceneView {
  Camera camera;
  DrawOptions options;
  draw::Visibility visibility;
  PictureSize size;
  /// The window, and where the picture starts in it.
  PictureSize window;
  glm::ivec2 corner{0};
  std::uint64_t revision = 0;
  /// As FramePacer gives it.
  int coarseness = 1;
  /// Pixels for each nominal one, by which lines grow.
  double displayScale = 1;

  bool operator==(const SceneView&) const = default;
};

/// Gets frames into a window, two at a time. It keeps the model's picture, so that a change to the controls
/// costs only a copy.
class Display {
public:
  struct Timing {
    double deviceSeconds = 0;
    double hostSeconds = 0;
    int coarseness = 1;
    bool isPresentation = false;
  };

  /// When show() draws the scene.
  enum class Drawing {
    WhenReady,  ///< If the view has changed, and its pipelines are built. Until then the last picture stays.
    IfChanged,  ///< The same, but it waits for the pipelines.
    Always,
  };

  explicit Display(const vulkan::Context& context);

  /// False if the window does not yet show this view.
  bool show(draw::Scene& scene, const SceneView& view, Drawing drawing, const Swapchain::Decorate& decorate);
  /// The last call of show() found pipelines still being built.
  bool isPreparing() const { return isPreparing_; }
  const std::optional<SceneView>& shown() const { return shown_; }
  bool isIncomplete() const { return isIncomplete_; }
  /// Of the latest complete picture that the device has finished.
  const FrameStatistics& statistics() const { return statistics_; }
  /// Of the latest picture that the device has finished, once. With `wait`, it finishes all first.
  std::optional<Timing> takeTiming(bool wait);
  /// The last picture of the model.
  Picture download() const;

private:
  /// All that one frame in flight uses.
  struct FrameInFlight {
    explicit FrameInFlight(const vulkan::Context& context)
        : acquired(makeSemaphore(context)), timer(context), commands(context) {}

    draw::FrameData data;
    vulkan::Owned<VkSemaphore> acquired;
    vulkan::Timer timer;
    std::optional<Timing> timing;
    vulkan::Commands commands;
  };

  draw::Target& targetFor(const SceneView& view, const draw::Scene& scene);
  void finish(FrameInFlight& frame);

  const vulkan::Context& context_;
  draw::FrameRecorder recorder_;
  /// By coarseness, and by whether it is for a presentation.
  std::map<std::pair<int, bool>, draw::Target> targets_;
  const draw::Target* shownTarget_ = nullptr;
  std::array<FrameInFlight, 2> frames_;
  std::optional<Swapchain> swapchain_;
  std::size_t submitted_ = 0;
  std::optional<SceneView> shown_;
  /// A frame lacked room, so the picture must be drawn again.
  bool isIncomplete_ = false;
  bool isPreparing_ = false;
  FrameStatistics statistics_;
  std::optional<Timing> timing_;
};

}  // namespace carreau::viewer
