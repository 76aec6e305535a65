// The interactive viewer, as a function that returns when its window closes.
#pragma once

#include <carreau/io.hpp>
#include <carreau/render.hpp>

#include <span>
#include <string>

namespace carreau {

struct ViewOptions {
  /// Of the window at first, in the display's units.
  PictureSize size;
  /// For the first model. What is left open is chosen so that the model shows beside the window's panel; with
  /// `frames` or `fillWindow`, as fitCamera() does.
  CameraOptions camera;
  /// Frames the model as a picture of `size` would, and takes `size` as pixels on any display.
  bool fillWindow = false;
  DrawOptions draw;
  /// If set, the window draws this many frames of the model, at least 1, without waiting for input, and then
  /// closes. A file that cannot be read is then an error.
  std::optional<int> frames;
  /// The size of text and controls, from 0.5 to 4. By default, what the display asks for.
  std::optional<double> interfaceScale;
  DeviceOptions device;
  /// Also gets the warnings and errors that the window shows.
  std::function<void(const std::string&)> onProblem;
  /// For every file that the window reads. Its `progress` is not called, since the window shows its own.
  ReadOptions read;
  /// How far the parts are moved apart at first, as for exploded(). What is measured or saved is not moved.
  double explosion = 0;
  /// On a device that can afford it, a picture of Standard quality turns into a Presentation at rest. Not
  /// with `frames` or `fillWindow`. If `draw` asks for a Presentation, any device draws one at rest.
  bool refines = true;
};

struct ViewResult {
  /// The last picture of the model, without the window's controls.
  Picture picture;
  /// Files were given, and no model was ever read.
  bool readNothing = false;
  /// The faces that the last files have and the picture lacks.
  std::size_t unreadFaces = 0;
};

/// Shows a model in a window until that closes. Call it on the main thread. Throws as Renderer does, and
/// DeviceError if there is no display. If the device fails, unsaved edits first go to a file that the message
/// names.
ViewResult view(Model model, const ViewOptions& options = {});

/// The same for files, which are read in the background, and again whenever they change.
ViewResult viewFiles(std::span<const std::filesystem::path> files, const ViewOptions& options = {});

}  // namespace carreau
