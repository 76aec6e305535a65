#include "app/support/drawing.hpp"

#include "app/support/backend.hpp"
#include "app/support/console.hpp"
#include "app/support/values.hpp"
#include "geometry/support/text.hpp"

#include <fmt/core.h>
#include <glm/ext/matrix_transform.hpp>

namespace carreau::app {
namespace {

Store storeSize(PictureSize& target) {
  return [&target](const std::string& text) {
    // A first check only. The renderer applies the device's own limit, which is usually lower.
    constexpr int kLongest = 32768;
    const auto [width, height] = parseSize(text, 1, kLongest);
    target = {width, height};
  };
}

Plane parseSection(std::string_view text) {
  const std::size_t equals = text.find('=');
  if (equals == std::string_view::npos) throw UsageError("give an axis and a distance along it, as in y=0");
  const Vec3 normal = glm::normalize(parseAxis(text.substr(0, equals)));
  // For -x, -y and -z the number is still the coordinate.
  const bool isNegativeAxis = text.starts_with('-') && text.find(',') == std::string_view::npos;
  return {(isNegativeAxis ? -normal : normal) * parseLength(text.substr(equals + 1)), normal};
}

/// Beyond this, the parts are specks.
constexpr double kMostExplosion = 100;

Color parseBackground(std::string_view text) {
  if (text == "none") return {0, 0, 0, 0};
  if (text == "white") return {1, 1, 1};
  if (text == "black") return {0, 0, 0};
  if (text.size() != 7 || text[0] != '#' ||
      text.find_first_not_of("0123456789abcdefABCDEF", 1) != std::string_view::npos)
    throw UsageError(excerpt(text) + " is not none, white, black or #RRGGBB");
  const auto component = [&](std::size_t at) {
    return static_cast<float>(std::stoi(std::string(text.substr(at, 2)), nullptr, 16)) / 255;
  };
  return {component(1), component(3), component(5)};
}

Store storePixelError(double& target) {
  return [&target](const std::string& text) {
    target = parseReal(text);
    if (target < kMinPixelError) throw UsageError(fmt::format("must be at least {}", kMinPixelError));
  };
}

Store storeLineScale(double& target) {
  return [&target](const std::string& text) {
    target = parseReal(text);
    if (!kLineScales.contains(target))
      throw UsageError(fmt::format("must be from {} to {}", kLineScales.min, kLineScales.max));
  };
}

}  // namespace

std::vector<Option> DrawingArguments::cameraOptions() {
  using enum NamedView;
  Option view = choiceOption<std::optional<NamedView>>(
      "--view", "Where to look from; all but iso are orthographic unless you say otherwise", camera.view,
      {{"front", Front},
       {"back", Back},
       {"left", Left},
       {"right", Right},
       {"top", Top},
       {"bottom", Bottom},
       {"iso", Isometric}});
  view.excludes = {"--eye"};
  return {
      {"--size", "WxH", "The size in pixels (1280x720)", storeSize(size)},
      {"--eye", "X,Y,Z", "Where the camera is (where the model fills the picture)", storeVector(camera.eye)},
      {"--target", "X,Y,Z", "What it looks at (the model's centre)", storeVector(camera.target)},
      {"--up", "X,Y,Z", "The direction that points up (0,0,1)", storeVector(camera.up)},
      {"--fov", "DEG", "The angle that the picture's height spans (30)",
       [this](const std::string& text) {
         storeReal(camera.fov, 0, 180)(text);
         hasFov_ = true;
       }},
      {.names = "--ortho",
       .valueName = "HEIGHT",
       .help = "An orthographic view whose height spans this length",
       .store = storeLength(camera.orthoHeight, 0),
       .excludes = {"--fov"}},
      std::move(view),
      choiceOption<std::optional<bool>>("--projection", "Either fits the model (perspective)",
                                        isOrthographic_, {{"perspective", false}, {"orthographic", true}})};
}

std::vector<Option> DrawingArguments::pictureOptions() {
  return {choiceOption<std::optional<Quality>>("--quality", "How much time a picture may take (standard)",
                                               quality,
                                               {{"draft", Quality::Draft},
                                                {"standard", Quality::Standard},
                                                {"presentation", Quality::Presentation}}),
          {"--background", "COLOUR", "none, white, black or #RRGGBB (a dark gradient)",
           storeParsed(draw.background, parseBackground)},
          {"--explode", "AMOUNT", "Move each part away from the middle, by this multiple of its distance",
           storeReal(explosion, -std::numeric_limits<double>::min(), kMostExplosion)}};
}

void DrawingArguments::settle() {
  if (isOrthographic_ == true && hasFov_)
    throw UsageError("--fov is for a perspective, not for --projection orthographic");
  if (isOrthographic_ == false && camera.orthoHeight)
    throw UsageError("--ortho contradicts --projection perspective");
  camera.orthographic =
      isOrthographic_.value_or(camera.view && camera.view != NamedView::Isometric && !hasFov_);
  draw.quality = quality.value_or(draw.quality);
  if (camera.up && std::isnormal(glm::length(*camera.up))) draw.up = *camera.up;
}

std::vector<Option> DrawingArguments::after(std::vector<Option> own) {
  device.cacheFolder = cacheFolder();
  std::ranges::move(cameraOptions(), std::back_inserter(own));
  std::ranges::move(pictureOptions(), std::back_inserter(own));
  own.insert(
      own.end(),
      {{"--pixel-error", "PX", "How far the picture may stray from the true shape (0.5)",
        storePixelError(draw.pixelError)},
       choiceOption<Shade>("--shade", "What the colours show (solid)", draw.shade,
                           {{"solid", Shade::Solid},
                            {"normal", Shade::Normal},
                            {"mask", Shade::Mask},
                            {"zebra", Shade::Zebra},
                            {"gaussian", Shade::Gaussian},
                            {"mean", Shade::Mean},
                            {"draft", Shade::Draft},
                            {"level", Shade::Level}}),
       {"--wireframe", "", "Draw the edges of the triangles", storeFlag(draw.wireframe)},
       {"--control-net", "", "Draw the control points and their net", storeFlag(draw.controlNet)},
       {"--no-edges", "", "Leave out the lines along edges and silhouettes",
        [this](const std::string&) { draw.edges = false; }},
       {"--line-scale", "FACTOR", "Multiply the widths of lines and dots, by 0.25 to 16 (1)",
        storeLineScale(draw.lineScale)},
       {"--knot-lines", "", "Draw the lines where a parameter is at a knot", storeFlag(draw.knotLines)},
       {"--combs", "", "Draw a curvature comb on each curve", storeFlag(draw.combs)},
       {"--section", "AXIS=D", "Cut away what is above D in x, y, z or X,Y,Z; or below, for -x, -y and -z",
        storeParsed(draw.section, parseSection)},
       {"--stripes", "N", "The number of zebra stripes (12)", storeInteger(draw.stripes, 1, 1000)},
       {"--vertical-stripes", "", "Turn them upright", storeFlag(draw.verticalStripes)},
       {"--curvature-range", "K", "The curvature that is red (to suit the model)",
        storeReal(draw.curvatureRange, 0)},
       {"--pull", "AXIS", "For draft, where the mould opens (z)", storeParsed(draw.pullDirection, parseAxis)},
       {"--draft-angle", "DEG", "The least draft (3)",
        storeReal(draw.draftAngle, -std::numeric_limits<double>::min(), 90)},
       {"--no-legend", "", "Leave out the key to the colours",
        [this](const std::string&) { draw.legend = false; }},
       choiceOption("--pipeline", "How triangles are made (auto)", draw.pipeline,
                    {{"auto", Pipeline::Auto},
                     {"tessellation", Pipeline::Tessellation},
                     {"compute", Pipeline::Compute}}),
       choiceOption("--algorithm", "What the shaders evaluate the vertices with (de-casteljau)",
                    draw.algorithm,
                    {{nameOf(Algorithm::DeCasteljau), Algorithm::DeCasteljau},
                     {nameOf(Algorithm::DeBoor), Algorithm::DeBoor}}),
       {"--device", "N", "A device from 'carreau devices' (the best GPU)", storeInteger(device.index, 0)}});
  return own;
}

Camera DrawingArguments::cameraFor(const Model& model) const try {
  return fitCamera(model, size, camera);
} catch (const InvalidArgument& error) {
  throw UsageError(error.what());
}

Camera orbited(Camera camera, double degrees) {
  if (degrees == 0) return camera;
  const glm::dmat3 turn(glm::rotate(Mat4(1), glm::radians(-degrees), camera.up));
  camera.eye = camera.target + turn * (camera.eye - camera.target);
  return camera;
}

void requirePng(const std::filesystem::path& path) {
  if (extensionOf(path) != ".png")
    throw UsageError(path.string() + ": pictures are written as PNG, so the name must end in .png");
}

ExitStatus statusAfter(const Picture& picture, ExitStatus status) {
  if (picture.statistics.keptPixelError) return status;
  printWarning("the view is too extreme for the pixel error to be kept everywhere");
  return ExitStatus::Incomplete;
}

}  // namespace carreau::app
