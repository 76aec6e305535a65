#include "renderer/vulkan/pipeline_cache.hpp"

#include "geometry/support/file_content.hpp"
#include "geometry/support/output_file.hpp"

#include <carreau/error.hpp>

#include <fmt/format.h>

namespace carreau::vulkan {
namespace {

/// Drivers trust a cache's content, so the file ends with its hash.
std::string checkedContent(const std::filesystem::path& path) try {
  std::string bytes = readFileBytes(path);
  std::size_t hash = 0;
  if (bytes.size() < sizeof hash) return {};
  std::memcpy(&hash, &bytes[bytes.size() - sizeof hash], sizeof hash);
  bytes.resize(bytes.size() - sizeof hash);
  return hash == std::hash<std::string>()(bytes) ? bytes : "";
} catch (const Error&) {
  return {};
}

}  // namespace

PipelineCache::PipelineCache(VkDevice device, const VkPhysicalDeviceProperties& properties,
                             const std::filesystem::path& folder)
    : device_(device) {
  if (!folder.empty())
    path_ = folder / fmt::format("pipelines-{:x}-{:x}-{:02x}", properties.vendorID, properties.deviceID,
                                 fmt::join(properties.pipelineCacheUUID, ""));
  const std::string content = path_.empty() ? "" : checkedContent(path_);
  loadedHash_ = std::hash<std::string>()(content);
  cache_ = create(device, vkCreatePipelineCache, vkDestroyPipelineCache,
                  {.sType = VK_STRUCTURE_TYPE_PIPELINE_CACHE_CREATE_INFO,
                   .initialDataSize = content.size(),
                   .pInitialData = content.data()},
                  "make a pipeline cache");
}

PipelineCache::~PipelineCache() {
  std::size_t size = 0;
  if (path_.empty() || vkGetPipelineCacheData(device_, cache_, &size, nullptr) != VK_SUCCESS) return;
  try {
    std::string content(size, 0);
    if (vkGetPipelineCacheData(device_, cache_, &size, content.data()) != VK_SUCCESS) return;
    content.resize(size);
    const std::size_t hash = std::hash<std::string>()(content);
    if (hash == loadedHash_) return;
    std::filesystem::create_directories(path_.parent_path());
    OutputFile file(path_);
    file.write(content);
    file.put(hash);
    file.commit();
  } catch (const std::exception&) {
    // A cache that cannot be saved only means that the next run builds its pipelines again.
  }
}

}  // namespace carreau::vulkan
