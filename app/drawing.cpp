#include "app/drawing.hpp"

#include "app/console.hpp"
#include "app/values.hpp"

#include <fmt/core.h>
#include <strings.h>

namespace carreau::app {
namespace {

Store storeSize(PictureSize& target) {
  return [&target](const std::string& text) {
    constexpr int kLongest = 32768;
    const auto [width, height] = parseSize(text, 1, kLongest);
    target = {width, height};
  };
}

Store storePixelError(double& target) {
  return [&target](const std::string& text) {
    target = parseReal(text);
    if (target < kMinPixelError) throw UsageError(fmt::format("must be at least {}", kMinPixelError));
  };
}

}  // namespace

std::vector<Option> DrawingArguments::after(std::vector<Option> own) {
  const auto checkPipeline = [](const std::string& text) { parseChoice(text, {"auto", "tessellation"}); };
  own.insert(
      own.end(),
      {{"--size", "WxH", "The size in pixels (1280x720)", storeSize(size)},
       {"--eye", "X,Y,Z", "Where the camera is (where the model fills the picture)", storeVector(camera.eye)},
       {"--target", "X,Y,Z", "What it looks at (the model's centre)", storeVector(camera.target)},
       {"--up", "X,Y,Z", "The direction that points up (0,0,1)", storeVector(camera.up)},
       {"--fov", "DEG", "The angle that the picture's height spans (30)", storeReal(camera.fov, 0, 180)},
       {.names = "--ortho",
        .valueName = "HEIGHT",
        .help = "An orthographic view whose height spans this length",
        .store = storeReal(camera.orthoHeight, 0),
        .excludes = {"--fov"}},
       {"--pixel-error", "PX", "How far the picture may stray from the true shape (0.5)",
        storePixelError(draw.pixelError)},
       choiceOption<Shade>("--shade", "What the colours show (solid)", draw.shade,
                           {{"solid", Shade::Solid},
                            {"normal", Shade::Normal},
                            {"mask", Shade::Mask},
                            {"level", Shade::Level}}),
       {"--wireframe", "", "Draw the edges of the triangles", storeFlag(draw.wireframe)},
       {"--control-net", "", "Draw the control points and their net", storeFlag(draw.controlNet)},
       {"--no-edges", "", "Leave out the lines along the edges of trimmed faces",
        [this](const std::string&) { draw.edges = false; }},
       {"--pipeline", "auto|tessellation", "How triangles are made (auto)", checkPipeline},
       {"--device", "N", "A device from 'carreau devices' (the best GPU)", storeInteger(device.index, 0)}});
  return own;
}

Camera DrawingArguments::cameraFor(const Model& model) const try {
  return fitCamera(model, size, camera);
} catch (const InvalidArgument& error) {
  throw UsageError(error.what());
}

void requirePng(const std::filesystem::path& path) {
  if (strcasecmp(path.extension().c_str(), ".png") != 0)
    throw UsageError(path.string() + ": pictures are written as PNG, so the name must end in .png");
}

ExitStatus statusAfter(const Picture& picture, ExitStatus status) {
  if (picture.statistics.keptPixelError) return status;
  printWarning("the view is too extreme for the pixel error to be kept everywhere");
  return ExitStatus::Incomplete;
}

}  // namespace carreau::app
