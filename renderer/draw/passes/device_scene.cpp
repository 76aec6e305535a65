#include "renderer/draw/passes/device_scene.hpp"

#include <fmt/core.h>

namespace carreau::draw {

const DrawList& DeviceScene::listFor(Scene& scene, std::vector<Layer> layers) {
  if (list_ && revision_ == scene.revision() && layers_ == layers) return *list_;
  if (scene.placements().size() * sizeof(gpu::PlacementState) > context_.largestBinding() / 2)
    throw DeviceError(
        fmt::format("{} cannot draw {} instances at once", context_.info().name, scene.placements().size()));
  forgetSent();
  list_.emplace(scene, layers, context_.largestBinding());
  // An edit changes little of what a frame needs.
  isNew_ = isNew_ || layout_ != scene.layout() || layers_ != layers;
  revision_ = scene.revision();
  layout_ = scene.layout();
  layers_ = std::move(layers);
  return *list_;
}

bool DeviceScene::send(VkCommandBuffer commands, Scene& scene, const Visibility& visibility,
                       const std::vector<std::size_t>& byHost, vulkan::Buffer& editStaging,
                       std::vector<SharedBuffer>& inUse) {
  patches_.update(commands, scene, editStaging);
  if (!tables_) tables_ = DeviceArrays::send(context_, commands, tablesOf(list_->groups), inUse);
  const bool statesChange = !states_ || visibility_ != visibility || byHost_ != byHost;
  if (statesChange) {
    const std::vector<glm::uvec4> states = placementStates(scene.model(), visibility, byHost);
    states_ = DeviceArrays::send(context_, commands, {std::as_bytes(std::span(states))}, inUse);
    visibility_ = visibility;
    byHost_ = byHost;
  }
  inUse.insert(inUse.end(), {tables_->buffer, states_->buffer});
  return statesChange;
}

void DeviceScene::forgetSent() {
  tables_.reset();
  states_.reset();
}

}  // namespace carreau::draw
