#include "app/drawing.hpp"
#include "app/files.hpp"
#include "app/values.hpp"
#include "geometry/model/placement.hpp"

#include <carreau/view.hpp>

namespace carreau::app {
namespace {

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
    std::vector<Model> models;
    std::string title;
    for (const std::string& file : inputs_) {
      if (screenshot_) refuseToOverwrite(file, *screenshot_);
      ReadResult input = readInput(file);
      status = std::max(status, statusOf(input));
      models.push_back(std::move(input.model));
      title += std::filesystem::path(file).filename().string() + " - ";
    }

    Model model = merged(models);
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
