#pragma once

#include <carreau/gpu_evaluator.hpp>

#include <functional>

namespace carreau::compute {

using TimeSink = std::function<void(double seconds)>;

/// makeGpuEvaluator, which also tells how long each chunk's shaders ran by the device's clock, without
/// transfers.
std::unique_ptr<Evaluator> makeTimedEvaluator(const Device& device, TimeSink onTime);

}  // namespace carreau::compute
