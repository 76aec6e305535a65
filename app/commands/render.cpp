// `carreau render`: draws a model to a PNG, without a display.
#include "app/support/console.hpp"
#include "app/support/drawing.hpp"
#include "app/support/files.hpp"
#include "app/support/summary.hpp"
#include "app/support/values.hpp"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

namespace carreau::app {
namespace {

class RenderCommand final : public Command {
public:
  Usage usage() override {
    return {"render",
            "Draw a model to a PNG, without a display",
            withReadOptions(
                drawing_.after({{"FILE", "", "The model to draw", storeText(input_), true},
                                {"-o,--output", "OUT.png", "The picture to write", storeText(output_), true},
                                jsonOption(json_)}),
                reading_),
            {"carreau render vase.obj -o vase.png",
             "carreau render vase.obj -o rim.png --target 1,0,2 --ortho 0.01 --wireframe"}};
  }

  ExitStatus run() override {
    requirePng(output_);
    refuseToOverwrite(input_, output_);
    ReadResult input = readInput(input_, reading_);
    const ExitStatus status = statusOf(input);
    const Camera camera = drawing_.cameraFor(input.model);
    const Device device(drawing_.device);
    Renderer renderer(device, std::move(input.model));
    // Some drivers finish their shaders in the first frame, so the frame that --json times is the second.
    DrawOptions warmUp = drawing_.draw;
    // A second frame of the same kind would only reuse the first one's triangles.
    warmUp.legend = !warmUp.legend;
    if (json_) renderer.render(camera, drawing_.size, warmUp);
    const Picture picture = renderer.render(camera, drawing_.size, drawing_.draw);
    writePng(picture, output_);
    report(picture, camera, device.info(), input.reader);
    return statusAfter(picture, status);
  }

private:
  void report(const Picture& picture, const Camera& camera, const DeviceInfo& device, Reader reader) const {
    const FrameStatistics& frame = picture.statistics;

    if (json_)
      printJson(
          {{"input", input_},
           {"output", output_},
           {"reader", readerName(reader)},
           {"size", {picture.size.width, picture.size.height}},
           {"camera",
            {{"eye", toJson(camera.eye)}, {"target", toJson(camera.target)}, {"up", toJson(camera.up)}}},
           {"triangles", frame.triangles},
           {"patches", frame.patches},
           {"curvature_range", frame.curvatureRange > 0 ? Json(frame.curvatureRange) : Json()},
           {"pipeline", nameOf(frame.pipeline)},
           {"device", device.name},
           {"seconds", {{"frame", frame.seconds}}}});
    else
      printLine(fmt::format("{}: {}x{}, {} triangles, drawn on {}", output_, picture.size.width,
                            picture.size.height, frame.triangles, device.name));
  }

  std::string input_;
  std::string output_;
  ReadOptions reading_;
  bool json_ = false;
  DrawingArguments drawing_;
};

}  // namespace

std::unique_ptr<Command> makeRenderCommand() {
  return std::make_unique<RenderCommand>();
}

}  // namespace carreau::app
