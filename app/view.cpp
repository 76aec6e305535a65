#include "app/drawing.hpp"
#include "app/files.hpp"
#include "app/values.hpp"

#include <carreau/view.hpp>

namespace carreau::app {
namespace {

/// Gathers several models into one.
class Scene {
public:
  void add(const Model& model) {
    const std::size_t firstPart = parts_.size();
    const std::size_t firstInstance = instances_.size();
    parts_.insert(parts_.end(), model.parts().begin(), model.parts().end());
    for (Instance instance : model.instances()) {
      if (instance.part) *instance.part += firstPart;
      if (instance.parent) *instance.parent += firstInstance;
      instances_.push_back(std::move(instance));
    }
  }

  Model finish() && { return Model(std::move(parts_), std::move(instances_)); }

private:
  std::vector<Part> parts_;
  std::vector<Instance> instances_;
};

class ViewCommand final : public Command {
public:
  Usage usage() override {
    return {
        "view",
        "Show models in a window: drag to orbit, right-drag to pan, scroll to zoom",
        drawing_.after({{"FILE", "", "The models to show", appendText(inputs_), false, true},
                        {"--frames", "N", "Close after this many frames", storeInteger(frames_, 1)},
                        {"--screenshot", "OUT.png", "Save the last frame", storeText(screenshot_)}}),
        {"carreau view vase.obj", "carreau view vase.obj --control-net --frames 1 --screenshot vase.png"}};
  }

  ExitStatus run() override {
    if (screenshot_) requirePng(*screenshot_);
    ExitStatus status = ExitStatus::Done;
    Scene scene;
    std::string title;
    for (const std::string& file : inputs_) {
      if (screenshot_) refuseToOverwrite(file, *screenshot_);
      const ReadResult input = readInput(file);
      status = std::max(status, statusOf(input));
      scene.add(input.model);
      title += std::filesystem::path(file).filename().string() + " - ";
    }

    Model model = std::move(scene).finish();
    const Camera camera = drawing_.cameraFor(model);
    const Picture last = view(std::move(model), camera,
                              {title + "Carreau", drawing_.size, drawing_.draw, frames_, drawing_.device});
    if (!screenshot_) return status;
    writePng(last, *screenshot_);
    return statusAfter(last, status);
  }

private:
  std::vector<std::string> inputs_;
  std::optional<int> frames_;
  std::optional<std::string> screenshot_;
  DrawingArguments drawing_;
};

}  // namespace

std::unique_ptr<Command> makeViewCommand() {
  return std::make_unique<ViewCommand>();
}

}  // namespace carreau::app
