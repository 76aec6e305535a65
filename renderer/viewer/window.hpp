#pragma once

#include "renderer/vulkan/context.hpp"

#include <carreau/render.hpp>

struct GLFWwindow;

namespace carreau::viewer {

/// One thing that the user did. Places and moves are as Navigator takes them.
struct Input {
  enum class Kind { Orbit, Pan, Zoom, Home, ToggleWireframe, ToggleControlNet, ToggleEdges, Redraw };

  Kind kind = Kind::Redraw;
  /// The move of an orbit or a pan, or the place of a zoom.
  Vec2 vector{0};
  double zoomFactor = 1;
};

/// The one window, and the only code that knows GLFW. For the main thread.
class Window {
public:
  /// Throws DeviceError if there is no display. The window stays hidden until show().
  Window(const std::string& title, PictureSize size);
  Window(const Window&) = delete;
  Window& operator=(const Window&) = delete;

  static vulkan::Presentation presentation();
  vulkan::Owned<VkSurfaceKHR> makeSurface(VkInstance instance) const;
  void show() const;

  /// What happened since the last call. With `wait`, it sleeps until the window system has some event.
  std::vector<Input> takeInput(bool wait);
  bool shouldClose() const;
  /// In pixels, or nothing while the window is minimised.
  std::optional<PictureSize> drawableSize() const;

private:
  struct Library {
    Library();
    Library(const Library&) = delete;
    Library& operator=(const Library&) = delete;
    ~Library();
  };

  void listen();
  void onKey(int key);
  void onPointer(const Vec2& position);
  Vec2 placeOf(const Vec2& position) const;

  Library library_;
  vulkan::Owned<GLFWwindow*> window_;
  std::vector<Input> input_;
  Vec2 pointer_{0};
};

}  // namespace carreau::viewer
