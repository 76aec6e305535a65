#include "renderer/viewer/window.hpp"

#define GLFW_INCLUDE_NONE
#include <GLFW/glfw3.h>

#include <cstdlib>
#include <map>

namespace carreau::viewer {
namespace {

/// Letters go by what is printed on the key, and digits by their place, which suits all layouts.
std::string keyName(int key) {
  static const std::map<int, const char*> names{
      {GLFW_KEY_ESCAPE, "Esc"}, {GLFW_KEY_ENTER, "Enter"},         {GLFW_KEY_KP_ENTER, "Enter"},
      {GLFW_KEY_TAB, "Tab"},    {GLFW_KEY_BACKSPACE, "Backspace"}, {GLFW_KEY_DELETE, "Delete"},
      {GLFW_KEY_LEFT, "Left"},  {GLFW_KEY_RIGHT, "Right"},         {GLFW_KEY_UP, "Up"},
      {GLFW_KEY_DOWN, "Down"},  {GLFW_KEY_HOME, "Home"},           {GLFW_KEY_END, "End"}};
  if (const auto found = names.find(key); found != names.end()) return found->second;
  if (GLFW_KEY_F1 <= key && key <= GLFW_KEY_F12) return 'F' + std::to_string(key - GLFW_KEY_F1 + 1);
  for (const int zero : {GLFW_KEY_0, GLFW_KEY_KP_0})
    if (zero <= key && key <= zero + 9) return std::to_string(key - zero);
  const char* printed = key == GLFW_KEY_UNKNOWN ? nullptr : glfwGetKeyName(key, 0);
  if (printed != nullptr && 'a' <= *printed && *printed <= 'z')
    return {static_cast<char>(*printed - 'a' + 'A')};
  const bool isLatin = printed != nullptr && static_cast<unsigned char>(*printed) < 0x80;
  return !isLatin && GLFW_KEY_A <= key && key <= GLFW_KEY_Z ? std::string{static_cast<char>(key)} : "";
}

std::string lastGlfwError() {
  const char* description = nullptr;
  glfwGetError(&description);
  return description ? description : "no reason given";
}

Window& ownerOf(GLFWwindow* window) {
  return *static_cast<Window*>(glfwGetWindowUserPointer(window));
}

}  // namespace

Window::Library::Library() {
#ifdef GLFW_PLATFORM_X11
  // GLFW 3.4 would try Wayland first, whose library prints an error where there is none.
  const bool hasWayland = std::getenv("WAYLAND_DISPLAY") != nullptr;
  glfwInitHint(GLFW_PLATFORM, hasWayland ? GLFW_ANY_PLATFORM : GLFW_PLATFORM_X11);
#endif
  if (glfwInit() != GLFW_TRUE)
    throw DeviceError(
        "there is no display to open a window on (" + lastGlfwError() +
        "); run it on a desktop, or install xvfb and use xvfb-run; 'carreau render' needs no display");
}

Window::Library::~Library() {
  glfwTerminate();
}

Window::Window(PictureSize size, bool scalesWithDisplay) {
  glfwWindowHint(GLFW_SCALE_TO_MONITOR, scalesWithDisplay ? GLFW_TRUE : GLFW_FALSE);
  glfwWindowHintString(GLFW_X11_CLASS_NAME, "carreau");
  glfwWindowHint(GLFW_CLIENT_API, GLFW_NO_API);
  glfwWindowHint(GLFW_VISIBLE, GLFW_FALSE);
  window_ = {glfwCreateWindow(size.width, size.height, "Carreau", nullptr, nullptr), glfwDestroyWindow};
  if (!window_) throw DeviceError("cannot open a window: " + lastGlfwError());
  glfwGetCursorPos(window_, &pointer_.x, &pointer_.y);
  listen();
}

Event& Window::post(Event::Kind kind, int modifiers) {
  glm::ivec2 units;
  glm::ivec2 pixels;
  glfwGetWindowSize(window_, &units.x, &units.y);
  glfwGetFramebufferSize(window_, &pixels.x, &pixels.y);
  return events_.emplace_back(Event{.kind = kind,
                                    .position = pointer_ * Vec2(pixels) / Vec2(glm::max(units, 1)),
                                    .control = (modifiers & GLFW_MOD_CONTROL) != 0,
                                    .shift = (modifiers & GLFW_MOD_SHIFT) != 0});
}

void Window::listen() {
  using enum Event::Kind;
  glfwSetWindowUserPointer(window_, this);
  glfwSetWindowRefreshCallback(window_, [](GLFWwindow* window) { ownerOf(window).post(Expose); });
  glfwSetWindowIconifyCallback(window_, [](GLFWwindow* window, int) { ownerOf(window).post(Expose); });
  glfwSetFramebufferSizeCallback(window_, [](GLFWwindow* window, int, int) { ownerOf(window).post(Expose); });
  glfwSetWindowContentScaleCallback(window_,
                                    [](GLFWwindow* window, float, float) { ownerOf(window).post(Expose); });
  glfwSetWindowCloseCallback(window_, [](GLFWwindow* window) { ownerOf(window).post(Close); });
  glfwSetCursorPosCallback(window_, [](GLFWwindow* window, double x, double y) {
    Window& self = ownerOf(window);
    self.pointer_ = {x, y};
    // After a slow frame, only the last of many moves matters.
    if (!self.events_.empty() && self.events_.back().kind == Move) self.events_.pop_back();
    self.post(Move);
  });
  glfwSetMouseButtonCallback(window_, [](GLFWwindow* window, int button, int action, int modifiers) {
    if (button <= GLFW_MOUSE_BUTTON_MIDDLE)
      ownerOf(window).post(action == GLFW_PRESS ? Press : Release, modifiers).button =
          static_cast<Button>(button);
  });
  glfwSetScrollCallback(window_, [](GLFWwindow* window, double, double notches) {
    ownerOf(window).post(Scroll).notches = notches;
  });
  glfwSetKeyCallback(window_, [](GLFWwindow* window, int key, int, int action, int modifiers) {
    const std::string name = keyName(key);
    const bool repeats = name == "Backspace" || name == "Delete" || name == "Left" || name == "Right";
    if (!name.empty() && (modifiers & GLFW_MOD_ALT) == 0 &&
        (action == GLFW_PRESS || (action == GLFW_REPEAT && repeats)))
      ownerOf(window).post(Key, modifiers).key = name;
  });
  glfwSetCharCallback(window_, [](GLFWwindow* window, unsigned character) {
    ownerOf(window).post(Character).character = character;
  });
  glfwSetDropCallback(window_, [](GLFWwindow* window, int count, const char** paths) {
    ownerOf(window).post(Drop).paths.assign(paths, paths + count);
  });
}

std::vector<const char*> Window::instanceExtensions() {
  std::uint32_t count = 0;
  const char** names = glfwGetRequiredInstanceExtensions(&count);
  if (names == nullptr) {
    listDevices();  // Without any driver, this says what to install.
    throw DeviceError("no Vulkan driver can show pictures on this display");
  }
  return {names, names + count};
}

vulkan::Owned<VkSurfaceKHR> Window::makeSurface(VkInstance instance) const {
  VkSurfaceKHR surface{};
  vulkan::check(glfwCreateWindowSurface(instance, window_, nullptr, &surface), "draw in the window");
  return {surface, [instance](VkSurfaceKHR owned) { vkDestroySurfaceKHR(instance, owned, nullptr); }};
}

void Window::show() const {
  glfwShowWindow(window_);
}

void Window::hide() const {
  glfwHideWindow(window_);
}

void Window::setTitle(const std::string& title) {
  if (std::exchange(title_, title) != title) glfwSetWindowTitle(window_, title.c_str());
}

std::vector<Event> Window::takeEvents(double seconds) {
  if (seconds > 0 && events_.empty())
    glfwWaitEventsTimeout(seconds);
  else
    glfwPollEvents();
  return std::exchange(events_, {});
}

double Window::contentScale() const {
  float scale = 1;
  glfwGetWindowContentScale(window_, &scale, nullptr);
  return scale;
}

std::string Window::clipboard() {
  const char* text = glfwGetClipboardString(nullptr);
  return text != nullptr ? text : "";
}

void Window::setClipboard(const std::string& text) {
  glfwSetClipboardString(nullptr, text.c_str());
}

std::optional<PictureSize> Window::drawableSize() const {
  PictureSize size;
  glfwGetFramebufferSize(window_, &size.width, &size.height);
  if (size.width < 1 || size.height < 1 || glfwGetWindowAttrib(window_, GLFW_ICONIFIED) == GLFW_TRUE)
    return std::nullopt;
  return size;
}

}  // namespace carreau::viewer
