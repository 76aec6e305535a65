// Chooses the model files that the benchmarks run on.
#pragma once

#include <benchmark/benchmark.h>

#include <filesystem>
#include <functional>

namespace carreau::test {

/// Registers "NAME/FILE" for the bundled teapot and flange, or for the files that CARREAU_BENCHMARK_FILES
/// lists with colons between them. It returns something, so that it can initialise a static.
bool registerForInputs(const std::string& name,
                       const std::function<void(benchmark::State&, const std::filesystem::path&)>& function,
                       int iterations);

}  // namespace carreau::test
