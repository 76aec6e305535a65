#include "renderer/viewer/display.hpp"

namespace carreau::viewer {

Display::Display(const vulkan::Context& context)
    : context_(context), recorder_(context), frames_{FrameInFlight(context), FrameInFlight(context)} {}

draw::Target& Display::targetFor(const SceneView& view, const draw::Scene& scene) {
  const PictureSize size{(view.size.width + view.coarseness - 1) / view.coarseness,
                         (view.size.height + view.coarseness - 1) / view.coarseness};
  const draw::TargetKind kind(view.options, scene.isTranslucent());
  const std::pair key(view.coarseness, kind.presents);
  if (const auto old = targets_.find(key);
      old != targets_.end() && (old->second.size() != size || old->second.kind() != kind)) {
    for (FrameInFlight& frame : frames_) finish(frame);
    targets_.erase(old);
  }
  return targets_.try_emplace(key, context_, size, kind).first->second;
}

void Display::finish(FrameInFlight& frame) {
  frame.commands.wait();
  if (!frame.timing) return;
  timing_ = std::exchange(frame.timing, std::nullopt);
  timing_->deviceSeconds = frame.timer.takeSeconds().value_or(0);
  if (const std::optional<FrameStatistics> statistics = recorder_.finish(frame.data))
    statistics_ = *statistics;
  else
    isIncomplete_ = true;
}

bool Display::show(draw::Scene& scene, const SceneView& view, Drawing drawing,
                   const Swapchain::Decorate& decorate) {
  const bool isWanted = drawing == Drawing::Always || isIncomplete_ || view != shown_;
  isPreparing_ =
      isWanted && drawing == Drawing::WhenReady && !recorder_.prepare(scene, view.options, view.visibility);
  if (isPreparing_ && !shown_) return false;
  if (!swapchain_ || swapchain_->isOutdated() || swapchain_->size() != view.window) {
    swapchain_.reset();
    swapchain_.emplace(context_, view.window);
  }
  if (!isPreparing_) shownTarget_ = &targetFor(view, scene);
  const draw::Target& target = *shownTarget_;
  FrameInFlight& frame = frames_[submitted_++ % frames_.size()];
  finish(frame);
  frame.commands.begin();
  if (isWanted && !isPreparing_) {
    DrawOptions options = view.options;
    options.lineScale =
        std::clamp(options.lineScale * view.displayScale / view.coarseness, kLineScales.min, kLineScales.max);
    frame.timer.start(frame.commands.current());
    recorder_.record(frame.commands, frame.data, target, scene, view.camera, options, view.visibility);
    frame.timer.stop(frame.commands.current());
    frame.timing = {0, frame.data.statistics.hostSeconds, view.coarseness, target.kind().presents};
    shown_ = view;
    isIncomplete_ = false;
  }
  const VkRect2D area{
      {view.corner.x, view.corner.y},
      {static_cast<std::uint32_t>(view.size.width), static_cast<std::uint32_t>(view.size.height)}};
  return swapchain_->present(frame.commands, frame.commands.current(), target, area, decorate,
                             frame.acquired) &&
         !isPreparing_;
}

std::optional<Display::Timing> Display::takeTiming(bool wait) {
  for (std::size_t age = 0; wait && age < frames_.size(); ++age)
    finish(frames_[(submitted_ + age) % frames_.size()]);
  return std::exchange(timing_, std::nullopt);
}

Picture Display::download() const {
  return {shownTarget_->size(), shownTarget_->download(), statistics_};
}

}  // namespace carreau::viewer
