// Times the viewer's response to a dragged control point.
#include "renderer/viewer/state/document.hpp"
#include "tests/support/shapes.hpp"

#include <benchmark/benchmark.h>

namespace carreau::test {
namespace {

/// One move of a control point in the middle of a square net, up to the bytes that are ready to send.
void editPoint(benchmark::State& state) {
  const auto side = static_cast<std::size_t>(state.range());
  viewer::Document document{draw::Scene(Model(wavySheet(side)))};
  const viewer::Handle handle = document.grab(0, {0, side / 2 * (side + 1)}, true);
  ControlPoint point = document.valueOf(handle);
  for ([[maybe_unused]] auto iteration : state) {
    point.position.z += 1e-6;
    document.setPoint(handle, point);
    state.counters["patches"] = static_cast<double>(document.scene().takeOverwritten().size());
  }
}

BENCHMARK(editPoint)->Arg(10)->Arg(300)->Unit(benchmark::kMicrosecond);

}  // namespace
}  // namespace carreau::test
