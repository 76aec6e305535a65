#include "renderer/evaluate/kernels.hpp"

#include <algorithm>
#include <array>

namespace carreau::compute {
namespace {

/// A vector would be filled at every start of the program.
using Code = std::initializer_list<std::uint32_t>;

/// In float, and in double.
const std::array<Code, 2> unrolledFirstOrderCode{{
#include "spirv/first_order_unrolled_float.inc"
    ,
#include "spirv/first_order_unrolled_double.inc"
}};
const std::array<Code, 2> firstOrderCode{{
#include "spirv/first_order_float.inc"
    ,
#include "spirv/first_order_double.inc"
}};
const std::array<Code, 2> unrolledHigherOrderCode{{
#include "spirv/higher_order_unrolled_float.inc"
    ,
#include "spirv/higher_order_unrolled_double.inc"
}};
const std::array<Code, 2> higherOrderCode{{
#include "spirv/higher_order_float.inc"
    ,
#include "spirv/higher_order_double.inc"
}};

/// The largest degree of the pipeline that serves this one. Up to 7, the points of a triangle fit in a GPU's
/// registers, so its loops are unrolled.
int capacityFor(int degree, int mostUnrolled) {
  for (const int unrolled : {3, 5, 7})
    if (degree <= unrolled && unrolled <= mostUnrolled) return unrolled;
  return kMaxDegree;
}

}  // namespace

Kernels::Kernels(const vulkan::Context& context)
    : context_(context),
      layout_(context, VK_SHADER_STAGE_COMPUTE_BIT, {vulkan::kTexels, vulkan::kStorage, vulkan::kStorage},
              sizeof(Job)) {}

Passes Kernels::passesFor(const Job& job, bool inDouble, Algorithm algorithm) const {
  const bool ofSurface = job.degreeV > 0;
  const int degree = std::max(job.degreeU, job.degreeV);
  const bool unrolls = context_.unrollsHighDegrees;
  Passes passes{pipeline({false, inDouble, ofSurface, algorithm, capacityFor(degree, unrolls ? 7 : 5),
                          std::min(job.highestOrder, 2)})};
  if (job.highestOrder > 1)
    passes.higherOrder =
        pipeline({true, inDouble, ofSurface, algorithm, capacityFor(degree, unrolls ? 7 : 0)});
  return passes;
}

VkPipeline Kernels::pipeline(const Variant& variant) const {
  const std::scoped_lock lock(mutex_);
  vulkan::Owned<VkPipeline>& built = pipelines_[variant];
  if (built) return built;
  const bool unrolled = variant.capacity < kMaxDegree;
  const std::array<Code, 2>& code = variant.higherOrder
                                        ? (unrolled ? unrolledHigherOrderCode : higherOrderCode)
                                        : (unrolled ? unrolledFirstOrderCode : firstOrderCode);
  const vulkan::Shader shader(
      context_, VK_SHADER_STAGE_COMPUTE_BIT, code[variant.inDouble ? 1 : 0],
      {static_cast<std::uint32_t>(variant.capacity + 1), variant.ofSurface,
       variant.algorithm == Algorithm::DeCasteljau, static_cast<std::uint32_t>(variant.orders)});
  built = vulkan::makeComputePipeline(context_, layout_, shader);
  return built;
}

}  // namespace carreau::compute
