#include "renderer/vulkan/pipeline.hpp"

namespace carreau::vulkan {
namespace {

template <class Make, class Info>
Owned<VkPipeline> makePipeline(VkDevice device, Make make, const Info& info) {
  VkPipeline pipeline{};
  check(make(device, VK_NULL_HANDLE, 1, &info, nullptr, &pipeline), "build a pipeline");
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

Layout::Layout(const Context& context, VkShaderStageFlags stages, std::uint32_t bufferCount,
               std::uint32_t pushBytes)
    : stages_(stages), bufferCount_(bufferCount) {
  std::vector<VkDescriptorSetLayoutBinding> bindings(bufferCount);
  for (std::uint32_t i = 0; i < bufferCount; ++i)
    bindings[i] = {i, VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, 1, stages};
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
    : device_(context.device()), layout_(layout.handle()) {
  const VkDescriptorPoolSize size{VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, layout.bufferCount_};
  pool_ = create(device_, vkCreateDescriptorPool, vkDestroyDescriptorPool,
                 {.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO,
                  .maxSets = 1,
                  .poolSizeCount = 1,
                  .pPoolSizes = &size},
                 "make a descriptor pool");
  const VkDescriptorSetAllocateInfo info{.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO,
                                         .descriptorPool = pool_,
                                         .descriptorSetCount = 1,
                                         .pSetLayouts = layout.set_.address()};
  check(vkAllocateDescriptorSets(device_, &info, &set_), "make a descriptor set");
}

void Bindings::set(std::initializer_list<VkDescriptorBufferInfo> buffers) const {
  std::vector<VkWriteDescriptorSet> writes;
  for (const VkDescriptorBufferInfo& buffer : buffers)
    writes.push_back({.sType = VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,
                      .dstSet = set_,
                      .dstBinding = static_cast<std::uint32_t>(writes.size()),
                      .descriptorCount = 1,
                      .descriptorType = VK_DESCRIPTOR_TYPE_STORAGE_BUFFER,
                      .pBufferInfo = &buffer});
  vkUpdateDescriptorSets(device_, static_cast<std::uint32_t>(writes.size()), writes.data(), 0, nullptr);
}

void Bindings::bind(VkCommandBuffer commands, VkPipelineBindPoint point) const {
  vkCmdBindDescriptorSets(commands, point, layout_, 0, 1, &set_, 0, nullptr);
}

Owned<VkPipeline> makeComputePipeline(const Context& context, const Layout& layout, const Shader& shader) {
  return makePipeline(context.device(), vkCreateComputePipelines,
                      VkComputePipelineCreateInfo{.sType = VK_STRUCTURE_TYPE_COMPUTE_PIPELINE_CREATE_INFO,
                                                  .stage = shader.stage(),
                                                  .layout = layout.handle()});
}

Owned<VkPipeline> makeGraphicsPipeline(const Context& context, const VkGraphicsPipelineCreateInfo& info) {
  return makePipeline(context.device(), vkCreateGraphicsPipelines, info);
}

}  // namespace carreau::vulkan
