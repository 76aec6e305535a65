#include "renderer/vulkan/pipeline.hpp"

#include <algorithm>
namespace carreau::vulkan {
namespace {

template <class Make, class Info>
Owned<VkPipeline> makePipeline(const Context& context, Make make, const Info& info) {
  VkDevice device = context.device();
  VkPipeline pipeline{};
  check(make(device, context.pipelineCache(), 1, &info, nullptr, &pipeline), "build a pipeline");
  return {pipeline, [device](VkPipeline owned) { vkDestroyPipeline(device, owned, nullptr); }};
}

}  // namespace

Shader::Shader(const Context& context, VkShaderStageFlagBits stage, std::span<const std::uint32_t> code,
               std::vector<std::uint32_t> constants)
    : stage_(stage),
      module_(create(context.device(), vkCreateShaderModule, vkDestroyShaderModule,
                     {.sType = VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO,
                      .codeSize = code.size_bytes(),
                      .pCode = code.data()},
                     "load a shader")),
      constants_(std::move(constants)) {
  constexpr std::uint32_t kSize = sizeof(std::uint32_t);
  const auto count = static_cast<std::uint32_t>(constants_.size());
  for (std::uint32_t id = 0; id < count; ++id) entries_.push_back({id, id * kSize, kSize});
  specialization_ = {count, entries_.data(), count * kSize, constants_.data()};
}

VkPipelineShaderStageCreateInfo Shader::stage() const {
  return {.sType = VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO,
          .stage = stage_,
          .module = module_,
          .pName = "main",
          .pSpecializationInfo = constants_.empty() ? nullptr : &specialization_};
}

Layout::Layout(const Context& context, VkShaderStageFlags stages, std::vector<VkDescriptorType> types,
               std::uint32_t pushBytes)
    : stages_(stages), types_(std::move(types)) {
  const auto bufferCount = static_cast<std::uint32_t>(types_.size());
  std::vector<VkDescriptorSetLayoutBinding> bindings(bufferCount);
  for (std::uint32_t i = 0; i < bufferCount; ++i) bindings[i] = {i, types_[i], 1, stages};
  set_ = create(context.device(), vkCreateDescriptorSetLayout, vkDestroyDescriptorSetLayout,
                {.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO,
                 .bindingCount = bufferCount,
                 .pBindings = bindings.data()},
                "lay out bindings");
  const VkPushConstantRange range{stages, 0, pushBytes};
  layout_ = create(context.device(), vkCreatePipelineLayout, vkDestroyPipelineLayout,
                   {.sType = VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO,
                    .setLayoutCount = 1,
                    .pSetLayouts = set_.address(),
                    .pushConstantRangeCount = pushBytes > 0 ? 1U : 0U,
                    .pPushConstantRanges = &range},
                   "lay out a pipeline");
}

Bindings::Bindings(const Context& context, const Layout& layout)
    : device_(context.device()), layout_(layout.handle()), types_(layout.types_), views_(types_.size()) {
  std::vector<VkDescriptorPoolSize> sizes(types_.size());
  std::ranges::transform(types_, sizes.begin(), [](VkDescriptorType type) {
    return VkDescriptorPoolSize{type, 1};
  });
  pool_ = create(device_, vkCreateDescriptorPool, vkDestroyDescriptorPool,
                 {.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO,
                  .maxSets = 1,
                  .poolSizeCount = static_cast<std::uint32_t>(sizes.size()),
                  .pPoolSizes = sizes.data()},
                 "make a descriptor pool");
  const VkDescriptorSetAllocateInfo info{.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO,
                                         .descriptorPool = pool_,
                                         .descriptorSetCount = 1,
                                         .pSetLayouts = layout.set_.address()};
  check(vkAllocateDescriptorSets(device_, &info, &set_), "make a descriptor set");
}

void Bindings::set(const std::vector<VkDescriptorBufferInfo>& buffers) {
  std::vector<VkWriteDescriptorSet> writes;
  for (const VkDescriptorBufferInfo& buffer : buffers) {
    const auto binding = static_cast<std::uint32_t>(writes.size());
    if (types_[binding] == kTexels)
      views_[binding] = create(device_, vkCreateBufferView, vkDestroyBufferView,
                               {.sType = VK_STRUCTURE_TYPE_BUFFER_VIEW_CREATE_INFO,
                                .buffer = buffer.buffer,
                                .format = VK_FORMAT_R32G32B32A32_UINT,
                                .offset = buffer.offset,
                                .range = buffer.range},
                               "bind a buffer");
    writes.emplace_back(writeOf(binding)).pBufferInfo = &buffer;
    writes.back().pTexelBufferView = views_[binding].address();
  }
  vkUpdateDescriptorSets(device_, static_cast<std::uint32_t>(writes.size()), writes.data(), 0, nullptr);
}

void Bindings::set(std::uint32_t binding, VkImageView view) {
  const VkDescriptorImageInfo image{{}, view, VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL};
  VkWriteDescriptorSet write = writeOf(binding);
  write.pImageInfo = &image;
  vkUpdateDescriptorSets(device_, 1, &write, 0, nullptr);
}

void Bindings::set(std::uint32_t binding, const VkDescriptorBufferInfo& buffer) {
  VkWriteDescriptorSet write = writeOf(binding);
  write.pBufferInfo = &buffer;
  vkUpdateDescriptorSets(device_, 1, &write, 0, nullptr);
}

VkWriteDescriptorSet Bindings::writeOf(std::uint32_t binding) const {
  return {.sType = VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,
          .dstSet = set_,
          .dstBinding = binding,
          .descriptorCount = 1,
          .descriptorType = types_[binding]};
}

void Bindings::bind(VkCommandBuffer commands, VkPipelineBindPoint point) const {
  vkCmdBindDescriptorSets(commands, point, layout_, 0, 1, &set_, 0, nullptr);
}

Owned<VkPipeline> makeComputePipeline(const Context& context, const Layout& layout, const Shader& shader) {
  return makePipeline(context, vkCreateComputePipelines,
                      VkComputePipelineCreateInfo{.sType = VK_STRUCTURE_TYPE_COMPUTE_PIPELINE_CREATE_INFO,
                                                  .stage = shader.stage(),
                                                  .layout = layout.handle()});
}

Owned<VkPipeline> makeGraphicsPipeline(const Context& context, const VkGraphicsPipelineCreateInfo& info) {
  return makePipeline(context, vkCreateGraphicsPipelines, info);
}

}  // namespace carreau::vulkan
