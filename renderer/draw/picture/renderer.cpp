// The public Renderer: draws a frame, waits for it, and reads it back.
#include "geometry/support/processor_time.hpp"
#include "geometry/support/stopwatch.hpp"
#include "renderer/draw/passes/frame_recorder.hpp"
#include "renderer/draw/picture/legend.hpp"
#include "renderer/vulkan/timer.hpp"

namespace carreau {

struct Renderer::State {
  State(const Device& device, Model model)
      : context(vulkan::Context::of(device)),
        recorder(*context),
        scene(std::move(model), draw::bufferBytes(*context)),
        timer(*context),
        commands(*context) {}

  std::shared_ptr<vulkan::Context> context;
  draw::FrameRecorder recorder;
  draw::Scene scene;
  draw::FrameData data;
  std::optional<draw::Target> target;
  vulkan::Timer timer;
  vulkan::Commands commands;
};

Renderer::Renderer(const Device& device, Model model)
    : state_(std::make_unique<State>(device, std::move(model))) {}
Renderer::Renderer(Renderer&&) noexcept = default;
Renderer& Renderer::operator=(Renderer&&) noexcept = default;
Renderer::~Renderer() = default;

Picture Renderer::render(const Camera& camera, PictureSize size, const DrawOptions& options) {
  auto& [context, recorder, scene, data, target, timer, commands] = *state_;
  commands.begin();  // Waits for what a failed frame may have left on the device.
  const draw::TargetKind kind(options, scene.isTranslucent());
  if (!target || target->size() != size || target->kind() != kind) target.emplace(*context, size, kind);

  // The times of a frame that lacked room count too.
  FrameStatistics spent;
  std::optional<FrameStatistics> statistics;
  while (!statistics) {
    timer.start(commands.begin());
    recorder.record(commands, data, *target, scene, camera, options);
    timer.stop(commands.current());
    const Stopwatch drawing;
    commands.submit();
    commands.wait();
    spent.seconds += data.statistics.seconds + drawing.seconds();
    spent.deviceSeconds += timer.takeSeconds().value_or(0);
    spent.hostSeconds += data.statistics.hostSeconds;
    statistics = recorder.finish(data);
  }
  Picture picture{size, target->download(), *statistics};
  const ThreadStopwatch painting;
  draw::paintLegend(picture, options, scene.model().unit());
  picture.statistics.seconds = spent.seconds;
  picture.statistics.deviceSeconds = spent.deviceSeconds;
  picture.statistics.hostSeconds = spent.hostSeconds + painting.seconds();
  return picture;
}

}  // namespace carreau
