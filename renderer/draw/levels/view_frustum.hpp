// What a camera sees, and how large a pixel is there.
#pragma once

#include "renderer/draw/patches/net.hpp"
#include "shaders/draw/interface.h"

#include <carreau/render.hpp>

#include <glm/mat3x3.hpp>

namespace carreau::draw {

/// In perspective, what is nearer than this in view space is cut off.
inline constexpr double kNearDepth = 1e-6;

/// The columns point right, up and at the viewer. Throws InvalidArgument if the camera breaks its rules.
glm::dmat3 cameraAxes(const Camera& camera);

/// The unit axis that points right in the front view.
inline Vec3 rightOf(const Vec3& up) {
  return glm::normalize(std::abs(up.x) < 0.9 ? Vec3(1, 0, 0) - up * up.x : Vec3(0, 1, 0) - up * up.y);
}

/// The length that the picture's height spans at the target.
double spanAtTarget(const Camera& camera);

/// A camera and a picture's size, in view space: there x points right, y up and z at the viewer. Its origin
/// is the eye and its unit the distance to the target; or, in an orthographic view, the target and the
/// picture's height. Floats so serve models of any size and place.
class ViewFrustum {
public:
  /// What is in sight includes a margin for lines and dots, which grow with `lineScale`.
  ViewFrustum(const Camera& camera, PictureSize size, double lineScale = 1);

  /// At a depth of 1: the length of a pixel, and how far from the middle things can show.
  double pixelAtTarget() const { return pixel_; }
  Vec2 reach() const { return reach_; }
  /// In the model's coordinates, and in view space.
  Vec3 target() const { return target_; }
  Vec3 targetInView() const { return {0, 0, perspective_ ? -1 : 0}; }
  /// In the model's coordinates; none for an orthographic view.
  std::optional<Vec3> eye() const { return perspective_ ? std::optional(origin_) : std::nullopt; }

  /// For coordinates that are measured from `origin` in a part.
  Mat4 viewFrom(const Mat4& worldFromPart, const Vec3& origin) const;

  /// The box of a ball or of a net in view space, or nothing if that is sure to be off the picture.
  std::optional<Box> sight(const Vec3& center, double radius) const;
  std::optional<Box> sight(const Net& net, const Mat4& viewFromNet, double margin = 0) const;

  /// Whether a perspective view's eye is in a box that is given in other coordinates.
  bool hasEyeIn(const Box& box, const Mat4& viewFromBox) const;

  /// No move by this length, within the box and the picture, shifts a point by more than a pixel.
  double pixelLength(const Box& box) const;
  /// Whether the box's far end is much farther from the eye than its near end.
  bool isDeep(const Box& box) const;
  /// Of a box in perspective, but at least kNearDepth.
  static double nearestDepth(const Box& box) { return std::max(-box.max.z, kNearDepth); }
  bool isPerspective() const { return perspective_; }
  /// The fraction of a move along z that can show as one across the picture.
  double depthFraction() const { return perspective_ ? glm::length(halfSpan_) : 0; }
  double diagonalInPixels() const { return glm::length(size_); }

  /// The model's length that is 1 in view space.
  double unit() const { return unit_; }
  Vec3 viewDirection(const Vec3& world) const { return world * axes_; }

  /// The constants for drawing what lies in `seen`.
  gpu::Frame frame(const Box& seen) const;
  /// A plane of the model as gpu::Frame::section has it.
  Vec4 windowPlane(const Plane& plane, const gpu::Frame& frame) const;

private:
  glm::dmat3 axes_;
  bool perspective_;
  Vec3 target_;
  Vec3 origin_;
  double unit_;
  Vec2 size_;
  /// Half the picture's width and height at the target.
  Vec2 halfSpan_;
  double pixel_;
  /// With the margin.
  Vec2 reach_;
  /// With unit normals that point outwards.
  std::vector<Vec4> planes_;
};

}  // namespace carreau::draw
