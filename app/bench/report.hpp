// The results of `carreau bench` as a table, as JSON and as a chart.
#pragma once

#include "app/bench/result.hpp"

namespace carreau::app {

struct BenchReport {
  /// The processor, the device and the model.
  std::string processor;
  int threads = 0;
  std::optional<DeviceInfo> device;
  std::string model;
  std::vector<BenchResult> results;

  void printHeading() const;
  static void print(const BenchResult& result);
  Json asJson() const;
  /// The speed of evaluation by degree.
  std::string asSvg() const;
};

/// The processor's model, as the system names it.
std::string processorName();

}  // namespace carreau::app
