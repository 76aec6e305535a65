// The desktop window, its input and the clipboard, through GLFW.
#pragma once

#include "renderer/viewer/state/event.hpp"
#include "renderer/vulkan/context.hpp"

#include <carreau/render.hpp>

struct GLFWwindow;

namespace carreau::viewer {

/// The one window, and the only code that knows GLFW. For the main thread.
class Window {
public:
  /// Throws DeviceError if there is no display. The window stays hidden until show().
  Window(PictureSize size, bool scalesWithDisplay);
  Window(const Window&) = delete;
  Window& operator=(const Window&) = delete;

  /// Those that a Vulkan instance needs for makeSurface().
  static std::vector<const char*> instanceExtensions();
  vulkan::Owned<VkSurfaceKHR> makeSurface(VkInstance instance) const;
  void show() const;

  void hide() const;
  void setTitle(const std::string& title);
  /// What happened since the last call. If nothing did, it sleeps for up to `seconds`, or until something
  /// does.
  std::vector<Event> takeEvents(double seconds);
  /// How large the display wants text, in pixels for each nominal one.
  double contentScale() const;
  static std::string clipboard();
  static void setClipboard(const std::string& text);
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
  /// With the pointer's position and the modifiers filled in.
  Event& post(Event::Kind kind, int modifiers = 0);

  Library library_;
  vulkan::Owned<GLFWwindow*> window_;
  std::vector<Event> events_;
  std::string title_;
  Vec2 pointer_{0};
};

}  // namespace carreau::viewer
