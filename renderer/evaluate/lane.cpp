#include "renderer/evaluate/lane.hpp"

#include <algorithm>
#include <bit>

namespace carreau::compute {

VkDeviceSize bufferBudget(const vulkan::Context& context) {
  constexpr VkDeviceSize kBudget = 8 << 20;
  return std::min<VkDeviceSize>(context.largestBinding(), kBudget);
}

Lane::Lane(const vulkan::Context& context, const vulkan::Layout& layout)
    : context_(context), layout_(layout), bindings_(context, layout), timer_(context), commands_(context) {}

void Lane::reserve(VkDeviceSize inputBytes, VkDeviceSize outputBytes, VkDeviceSize lowerOrderBytes) {
  // Buffers start at this size and grow by powers of two, so that they are seldom made anew.
  constexpr VkDeviceSize kSmallest = 1 << 16;
  bool grown = false;
  const auto grow = [&](vulkan::Buffer& buffer, VkDeviceSize bytes, vulkan::Memory memory) {
    if (buffer.size() > 0 && buffer.size() >= bytes) return;
    const VkDeviceSize roomy = std::min(std::bit_ceil(std::max(bytes, kSmallest)), bufferBudget(context_));
    buffer = vulkan::Buffer(context_, roomy, memory);
    grown = true;
  };
  grow(upload_, inputBytes, vulkan::Memory::Upload);
  grow(input_, inputBytes, vulkan::Memory::Device);
  grow(lowerOrders_, lowerOrderBytes, vulkan::Memory::Device);
  if (!context_.sharesMemory) grow(output_, outputBytes, vulkan::Memory::Device);
  grow(download_, outputBytes, vulkan::Memory::Download);
  if (grown)
    bindings_.set(
        {input_.whole(), (context_.sharesMemory ? download_ : output_).whole(), lowerOrders_.whole()});
}

void Lane::submit(const Passes& passes, Job job, std::span<const std::byte> input, VkDeviceSize outputBytes,
                  VkDeviceSize lowerOrderBytes) {
  if (std::max({VkDeviceSize{input.size()}, outputBytes, lowerOrderBytes}) > bufferBudget(context_))
    throw DeviceError("the device's storage buffers are too small for one sample of this spline");
  VkCommandBuffer recording = commands_.begin();
  reserve(input.size(), outputBytes, lowerOrderBytes);
  std::ranges::copy(input, upload_.mapped().begin());
  vulkan::copy(recording, upload_, input_, input.size());
  vulkan::barrier(recording, vulkan::kTransferWrite, vulkan::kComputeRead);

  bindings_.bind(recording, VK_PIPELINE_BIND_POINT_COMPUTE);
  const auto dispatch = [&](VkPipeline pipeline, int invocations, std::uint32_t derivatives) {
    vkCmdBindPipeline(recording, VK_PIPELINE_BIND_POINT_COMPUTE, pipeline);
    layout_.push(recording, job);
    vkCmdDispatch(recording, (invocations + kGroupSize - 1) / kGroupSize, derivatives, 1);
  };
  const int stride = job.columns > 0 ? job.columns : job.sampleCount;
  timer_.start(recording);
  dispatch(passes.firstOrder, (job.sampleCount / stride + job.runLength - 1) / job.runLength * stride, 1);
  for (job.order = 2; job.order <= job.highestOrder; ++job.order) {
    vulkan::barrier(
        recording, vulkan::kComputeWrite,
        {VK_PIPELINE_STAGE_COMPUTE_SHADER_BIT, VK_ACCESS_SHADER_READ_BIT | VK_ACCESS_SHADER_WRITE_BIT});
    dispatch(passes.higherOrder, job.sampleCount, job.degreeV > 0 ? job.order + 1 : 1);
  }

  timer_.stop(recording);
  if (!context_.sharesMemory) {
    vulkan::barrier(recording, vulkan::kComputeWrite, vulkan::kTransferRead);
    vulkan::copy(recording, output_, download_, outputBytes);
  }
  vulkan::barrier(recording, context_.sharesMemory ? vulkan::kComputeWrite : vulkan::kTransferWrite,
                  vulkan::kHostRead);
  commands_.submit();
}

}  // namespace carreau::compute
