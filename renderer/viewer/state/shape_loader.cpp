#include "renderer/viewer/state/shape_loader.hpp"

#include "geometry/model/extent.hpp"

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <numeric>

namespace carreau::viewer {
namespace {

/// Roughly proportional to the time that its patches take.
double workOn(const Part& part) {
  constexpr double kPointsPerEdge = 20;
  double work = 1 + kPointsPerEdge * static_cast<double>(part.edges.size());
  for (const Face& face : part.faces) work += static_cast<double>(face.surface.points().size());
  return work;
}

std::vector<std::size_t> loadingOrder(const Model& model) {
  std::vector<double> gains(model.parts().size());
  for (const Placement& placement : model.placements()) ++gains[placement.part];
  for (std::size_t i = 0; i < gains.size(); ++i)
    gains[i] *= std::pow(controlBox(model.parts()[i]).diagonal(), 2) / workOn(model.parts()[i]);
  std::vector<std::size_t> order(gains.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater(), [&](std::size_t i) { return gains[i]; });
  return order;
}

}  // namespace

bool ShapeLoader::isWorthIt(const Model& model) {
  // About a tenth of a second.
  constexpr double kNoticeable = 100'000;
  double work = 0;
  for (const Part& part : model.parts()) work += workOn(part);
  return model.parts().size() > 1 && work > kNoticeable;
}

ShapeLoader::ShapeLoader(const Model& model)
    : task_([this, model](BackgroundTask<void>::Progress& progress) {
        const std::vector<std::size_t> order = loadingOrder(model);
        std::atomic<std::size_t> next = 0;
        tbb::parallel_for(0, tbb::this_task_arena::max_concurrency(), [&](int /*thread*/) {
          for (std::size_t i = next++; i < order.size() && !progress.unwanted; i = next++) {
            draw::PreparedShape shape(model.parts()[order[i]]);
            const std::scoped_lock lock(mutex_);
            ready_.emplace_back(order[i], std::move(shape));
            progress.fraction = progress.fraction + 1.0 / static_cast<double>(order.size());
          }
        });
      }) {}

bool ShapeLoader::handOver(draw::Scene& scene) {
  const bool isDone = task_.isDone();
  const std::scoped_lock lock(mutex_);
  for (auto& [part, shape] : std::exchange(ready_, {})) scene.adopt(part, std::move(shape));
  if (isDone) task_.take();
  return isDone;
}

}  // namespace carreau::viewer
