// What the cases of `carreau bench` have in common: settings, timing and results.
#pragma once

#include "app/support/console.hpp"

#include <carreau/device.hpp>
#include <carreau/model.hpp>

#include <algorithm>
#include <optional>

namespace carreau::app {

struct Timing {
  double median = 0;
  /// Half the range of the middle half of the runs, as a fraction of the median.
  double spread = 0;
  /// The median of the part that the device spent in shaders, by its own clock.
  std::optional<double> onDevice;
};

/// `run` does the work once, and gives its seconds on the device, or 0. It must have been warmed up.
template <class Run>
Timing timeRuns(int runs, const Run& run) {
  std::vector<double> seconds;
  std::vector<double> onDevice;
  for (int i = 0; i < runs; ++i) {
    const Stopwatch stopwatch;
    onDevice.push_back(run());
    seconds.push_back(stopwatch.seconds());
  }
  std::ranges::sort(seconds);
  std::ranges::sort(onDevice);
  const double median = seconds[runs / 2];
  return {median, (seconds[runs - 1 - runs / 4] - seconds[runs / 4]) / 2 / median,
          onDevice[runs / 2] > 0 ? std::optional(onDevice[runs / 2]) : std::nullopt};
}

/// One line of the report.
struct BenchResult {
  /// "evaluate", "mesh" or "frame".
  std::string work;
  /// For a frame, the pipeline.
  std::string backend;
  /// These three are set for evaluation only.
  std::string algorithm;
  std::string precision;
  int degree = 0;
  /// Samples or triangles.
  std::size_t items = 0;
  Timing timing;
  /// If set, the result was wrong or the work failed, and there is no speed.
  std::string fault;

  double millionsPerSecond() const { return static_cast<double>(items) / timing.median / 1e6; }
};

struct BenchSettings {
  int runs = 5;
  int threads = 0;
  /// Of "reference", "cpu" and "gpu".
  std::vector<std::string> backends;
  /// Set if the gpu back end or frames are to be timed.
  std::optional<Device> device;
  /// Gets each result as it is ready.
  std::function<void(BenchResult)> take;
};

/// Points and normals on a grid, for every back end, algorithm, precision and degree.
void benchEvaluation(const BenchSettings& settings);
void benchMeshing(const Model& model, const BenchSettings& settings);
/// While the camera orbits, by each pipeline that the device has.
void benchFrames(const Model& model, const BenchSettings& settings);

}  // namespace carreau::app
