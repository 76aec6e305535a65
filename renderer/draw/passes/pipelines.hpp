// The pipelines of drawing, which a thread of their own builds ahead of the frames that need them.
#pragma once

#include "renderer/draw/passes/canvas.hpp"
#include "renderer/draw/passes/pipeline_key.hpp"

#include <atomic>
#include <condition_variable>
#include <deque>
#include <thread>

namespace carreau::draw {

/// For tests: versions of the shaders that evaluate vertices, built with CAPTURE, and the buffer that they
/// fill.
struct Probe {
  std::function<Code(const PipelineKey& key, bool unrolled)> code;
  VkDescriptorBufferInfo buffer{};
};

/// Of the canvas that opaque faces are drawn on.
CanvasFormat formatFor(const DrawOptions& options);

/// For resolve.frag, and for the other shaders of its folder.
vulkan::Layout makeResolveLayout(const vulkan::Context& context);
vulkan::Layout makeComposeLayout(const vulkan::Context& context);

/// For one thread at a time. What is still waiting to be built when it goes is dropped.
class Pipelines {
public:
  explicit Pipelines(const vulkan::Context& context, std::optional<Probe> probe = {});

  /// With the bindings of shaders/tessellate/selection.glsl.
  const vulkan::Layout& selectionLayout() const { return selectionLayout_; }
  /// For all else: poses, patches, pieces, words, vertices, indices, and a probe's buffer if there is one.
  const vulkan::Layout& drawingLayout() const { return drawingLayout_; }
  const std::optional<Probe>& probe() const { return probe_; }

  /// Has a pipeline built in the background, and tells whether that is over.
  bool request(const PipelineKey& key);
  /// Builds it here unless that has begun, and waits for it. Throws DeviceError if it could not be built.
  VkPipeline get(const PipelineKey& key);

private:
  struct Entry {
    std::once_flag once;
    std::atomic<bool> isDone = false;
    vulkan::Owned<VkPipeline> pipeline;
    std::exception_ptr failure;
  };
  using Entries = std::map<PipelineKey, Entry>;

  void work(const std::stop_token& stop);
  void buildOnce(Entries::value_type& item) const;
  vulkan::Owned<VkPipeline> build(const PipelineKey& key) const;
  vulkan::Owned<VkPipeline> buildFinish(FixedShader shader) const;
  vulkan::Owned<VkPipeline> buildDrawing(const PipelineKey& key) const;
  Code evaluatingCode(const PipelineKey& key) const;

  const vulkan::Context& context_;
  std::optional<Probe> probe_;
  vulkan::Layout selectionLayout_;
  vulkan::Layout drawingLayout_;
  vulkan::Layout resolveLayout_;
  vulkan::Layout composeLayout_;
  /// The worker sees only the entries that are queued for it, which never move.
  Entries entries_;

  std::mutex mutex_;
  std::condition_variable_any hasWork_;
  std::deque<Entries::value_type*> queue_;
  std::jthread worker_;
};

}  // namespace carreau::draw
