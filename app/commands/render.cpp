// `carreau render`: draws a model to a PNG, without a display.
#include "app/support/batch.hpp"
#include "app/support/drawing.hpp"
#include "app/support/files.hpp"
#include "app/support/summary.hpp"
#include "app/support/values.hpp"
#include "geometry/support/output_file.hpp"
#include "geometry/support/text.hpp"

#include <carreau/edit.hpp>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <algorithm>

namespace carreau::app {
namespace {

double medianOf(std::vector<FrameStatistics> frames, double FrameStatistics::*time) {
  std::ranges::sort(frames, {}, time);
  return (frames[(frames.size() - 1) / 2].*time + frames[frames.size() / 2].*time) / 2;
}

class RenderCommand final : public Command {
public:
  Usage usage() override {
    return {
        "render",
        "Draw a model to a PNG, without a display",
        withReadOptions(
            drawing_.after(
                {{"FILE", "", "The models to draw, each by itself, or folders of them; - is standard input",
                  appendText(inputs_), true, true},
                 output_.pathOption("The picture to write; a folder; or - for standard output"),
                 {"--orbit", "N", "Draw N frames around the up axis; with {} in the output's name, save each",
                  storeInteger(orbit_, 1, kMostFrames)},
                 selectOption(selection_),
                 jsonOption(json_)}),
            reading_),
        {"carreau render vase.obj -o vase.png",
         "carreau render vase.obj -o rim.png --target 1,0,2 --ortho 0.01 --wireframe",
         "carreau render gearbox.step -o gearbox.png --view iso --quality presentation --background white",
         "carreau render vase.obj -o turn-{}.png --orbit 36"}};
  }

  ExitStatus run() override {
    const std::vector<FilePair> pairs = plannedPairs(inputs_, output_, json_);
    drawing_.settle();
    if (savesEach() && pairs.front().output != output_.path)
      throw UsageError("{} in the output's name takes one input and one file");
    for (int frame = 0; savesEach() && frame < orbit_; ++frame)
      refuseToOverwrite(inputs_.front(), nameOfFrame(frame));
    return runOnOneOrEach(pairs, areSeveral(inputs_), json_,
                          [&](const FilePair& files, Json& result) { return draw(files, result); });
  }

private:
  /// An hour of film.
  static constexpr int kMostFrames = 100'000;

  ExitStatus draw(const FilePair& files, Json& result) {
    const int count = orbit_.value_or(1);
    ReadResult input = readSelection(files.input, reading_, selection_);
    const ExitStatus status = statusOf(input);
    if (drawing_.explosion > 0) input.model = exploded(input.model, drawing_.explosion);
    const Camera camera = drawing_.cameraFor(input.model);
    if (!device_) device_.emplace(drawing_.device);
    Renderer renderer(*device_, std::move(input.model));
    if (json_ && !orbit_) warmUp(renderer, camera);

    std::vector<FrameStatistics> frames;
    Picture first;
    for (int frame = 0; frame < count; ++frame) {
      Picture picture = renderer.render(orbited(camera, 360.0 * frame / count), drawing_.size, drawing_.draw);
      frames.push_back(picture.statistics);
      if (savesEach()) writePng(picture, nameOfFrame(frame));
      if (frame == 0) first = std::move(picture);
    }
    if (files.output != output_.path) makeFolder(files.output.parent_path());
    if (!savesEach()) writePng(first, files.output);
    result = report(files, frames, camera, input.reader);
    first.statistics.keptPixelError = std::ranges::all_of(frames, &FrameStatistics::keptPixelError);
    return statusAfter(first, status);
  }

  bool savesEach() const { return orbit_ && output_.path.find("{}") != std::string::npos; }

  /// Numbers have one length, so that the names sort.
  std::string nameOfFrame(int frame) const {
    const std::string number = fmt::format("{:0{}}", frame, std::to_string(*orbit_ - 1).size());
    std::string name = output_.path;
    for (std::size_t at = name.find("{}"); at != std::string::npos; at = name.find("{}", at))
      name.replace(at, 2, number);
    return name;
  }

  /// Some drivers finish their shaders in the first frame, so the one frame that --json times is the second.
  void warmUp(Renderer& renderer, const Camera& camera) const {
    // A second frame of the same kind would only reuse the first one's triangles.
    DrawOptions options = drawing_.draw;
    options.legend = !options.legend;
    renderer.render(camera, drawing_.size, options);
  }

  Json report(const FilePair& files, const std::vector<FrameStatistics>& frames, const Camera& camera,
              Reader reader) const {
    const DeviceInfo& device = device_->info();
    const FrameStatistics& first = frames.front();
    const auto [width, height] = drawing_.size;
    const double seconds = medianOf(frames, &FrameStatistics::seconds);
    if (!json_)
      printSummary(fmt::format(
          "{}: {}x{}, {} triangles, drawn on {}{}", outputName(files.output), width, height, first.triangles,
          device.name,
          orbit_ ? fmt::format("; {}, {:.1f} ms each", counted(frames.size(), "frame"), 1000 * seconds)
                 : ""));
    return {{"input", files.input.string()},
            {"output", files.output.string()},
            {"reader", readerName(reader)},
            {"size", {width, height}},
            {"camera",
             {{"eye", toJson(camera.eye)}, {"target", toJson(camera.target)}, {"up", toJson(camera.up)}}},
            {"frames", frames.size()},
            {"triangles", first.triangles},
            {"patches", first.patches},
            {"curvature_range", first.curvatureRange > 0 ? Json(first.curvatureRange) : Json()},
            {"pipeline", nameOf(first.pipeline)},
            {"algorithm", nameOf(drawing_.draw.algorithm)},
            {"device", device.name},
            {"seconds", {{"frame", seconds}, {"host", medianOf(frames, &FrameStatistics::hostSeconds)}}}};
  }

  std::vector<std::filesystem::path> inputs_;
  Destination output_{Content::Picture};
  ReadOptions reading_;
  std::vector<std::string> selection_;
  std::optional<int> orbit_;
  bool json_ = false;
  DrawingArguments drawing_;
  std::optional<Device> device_;
};

}  // namespace

std::unique_ptr<Command> makeRenderCommand() {
  return std::make_unique<RenderCommand>();
}

}  // namespace carreau::app
