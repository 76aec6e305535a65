// What `view` and `render` have in common.
#pragma once

#include "app/support/command.hpp"

#include <carreau/render.hpp>

namespace carreau::app {

struct DrawingArguments {
  PictureSize size;
  CameraOptions camera;
  DrawOptions draw;
  DeviceOptions device;
  double explosion = 0;
  /// If it was given.
  std::optional<Quality> quality;

  /// `own`, followed by the options that store into this object.
  std::vector<Option> after(std::vector<Option> own);
  /// Throws UsageError if the camera's options contradict each other.
  Camera cameraFor(const Model& model) const;
  /// Once all options are stored, sets what follows from several of them. Throws UsageError as cameraFor()
  /// does.
  void settle();

private:
  std::vector<Option> cameraOptions();
  std::vector<Option> pictureOptions();

  std::optional<bool> isOrthographic_;
  bool hasFov_ = false;
};

inline const char* nameOf(Pipeline pipeline) {
  return pipeline == Pipeline::Compute ? "compute" : "tessellation";
}

inline const char* nameOf(Algorithm algorithm) {
  return algorithm == Algorithm::DeBoor ? "de-boor" : "de-casteljau";
}

/// The camera after its eye has gone round the up direction through its target, clockwise from above.
Camera orbited(Camera camera, double degrees);

/// Throws UsageError unless the name ends in .png.
void requirePng(const std::filesystem::path& path);
/// Warns and gives Incomplete if the picture missed its pixel error, and otherwise gives `status`.
ExitStatus statusAfter(const Picture& picture, ExitStatus status);

}  // namespace carreau::app
