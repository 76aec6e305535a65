#include "renderer/draw/passes/device_group.hpp"

namespace carreau::draw {

DeviceArrays DeviceArrays::send(const vulkan::Context& context, VkCommandBuffer commands,
                                std::vector<std::span<const std::byte>> arrays,
                                std::vector<SharedBuffer>& staging) {
  const std::size_t count = arrays.size();
  const vulkan::Packing packing(std::move(arrays));
  if (packing.size() == 0) return {};
  const vulkan::Buffer& from = *staging.emplace_back(
      std::make_shared<const vulkan::Buffer>(context, packing.size(), vulkan::Memory::Upload));
  packing.writeTo(from);
  DeviceArrays sent{std::make_shared<const vulkan::Buffer>(context, packing.size(), vulkan::Memory::Device)};
  vulkan::copy(commands, from, *sent.buffer, packing.size());
  vulkan::barrier(commands, vulkan::kTransferWrite, vulkan::kAnyAccess);
  for (std::size_t i = 0; i < count; ++i) sent.places.push_back(packing.in(*sent.buffer, i));
  return sent;
}

std::vector<std::span<const std::byte>> tablesOf(std::span<const DrawGroup> groups) {
  std::vector<std::span<const std::byte>> tables;
  for (const DrawGroup& group : groups)
    tables.insert(tables.end(),
                  {std::as_bytes(std::span(group.placed)), std::as_bytes(std::span(group.ranges)),
                   std::as_bytes(std::span(group.runs)), std::as_bytes(std::span(group.offsets))});
  return tables;
}

}  // namespace carreau::draw
