// `carreau view`: opens the viewer.
#include "app/support/batch.hpp"
#include "app/support/drawing.hpp"
#include "app/support/files.hpp"
#include "app/support/values.hpp"

#include <carreau/view.hpp>

namespace carreau::app {
namespace {

double parseInterfaceScale(std::string_view text) {
  const double scale = parseReal(text);
  if (scale < 0.5 || scale > 4) throw UsageError(std::string(text) + " must be from 0.5 to 4");
  return scale;
}

class ViewCommand final : public Command {
public:
  Usage usage() override {
    return {
        "view",
        "Inspect and edit models in a window; F1 there lists the keys",
        withReadOptions(
            drawing_.after(
                {{"FILE", "", "The models to show, or folders of them", appendText(inputs_), false, true},
                 {"--frames", "N", "Close after this many frames", storeInteger(frames_, 1)},
                 {"--screenshot", "OUT.png", "Save the last frame", storeText(screenshot_)},
                 {"--ui-scale", "S", "The size of text and controls (as the display asks)",
                  storeParsed(scale_, parseInterfaceScale)}}),
            reading_),
        {"carreau view vase.obj", "carreau view vase.obj --control-net --frames 1 --screenshot vase.png"}};
  }

  ExitStatus run() override {
    drawing_.settle();
    if (screenshot_) requirePng(*screenshot_);
    std::vector<std::filesystem::path> files;
    for (const FilePair& pair : pairsOf(inputs_)) files.push_back(pair.input);
    for (const std::filesystem::path& file : files) {
      if (screenshot_) refuseToOverwrite(file, *screenshot_);
      if (std::error_code fault;
          file != "-" && !std::filesystem::exists(std::filesystem::status(file, fault)))
        throw FileError(file.string() + ": cannot read: " + fault.message());
    }
    if (drawing_.camera.eye && drawing_.camera.target)
      drawing_.cameraFor(Model());  // Options that contradict each other are found before a window opens.
    const ViewResult result = viewFiles(files, {.size = drawing_.size,
                                                .camera = drawing_.camera,
                                                .fillWindow = screenshot_.has_value(),
                                                .draw = drawing_.draw,
                                                .frames = frames_,
                                                .interfaceScale = scale_,
                                                .device = drawing_.device,
                                                .onProblem = printWarning,
                                                .read = reading_,
                                                .explosion = drawing_.explosion,
                                                .refines = !drawing_.quality});
    if (result.readNothing) return ExitStatus::Failed;
    const ExitStatus status = result.unreadFaces > 0 ? ExitStatus::Incomplete : ExitStatus::Done;
    if (!screenshot_) return status;
    writePng(result.picture, *screenshot_);
    return statusAfter(result.picture, status);
  }

private:
  std::vector<std::filesystem::path> inputs_;
  std::optional<double> scale_;
  std::optional<int> frames_;
  std::optional<std::string> screenshot_;
  DrawingArguments drawing_;
  ReadOptions reading_;
};

}  // namespace

std::unique_ptr<Command> makeViewCommand() {
  return std::make_unique<ViewCommand>();
}

}  // namespace carreau::app
