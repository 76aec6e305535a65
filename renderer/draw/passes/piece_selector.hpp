// Records the compute passes that cull a group's patches, choose their steps and cut them into pieces, for
// either pipeline. shaders/tessellate/layout.h describes them.
#pragma once

#include "renderer/draw/passes/device_group.hpp"
#include "renderer/draw/passes/pipelines.hpp"

namespace carreau::draw {

inline constexpr std::array kSelectionShaders{FixedShader::Pose, FixedShader::Steps, FixedShader::Split,
                                              FixedShader::Scan, FixedShader::Draws};

class PieceSelector {
public:
  /// `view` has the members of a Selection that describe the camera.
  PieceSelector(const vulkan::Context& context, Pipelines& pipelines, const WorkBuffers::Buffers& work,
                const gpu::Selection& view, const Room& room);

  /// It comes after all earlier commands. The pieces, their draws and the totals are then ready for any later
  /// one.
  void record(VkCommandBuffer commands, const DeviceGroup& group) const;

private:
  void dispatch(VkCommandBuffer commands, FixedShader shader, gpu::Selection job) const;
  /// Over all slots, a patch buffer at a time.
  void dispatchSlots(VkCommandBuffer commands, FixedShader shader, const DeviceGroup& group,
                     gpu::Selection job) const;

  const vulkan::Context& context_;
  Pipelines& pipelines_;
  const WorkBuffers::Buffers& work_;
  gpu::Selection view_;
};

}  // namespace carreau::draw
