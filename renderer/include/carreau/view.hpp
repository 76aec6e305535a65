#pragma once

#include <carreau/render.hpp>

#include <string>

namespace carreau {

struct ViewOptions {
  std::string title = "Carreau";
  /// Of the window at first, in the display's units.
  PictureSize size;
  DrawOptions draw;
  /// If set, the window draws this many frames, at least 1, without waiting for input, and then closes.
  std::optional<int> frames;
  DeviceOptions device;
};

/// Shows the model, from `camera` at first, in a window until that closes, and returns the last frame, whose
/// seconds are only the host's share. Call it on the main thread. Throws as Renderer does, and DeviceError if
/// there is no display.
Picture view(Model model, const Camera& camera, const ViewOptions& options = {});

}  // namespace carreau
