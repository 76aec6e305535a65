#include "renderer/evaluate/kernels.hpp"

#include <algorithm>
#include <array>

namespace carreau::compute {
namespace {

/// A vector would be filled at every start of the program.
using Code = std::initializer_list<std::uint32_t>;

/// In float, and in double.
const std::array<Code, 2> lowDegreeCode{{
#include "spirv/low_degree_float.inc"
    ,
#include "spirv/low_degree_double.inc"
}};
const std::array<Code, 2> anyDegreeCode{{
#include "spirv/any_degree_float.inc"
    ,
#include "spirv/any_degree_double.inc"
}};
const std::array<Code, 2> higherOrderCode{{
#include "spirv/higher_order_float.inc"
    ,
#include "spirv/higher_order_double.inc"
}};

/// The largest degree of the pipeline that serves this one. Cubics and quintics are common enough to get
/// unrolled loops.
int capacityFor(int degree) {
  for (const int unrolled : {3, 5})
    if (degree <= unrolled) return unrolled;
  return kMaxDegree;
}

}  // namespace

Kernels::Kernels(const vulkan::Context& context)
    : context_(context),
      layout_(context, VK_SHADER_STAGE_COMPUTE_BIT, {vulkan::kTexels, vulkan::kStorage, vulkan::kStorage},
              sizeof(Job)) {}

Passes Kernels::passesFor(const Job& job, bool inDouble, Algorithm algorithm) const {
  const bool ofSurface = job.degreeV > 0;
  const int capacity = capacityFor(std::max(job.degreeU, job.degreeV));
  Passes passes{pipeline({false, inDouble, ofSurface, algorithm, capacity, std::min(job.highestOrder, 2)})};
  if (job.highestOrder > 1) passes.higherOrder = pipeline({true, inDouble, ofSurface, algorithm, kMaxDegree});
  return passes;
}

VkPipeline Kernels::pipeline(const Variant& variant) const {
  const std::scoped_lock lock(mutex_);
  vulkan::Owned<VkPipeline>& built = pipelines_[variant];
  if (built) return built;
  const auto& firstOrderCode = variant.capacity < kMaxDegree ? lowDegreeCode : anyDegreeCode;
  const vulkan::Shader shader(
      context_, VK_SHADER_STAGE_COMPUTE_BIT,
      (variant.higherOrder ? higherOrderCode : firstOrderCode)[variant.inDouble ? 1 : 0],
      {static_cast<std::uint32_t>(variant.capacity), variant.ofSurface,
       variant.algorithm == Algorithm::DeCasteljau, static_cast<std::uint32_t>(variant.orders)});
  built = vulkan::makeComputePipeline(context_, layout_, shader);
  return built;
}

}  // namespace carreau::compute
