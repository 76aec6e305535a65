#pragma once

#include "renderer/draw/levels/frame_plan.hpp"
#include "renderer/vulkan/buffer.hpp"
#include "renderer/vulkan/commands.hpp"
#include "renderer/vulkan/pipeline.hpp"
#include "renderer/vulkan/timer.hpp"

#include <deque>

namespace carreau::draw {

/// Turns a plan into vertices and indices with compute shaders, as shaders/tessellate/layout.h describes, and
/// keeps them for later frames.
class ComputeTessellator {
public:
  using PageOf = std::function<VkDescriptorBufferInfo(const BatchKey&)>;

  explicit ComputeTessellator(const vulkan::Context& context);

  /// Sends them to the device when the scene is another.
  const Ratings& ratingsOf(const Scene& scene);
  /// Culls, rates and counts, waits for that and so for all earlier frames, and makes room for the result.
  /// False if that would take more than the device can spare. Completes the plan's statistics.
  bool count(FramePlan& plan);
  /// Records the making of what was counted. `poses` and the pages must be ready for a compute shader.
  void write(VkCommandBuffer commands, const FramePlan& plan, const VkDescriptorBufferInfo& poses,
             const PageOf& pageOf);
  /// Records the draw of the plan's batch with this number.
  void draw(VkCommandBuffer commands, std::size_t batch) const;

private:
  struct Pass {
    Pass(const vulkan::Context& context, std::vector<VkDescriptorType> types,
         std::span<const std::uint32_t> code);

    vulkan::Layout layout;
    vulkan::Owned<VkPipeline> pipeline;
    std::deque<vulkan::Bindings> bindings;
  };
  /// What the host puts into the slots and leaves to the device.
  struct Slots {
    std::vector<gpu::Piece> pieces;
    std::vector<VkBufferCopy> copies;
    std::vector<gpu::RatedRun> runs;
    std::uint32_t rated = 0;
  };

  Slots layOut(const FramePlan& plan);
  void recordCounting(VkCommandBuffer commands, const FramePlan& plan, const Slots& slots);
  void dispatch(VkCommandBuffer commands, Pass& pass, std::size_t set,
                std::initializer_list<VkDescriptorBufferInfo> buffers, gpu::TessellationJob job) const;
  void reserve(vulkan::Buffer& buffer, VkDeviceSize bytes, vulkan::Memory memory,
               VkBufferUsageFlags usage = 0) const;

  const vulkan::Context& context_;
  Pass rate_;
  Pass count_;
  Pass write_;
  std::optional<Ratings> ratings_;
  vulkan::Buffer ratingBuffer_;

  /// With one more at the end, at which all end.
  std::vector<gpu::Block> blocks_;
  /// The same for each batch's first block.
  std::vector<std::size_t> batchStarts_;
  vulkan::Buffer staging_;
  vulkan::Buffer inputs_;
  /// A frame reads this one, so it may change only once counting has waited for that.
  vulkan::Buffer blockStaging_;
  vulkan::Buffer blockBuffer_;
  vulkan::Buffer pieces_;
  vulkan::Buffer starts_;
  vulkan::Buffer strips_;
  vulkan::Buffer results_;
  vulkan::Buffer download_;
  vulkan::Buffer vertices_;
  vulkan::Buffer indices_;
  vulkan::Timer timer_;
  vulkan::Commands commands_;
};

}  // namespace carreau::draw
