#include "benchmarks/inputs.hpp"

#include <cstdlib>
#include <sstream>

namespace carreau::test {

bool registerForInputs(const std::string& name,
                       const std::function<void(benchmark::State&, const std::filesystem::path&)>& function,
                       int iterations) {
  const char* listed = std::getenv("CARREAU_BENCHMARK_FILES");
  std::istringstream list(listed != nullptr ? listed
                                            : CARREAU_ASSETS "/teapot.obj:" CARREAU_ASSETS "/flange.obj");
  for (std::string entry; std::getline(list, entry, ':');) {
    const std::filesystem::path path = entry;
    benchmark::RegisterBenchmark((name / path.filename()).c_str(), function, path)
        ->UseRealTime()
        ->Iterations(iterations)
        ->Unit(benchmark::kMillisecond);
  }
  return true;
}

}  // namespace carreau::test
