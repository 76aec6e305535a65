// Keeps a VkPipelineCache on disk, so that later runs start sooner.
#pragma once

#include "renderer/vulkan/handle.hpp"

#include <filesystem>

namespace carreau::vulkan {

/// Compiled pipelines that last from run to run. A file that is missing, damaged or cannot be written costs
/// only time.
class PipelineCache {
public:
  /// With an empty `folder` nothing is read or saved.
  PipelineCache(VkDevice device, const VkPhysicalDeviceProperties& properties,
                const std::filesystem::path& folder);
  PipelineCache(const PipelineCache&) = delete;
  PipelineCache& operator=(const PipelineCache&) = delete;
  /// Saves what is new.
  ~PipelineCache();

  VkPipelineCache handle() const { return cache_; }

private:
  VkDevice device_;
  std::filesystem::path path_;
  std::size_t loadedHash_ = 0;
  Owned<VkPipelineCache> cache_;
};

}  // namespace carreau::vulkan
