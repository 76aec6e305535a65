#include "renderer/viewer/window.hpp"

#define GLFW_INCLUDE_NONE
#include <GLFW/glfw3.h>

#include <cmath>

namespace carreau::viewer {
namespace {

constexpr double kZoomPerNotch = 1.25;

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
  if (glfwInit() != GLFW_TRUE)
    throw DeviceError("there is no display to open a window on (" + lastGlfwError() +
                      "); 'carreau render' draws without one");
}

Window::Library::~Library() {
  glfwTerminate();
}

Window::Window(const std::string& title, PictureSize size) {
  glfwWindowHint(GLFW_CLIENT_API, GLFW_NO_API);
  glfwWindowHint(GLFW_VISIBLE, GLFW_FALSE);
  window_ = {glfwCreateWindow(size.width, size.height, title.c_str(), nullptr, nullptr), glfwDestroyWindow};
  if (!window_) throw DeviceError("cannot open a window: " + lastGlfwError());
  glfwGetCursorPos(window_, &pointer_.x, &pointer_.y);
  listen();
}

void Window::listen() {
  glfwSetWindowUserPointer(window_, this);
  glfwSetWindowRefreshCallback(window_, [](GLFWwindow* window) { ownerOf(window).input_.emplace_back(); });
  glfwSetWindowIconifyCallback(window_,
                               [](GLFWwindow* window, int) { ownerOf(window).input_.emplace_back(); });
  glfwSetFramebufferSizeCallback(window_,
                                 [](GLFWwindow* window, int, int) { ownerOf(window).input_.emplace_back(); });
  glfwSetCursorPosCallback(window_, [](GLFWwindow* window, double x, double y) {
    ownerOf(window).onPointer({x, y});
  });
  glfwSetKeyCallback(window_, [](GLFWwindow* window, int key, int, int action, int) {
    if (action == GLFW_PRESS) ownerOf(window).onKey(key);
  });
  glfwSetScrollCallback(window_, [](GLFWwindow* window, double, double notches) {
    Window& self = ownerOf(window);
    self.input_.push_back({Input::Kind::Zoom, self.placeOf(self.pointer_), std::pow(kZoomPerNotch, notches)});
  });
}

void Window::onKey(int key) {
  if (key == GLFW_KEY_ESCAPE) glfwSetWindowShouldClose(window_, GLFW_TRUE);
  // By the letter on the key, which depends on the layout.
  const char* name = key == GLFW_KEY_UNKNOWN ? nullptr : glfwGetKeyName(key, 0);
  const std::string_view letter = name ? name : "";
  if (letter == "f") input_.push_back({Input::Kind::Home});
  if (letter == "w") input_.push_back({Input::Kind::ToggleWireframe});
  if (letter == "e") input_.push_back({Input::Kind::ToggleEdges});
  if (letter == "c") input_.push_back({Input::Kind::ToggleControlNet});
}

void Window::onPointer(const Vec2& position) {
  const Vec2 move = placeOf(position) - placeOf(pointer_);
  pointer_ = position;
  const auto held = [this](int button) { return glfwGetMouseButton(window_, button) == GLFW_PRESS; };
  const bool shift = glfwGetKey(window_, GLFW_KEY_LEFT_SHIFT) == GLFW_PRESS ||
                     glfwGetKey(window_, GLFW_KEY_RIGHT_SHIFT) == GLFW_PRESS;
  if (held(GLFW_MOUSE_BUTTON_LEFT))
    input_.push_back({shift ? Input::Kind::Pan : Input::Kind::Orbit, move});
  else if (held(GLFW_MOUSE_BUTTON_RIGHT) || held(GLFW_MOUSE_BUTTON_MIDDLE))
    input_.push_back({Input::Kind::Pan, move});
}

Vec2 Window::placeOf(const Vec2& position) const {
  glm::ivec2 size;
  glfwGetWindowSize(window_, &size.x, &size.y);
  return (position - Vec2(size) / 2.0) * Vec2(1, -1) / std::max<double>(size.y, 1);
}

vulkan::Presentation Window::presentation() {
  std::uint32_t count = 0;
  const char** names = glfwGetRequiredInstanceExtensions(&count);
  if (names == nullptr) {
    listDevices();  // Without any driver, this says what to install.
    throw DeviceError("no Vulkan driver can show pictures on this display");
  }
  return {{names, names + count}, glfwGetPhysicalDevicePresentationSupport};
}

vulkan::Owned<VkSurfaceKHR> Window::makeSurface(VkInstance instance) const {
  VkSurfaceKHR surface{};
  vulkan::check(glfwCreateWindowSurface(instance, window_, nullptr, &surface), "draw in the window");
  return {surface, [instance](VkSurfaceKHR owned) { vkDestroySurfaceKHR(instance, owned, nullptr); }};
}

void Window::show() const {
  glfwShowWindow(window_);
}

std::vector<Input> Window::takeInput(bool wait) {
  if (wait && input_.empty())
    glfwWaitEvents();
  else
    glfwPollEvents();
  return std::exchange(input_, {});
}

bool Window::shouldClose() const {
  return glfwWindowShouldClose(window_) == GLFW_TRUE;
}

std::optional<PictureSize> Window::drawableSize() const {
  PictureSize size;
  glfwGetFramebufferSize(window_, &size.width, &size.height);
  if (size.width < 1 || size.height < 1 || glfwGetWindowAttrib(window_, GLFW_ICONIFIED) == GLFW_TRUE)
    return std::nullopt;
  return size;
}

}  // namespace carreau::viewer
