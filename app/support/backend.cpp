#include "app/support/backend.hpp"

#include "app/support/console.hpp"
#include "app/support/values.hpp"

#include <carreau/gpu_evaluator.hpp>

namespace carreau::app {

std::filesystem::path cacheFolder() {
  if (const char* cache = std::getenv("XDG_CACHE_HOME"); cache != nullptr && *cache == '/')
    return std::filesystem::path(cache) / "carreau";
  const char* home = std::getenv("HOME");
  return home != nullptr && *home == '/' ? std::filesystem::path(home) / ".cache/carreau" : "";
}

void BackendOptions::addTo(std::vector<Option>& options) {
  // More than any machine has, so a larger number is a slip of the hand.
  constexpr int kMostThreads = 4096;
  options.push_back(choiceOption(
      "--backend", "Where to evaluate; auto (the default) is cpu, or gpu with --device", backend_,
      {{"auto", Backend::Auto},
       {"gpu", Backend::Gpu},
       {"cpu", Backend::Cpu},
       {"reference", Backend::Reference}}));
  options.push_back(
      {"--device", "N", "The Vulkan device, as 'carreau devices' numbers them", storeInteger(device_, 0)});
  options.push_back({"--threads", "N", "The most threads to use (default 0: all)",
                     storeInteger(threads_, 0, kMostThreads)});
}

std::unique_ptr<Evaluator> BackendOptions::makeEvaluator() const {
  // Opening a device and building a pipeline take as long as tens of millions of samples on the cpu, and
  // each result would still have to come back over the bus. So auto takes a device only when one is named.
  if (backend_ == Backend::Gpu || (backend_ == Backend::Auto && device_))
    return makeGpuEvaluator(Device({.index = device_, .cacheFolder = cacheFolder()}));
  if (device_) printWarning("--device is ignored, since this back end uses none");
  return backend_ == Backend::Reference ? makeReferenceEvaluator() : makeCpuEvaluator(threads_);
}

}  // namespace carreau::app
