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
  VkCommandBuffer recording = commands.begin();
  const VkSampleCountFlagBits samples = draw::samplesFor(options.shade);
  if (!target || target->size() != size || target->samples() != samples)
    target.emplace(*context, size, samples);

  timer.start(recording);
  Picture picture{.size = size,
                  .statistics = recorder.record(recording, data, *target, scene, camera, options)};
  timer.stop(recording);
  const Stopwatch drawing;
  commands.submit();
  commands.wait();
  picture.statistics.seconds += drawing.seconds();
  picture.statistics.deviceSeconds += timer.takeSeconds().value_or(0);
  picture.pixels = target->download();
  draw::paintLegend(picture, options, scene.model().unit());
  return picture;
}

}  // namespace carreau
