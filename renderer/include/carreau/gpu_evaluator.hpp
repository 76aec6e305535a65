// The Evaluator that runs on a Vulkan device.
#pragma once

#include <carreau/device.hpp>
#include <carreau/evaluator.hpp>

#include <functional>
#include <memory>

namespace carreau {

/// Compute shaders on `device`, for batches and nets of any size. The first batch of each precision,
/// algorithm and range of degrees builds a pipeline, which takes a moment. Normals that the chosen
/// precision cannot settle, as at poles, are computed on the host. Failures throw DeviceError.
std::unique_ptr<Evaluator> makeGpuEvaluator(const Device& device);

struct GpuEvaluatorOptions {
  /// If set, it gets the seconds that the shaders ran by the device's own clock, without transfers; 0 if the
  /// device has no clock. It is called on the evaluating thread, in parts that add up to the batch's time.
  std::function<void(double)> onShaderSeconds;
};

std::unique_ptr<Evaluator> makeGpuEvaluator(const Device& device, GpuEvaluatorOptions options);

}  // namespace carreau
