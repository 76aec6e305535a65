// Input to the viewer, in a form that needs no window, so that tests can make it.
#pragma once

#include <carreau/types.hpp>

#include <filesystem>
#include <string>
#include <vector>

namespace carreau::viewer {

enum class Button { Left, Right, Middle };

/// One thing that the user or the window system did.
struct Event {
  enum class Kind { Move, Press, Release, Scroll, Key, Character, Drop, Close, Expose };

  Kind kind = Kind::Expose;
  /// Of the pointer, in pixels from the top left corner.
  Vec2 position{0};
  Button button = Button::Left;
  double notches = 0;
  /// As menus spell it, without modifiers: "A", "7", "F1", "Esc".
  std::string key;
  unsigned character = 0;
  bool control = false;
  bool shift = false;
  std::vector<std::filesystem::path> paths;

  /// Such as "Ctrl+Shift+S".
  std::string chord() const { return std::string(control ? "Ctrl+" : "") + (shift ? "Shift+" : "") + key; }
};

}  // namespace carreau::viewer
