// The compute pipelines of the gpu back end, by precision, algorithm and degree.
#pragma once

#include "renderer/vulkan/pipeline.hpp"
#include "shaders/evaluate/layout.h"

#include <carreau/evaluator.hpp>

#include <map>
#include <mutex>

namespace carreau::compute {

/// The pipelines that evaluate one kind of batch.
struct Passes {
  VkPipeline firstOrder{};
  /// Null unless the job asks for second derivatives or more.
  VkPipeline higherOrder{};
};

/// Builds each pipeline when it is first needed. Degrees share pipelines in a few ranges, because building
/// one costs as much as a million samples. Safe on any thread.
class Kernels {
public:
  explicit Kernels(const vulkan::Context& context);

  const vulkan::Layout& layout() const { return layout_; }
  Passes passesFor(const Job& job, bool inDouble, Algorithm algorithm) const;

private:
  struct Variant {
    bool higherOrder;
    bool inDouble;
    bool ofSurface;
    Algorithm algorithm;
    int capacity;
    int orders = 2;

    auto operator<=>(const Variant&) const = default;
  };

  VkPipeline pipeline(const Variant& variant) const;

  const vulkan::Context& context_;
  vulkan::Layout layout_;
  mutable std::mutex mutex_;
  mutable std::map<Variant, vulkan::Owned<VkPipeline>> pipelines_;
};

}  // namespace carreau::compute
