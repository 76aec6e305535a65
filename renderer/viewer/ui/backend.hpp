// Connects Dear ImGui to the viewer's events and to Vulkan.
#pragma once

#include "renderer/viewer/state/event.hpp"
#include "renderer/viewer/ui/glyphs.hpp"
#include "renderer/vulkan/context.hpp"

#include <carreau/render.hpp>

#include <chrono>

namespace carreau::viewer::ui {

struct Clipboard {
  std::string (*read)();
  void (*write)(const std::string&);
};

/// Dear ImGui's context, its look, its input and its drawing. There can be one at a time. It waits for the
/// device when it goes.
class Backend {
public:
  Backend(const vulkan::Context& context, VkRenderPass pass, double scale, Clipboard clipboard);
  Backend(const Backend&) = delete;
  Backend& operator=(const Backend&) = delete;
  ~Backend();

  /// The next frame sees it. A key is down for that frame only.
  static void feed(const Event& event);
  /// Lays out one frame. True if it looks different from the one before.
  bool frame(PictureSize size, const std::function<void()>& layOut);
  /// Draws the last frame.
  void record(VkCommandBuffer commands);

private:
  void startDrawing();
  void stopDrawing();

  const vulkan::Context& context_;
  VkRenderPass pass_;
  float fontHeight_;
  Glyphs glyphs_;
  vulkan::Owned<VkDescriptorPool> pool_;
  Clipboard clipboard_;
  std::string pasted_;
  std::chrono::steady_clock::time_point lastFrame_ = std::chrono::steady_clock::now();
  std::size_t drawHash_ = 0;
  bool isLinear_ = false;
};

}  // namespace carreau::viewer::ui
