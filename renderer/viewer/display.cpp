#include "renderer/viewer/display.hpp"

namespace carreau::viewer {

Display::Display(const vulkan::Context& context, VkSurfaceKHR surface)
    : context_(context), surface_(surface), painter_(context), flights_{Flight(context), Flight(context)} {}

draw::Target& Display::targetFor(const SceneView& view) {
  const PictureSize size{(view.size.width + view.coarseness - 1) / view.coarseness,
                         (view.size.height + view.coarseness - 1) / view.coarseness};
  const VkSampleCountFlagBits samples = draw::samplesFor(view.options.shade);
  if (const auto old = targets_.find(view.coarseness);
      old != targets_.end() && (old->second.size() != size || old->second.samples() != samples)) {
    for (Flight& flight : flights_) finish(flight);
    targets_.erase(old);
  }
  return targets_.try_emplace(view.coarseness, context_, size, samples).first->second;
}

void Display::finish(Flight& flight) {
  flight.commands.wait();
  if (!flight.timing) return;
  timing_ = std::exchange(flight.timing, std::nullopt);
  timing_->deviceSeconds += flight.timer.takeSeconds().value_or(0);
}

bool Display::show(draw::Scene& scene, const SceneView& view, bool always,
                   const Swapchain::Decorate& decorate) {
  if (!swapchain_ || swapchain_->size() != view.size) {
    swapchain_.reset();
    swapchain_.emplace(context_, surface_, view.size);
  }
  const draw::Target& target = targetFor(view);
  Flight& flight = flights_[submitted_++ % flights_.size()];
  finish(flight);
  VkCommandBuffer recording = flight.commands.begin();
  if (always || view != shown_) {
    flight.timer.start(recording);
    statistics_ =
        painter_.record(recording, flight.data, target, scene, view.camera, view.options, view.visibility);
    flight.timer.stop(recording);
    flight.timing = {statistics_.deviceSeconds, statistics_.seconds - statistics_.deviceSeconds,
                     view.coarseness};
    shown_ = view;
  }
  if (!swapchain_->present(flight.commands, recording, target, decorate, flight.acquired)) swapchain_.reset();
  return swapchain_.has_value();
}

std::optional<Display::Timing> Display::takeTiming(bool wait) {
  for (std::size_t age = 0; wait && age < flights_.size(); ++age)
    finish(flights_[(submitted_ + age) % flights_.size()]);
  return std::exchange(timing_, std::nullopt);
}

Picture Display::download() const {
  const draw::Target& target = targets_.at(shown_->coarseness);
  return {target.size(), target.download(), statistics_};
}

}  // namespace carreau::viewer
