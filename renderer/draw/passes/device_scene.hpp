// One scene as the device has it: its patches, the tables that place them, and what is hidden or highlighted.
#pragma once

#include "renderer/draw/packing/draw_list.hpp"
#include "renderer/draw/passes/device_group.hpp"
#include "renderer/draw/passes/device_patch_buffers.hpp"

namespace carreau::draw {

class DeviceScene {
public:
  explicit DeviceScene(const vulkan::Context& context) : context_(context), patches_(context) {}

  /// Makes the list for the scene's revision and these layers, unless that is the last one.
  const DrawList& listFor(Scene& scene, std::vector<Layer> layers);
  /// Whether a list since the last call may need quite another room than the one before it.
  bool takeIsNew() { return std::exchange(isNew_, false); }

  /// Records the copies of what has changed. The device leaves out the placements in `byHost`. False if that
  /// and the visibility are those of the last call.
  bool send(VkCommandBuffer commands, Scene& scene, const Visibility& visibility,
            const std::vector<std::size_t>& byHost, vulkan::Buffer& editStaging,
            std::vector<SharedBuffer>& inUse);
  /// For when the commands of send() may never be submitted.
  void forgetSent();

  // These hold after send().
  const DrawList& list() const { return *list_; }
  const DeviceArrays& tables() const { return *tables_; }
  const DeviceArrays& states() const { return *states_; }
  const DevicePatchBuffers& patches() const { return patches_; }

private:
  const vulkan::Context& context_;
  DevicePatchBuffers patches_;

  std::optional<DrawList> list_;
  /// What the list was made from.
  std::uint64_t revision_ = 0;
  std::uint64_t layout_ = 0;
  std::vector<Layer> layers_;
  bool isNew_ = false;
  std::optional<DeviceArrays> tables_;

  std::optional<DeviceArrays> states_;
  /// What the states were made from.
  Visibility visibility_;
  std::vector<std::size_t> byHost_;
};

}  // namespace carreau::draw
