// The square of ground under a model, on which a presentation shows its shadow.
#pragma once

#include "renderer/draw/levels/view_frustum.hpp"
#include "renderer/draw/packing/scene.hpp"
#include "shaders/finish/layout.h"

namespace carreau::draw {

class Ground {
public:
  /// It touches the scene's lowest point.
  Ground(const Scene& scene, const Vec3& up);

  /// For the depth map from below, which is side 0, or from above.
  ViewFrustum frustumOf(int side) const;
  /// Sets where each pixel of a picture meets the ground.
  void describe(const Camera& camera, PictureSize size, gpu::Finish& finish) const;
  /// Sets how the depths of a map that is drawn with `frame` give heights.
  static void describeMap(int side, const gpu::Frame& frame, gpu::Finish& finish);

private:
  /// The last points up.
  Mat3 axes_;
  Vec3 center_{0};
  double width_ = 1;
};

}  // namespace carreau::draw
