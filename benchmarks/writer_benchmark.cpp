// Times the mesh writers, beside writing as many plain bytes.
#include "geometry/support/output_file.hpp"
#include "geometry/support/stopwatch.hpp"
#include "tests/support/scratch_folder.hpp"
#include "tests/support/shapes.hpp"

#include <carreau/io.hpp>

#include <benchmark/benchmark.h>

namespace carreau::test {
namespace {

/// Two million triangles. The counter compares that with writing as many bytes from one block.
void writeMeshFile(benchmark::State& state, const std::string& name) {
  const Model model(torus(3, 1));
  const Mesh mesh = meshModel(model, *makeCpuEvaluator(), {.grid = 1001});
  const ScratchFolder folder;
  const std::string block(1 << 20, 'x');
  double ours = 0;
  double plain = 0;
  for ([[maybe_unused]] auto iteration : state) {
    const Stopwatch writing;
    writeMesh(folder / name, model, mesh);
    ours += writing.seconds();
    state.PauseTiming();
    const std::uintmax_t size = std::filesystem::file_size(folder / name);
    std::filesystem::remove(folder / name);
    const Stopwatch copying;
    OutputFile file(folder / name);
    for (std::uintmax_t written = 0; written < size; written += block.size())
      file.write(block.data(), std::min<std::uintmax_t>(block.size(), size - written));
    file.commit();
    plain += copying.seconds();
    std::filesystem::remove(folder / name);
    state.ResumeTiming();
  }
  state.counters["times_plain_bytes"] = ours / plain;
}

BENCHMARK_CAPTURE(writeMeshFile, stl, "mesh.stl")
    ->UseRealTime()
    ->Iterations(5)
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(writeMeshFile, ply, "mesh.ply")
    ->UseRealTime()
    ->Iterations(5)
    ->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace carreau::test
