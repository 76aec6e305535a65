// Makes the patches of a large model's parts in the background, so that the first can be drawn before the
// last is ready.
#pragma once

#include "renderer/draw/packing/scene.hpp"
#include "renderer/viewer/state/background_task.hpp"

#include <mutex>

namespace carreau::viewer {

class ShapeLoader {
public:
  /// Whether a model has several parts, and would take long enough for the wait to be noticed.
  static bool isWorthIt(const Model& model);

  /// It keeps a copy of the parts, which may be edited meanwhile. Those that show most for their time come
  /// first.
  explicit ShapeLoader(const Model& model);

  double fraction() const { return task_.fraction(); }
  void wait() const { task_.wait(); }
  /// Gives the scene what is ready. True if that was all; it then throws what the work threw.
  bool handOver(draw::Scene& scene);

private:
  std::mutex mutex_;
  std::vector<std::pair<std::size_t, draw::PreparedShape>> ready_;
  BackgroundTask<void> task_;
};

}  // namespace carreau::viewer
