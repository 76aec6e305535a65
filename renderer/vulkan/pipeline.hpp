// Shaders and their bindings. Every Carreau shader takes its bindings in set 0, and push constants.
#pragma once

#include "renderer/vulkan/context.hpp"

namespace carreau::vulkan {

/// A shader, with values for its 32-bit specialisation constants 0, 1, 2, ...
class Shader {
public:
  Shader(const Context& context, VkShaderStageFlagBits stage, std::span<const std::uint32_t> code,
         std::vector<std::uint32_t> constants = {});
  Shader(const Shader&) = delete;
  Shader& operator=(const Shader&) = delete;

  /// Points into this object.
  VkPipelineShaderStageCreateInfo stage() const;

private:
  VkShaderStageFlagBits stage_;
  Owned<VkShaderModule> module_;
  std::vector<std::uint32_t> constants_;
  std::vector<VkSpecializationMapEntry> entries_;
  VkSpecializationInfo specialization_{};
};

inline constexpr VkDescriptorType kStorage = VK_DESCRIPTOR_TYPE_STORAGE_BUFFER;
/// Read-only, with four 32-bit integers to a texel.
inline constexpr VkDescriptorType kTexels = VK_DESCRIPTOR_TYPE_UNIFORM_TEXEL_BUFFER;

/// Buffers of these types at bindings 0, 1, 2, ..., and push constants, all seen by `stages`.
class Layout {
public:
  Layout(const Context& context, VkShaderStageFlags stages, std::vector<VkDescriptorType> types,
         std::uint32_t pushBytes);

  VkPipelineLayout handle() const { return layout_; }
  template <class Constants>
  void push(VkCommandBuffer commands, const Constants& constants) const {
    vkCmdPushConstants(commands, layout_, stages_, 0, sizeof constants, &constants);
  }

private:
  friend class Bindings;

  VkShaderStageFlags stages_;
  std::vector<VkDescriptorType> types_;
  Owned<VkDescriptorSetLayout> set_;
  Owned<VkPipelineLayout> layout_;
};

/// One descriptor set of a Layout, which must outlive it.
class Bindings {
public:
  Bindings(const Context& context, const Layout& layout);

  /// Points bindings 0, 1, 2, ... at `buffers`. No recorded or running command may still use the set.
  void set(const std::vector<VkDescriptorBufferInfo>& buffers);
  /// The same for one binding: an image that shaders read, or a storage buffer.
  void set(std::uint32_t binding, VkImageView view);
  void set(std::uint32_t binding, const VkDescriptorBufferInfo& buffer);
  void bind(VkCommandBuffer commands, VkPipelineBindPoint point) const;

private:
  VkWriteDescriptorSet writeOf(std::uint32_t binding) const;

  VkDevice device_;
  VkPipelineLayout layout_;
  std::vector<VkDescriptorType> types_;
  std::vector<Owned<VkBufferView>> views_;
  Owned<VkDescriptorPool> pool_;
  VkDescriptorSet set_{};
};

Owned<VkPipeline> makeComputePipeline(const Context& context, const Layout& layout, const Shader& shader);
Owned<VkPipeline> makeGraphicsPipeline(const Context& context, const VkGraphicsPipelineCreateInfo& info);

}  // namespace carreau::vulkan
