#include "renderer/draw/painter.hpp"
#include "renderer/viewer/navigator.hpp"
#include "renderer/viewer/swapchain.hpp"
#include "renderer/viewer/window.hpp"

#include <carreau/view.hpp>

namespace carreau {
namespace viewer {
namespace {

/// All that one frame in flight uses.
struct Flight {
  explicit Flight(const vulkan::Context& context) : acquired(makeSemaphore(context)), commands(context) {}

  draw::FrameData data;
  vulkan::Owned<VkSemaphore> acquired;
  vulkan::Commands commands;
};

class Viewer {
public:
  Viewer(Model model, const Camera& camera, const ViewOptions& options)
      : navigator_(camera),
        options_(options.draw),
        window_(options.title, options.size),
        context_(options.device, Window::presentation()),
        surface_(window_.makeSurface(context_.instance().handle())),
        painter_(context_, std::move(model)),
        flights_{Flight(context_), Flight(context_)} {}

  Picture run(std::optional<int> frames) {
    window_.show();
    bool stale = true;
    int shown = 0;
    while (!window_.shouldClose() && shown != frames) {
      const bool idle = !(stale || frames) || !window_.drawableSize();
      for (const Input& input : window_.takeInput(idle)) {
        apply(input);
        stale = true;
      }
      const std::optional<PictureSize> size = window_.drawableSize();
      if (!size || !(stale || frames)) continue;
      stale = !drawFrame(*size);
      if (!stale) ++shown;
    }
    if (!target_) throw DeviceError("the window closed before it showed a frame");
    return {target_->size(), target_->download(), statistics_};
  }

private:
  void apply(const Input& input) {
    switch (input.kind) {
      case Input::Kind::Orbit:
        return navigator_.orbit(input.vector);
      case Input::Kind::Pan:
        return navigator_.pan(input.vector);
      case Input::Kind::Zoom:
        return navigator_.zoom(input.zoomFactor, input.vector);
      case Input::Kind::Home:
        return navigator_.goHome();
      case Input::Kind::ToggleWireframe:
        options_.wireframe = !options_.wireframe && context_.features().fillModeNonSolid;
        return;
      case Input::Kind::ToggleControlNet:
        options_.controlNet = !options_.controlNet;
        return;
      case Input::Kind::ToggleEdges:
        options_.edges = !options_.edges;
        return;
      case Input::Kind::Redraw:
        return;
    }
  }

  /// False if the frame did not reach the window.
  bool drawFrame(PictureSize size) {
    if (!swapchain_ || target_->size() != size) {
      swapchain_.reset();  // Waits for the frames that still use the target.
      target_.emplace(context_, size, draw::samplesFor(options_.shade));
      swapchain_.emplace(context_, surface_, size);
    }
    Flight& flight = flights_[submitted_++ % flights_.size()];
    VkCommandBuffer recording = flight.commands.begin();
    statistics_ = painter_.record(recording, flight.data, *target_, navigator_.camera(), options_);
    if (!swapchain_->present(flight.commands, recording, *target_, flight.acquired)) swapchain_.reset();
    return swapchain_.has_value();
  }

  Navigator navigator_;
  DrawOptions options_;
  Window window_;
  vulkan::Context context_;
  vulkan::Owned<VkSurfaceKHR> surface_;
  draw::Painter painter_;
  std::optional<draw::Target> target_;
  std::array<Flight, 2> flights_;
  std::optional<Swapchain> swapchain_;
  std::size_t submitted_ = 0;
  FrameStatistics statistics_;
};

}  // namespace
}  // namespace viewer

Picture view(Model model, const Camera& camera, const ViewOptions& options) {
  if (options.frames && *options.frames < 1) throw InvalidArgument("a window must draw at least one frame");
  return viewer::Viewer(std::move(model), camera, options).run(options.frames);
}

}  // namespace carreau
