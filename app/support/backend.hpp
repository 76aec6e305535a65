// The options by which `mesh` and `eval` choose an evaluator.
#pragma once

#include "app/support/command.hpp"

#include <carreau/evaluator.hpp>

#include <filesystem>
#include <optional>

namespace carreau::app {

/// Where the user's compiled pipelines are kept; empty if there is no such place.
std::filesystem::path cacheFolder();

/// --backend, --device and --threads.
class BackendOptions {
public:
  void addTo(std::vector<Option>& options);

  /// 0 means all.
  int threads() const { return threads_; }
  /// Opens Vulkan only for the gpu back end.
  std::unique_ptr<Evaluator> makeEvaluator() const;

private:
  enum class Backend { Auto, Gpu, Cpu, Reference };

  Backend backend_ = Backend::Auto;
  std::optional<std::size_t> device_;
  int threads_ = 0;
};

}  // namespace carreau::app
