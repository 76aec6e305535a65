#pragma once

#include <carreau/device.hpp>
#include <carreau/evaluator.hpp>

#include <memory>

namespace carreau {

/// Compute shaders on `device`, for batches and nets of any size. The first batch of each precision,
/// algorithm and range of degrees builds a pipeline, which takes a moment. Normals that the chosen
/// precision cannot settle, as at poles, are computed on the host. Failures throw DeviceError.
std::unique_ptr<Evaluator> makeGpuEvaluator(const Device& device);

}  // namespace carreau
