#pragma once

#include "renderer/draw/patches/net.hpp"
#include "shaders/draw/interface.h"

#include <carreau/render.hpp>

#include <glm/mat3x3.hpp>

namespace carreau::draw {

/// The columns point right, up and at the viewer. Throws InvalidArgument if the camera breaks its rules.
glm::dmat3 cameraAxes(const Camera& camera);

/// The length that the picture's height spans at the target.
double spanAtTarget(const Camera& camera);

/// A camera and a picture's size, in view space: there x points right, y up and z at the viewer. Its origin
/// is the eye and its unit the distance to the target; or, in an orthographic view, the target and the
/// picture's height. Floats so serve models of any size and place.
class ViewFrustum {
public:
  ViewFrustum(const Camera& camera, PictureSize size);

  /// A lens that culls less and asks for more, so that what is planned for it also serves cameras nearby.
  /// `world` holds the model.
  ViewFrustum withSlack(const Box& world) const;
  bool serves(const ViewFrustum& other, const Box& world) const;
  /// A box of another lens's view space, in this one's.
  Box carriedFrom(const ViewFrustum& other, const Box& box) const;
  /// How far a point may move in view space before the slack is used up.
  double slack() const { return slack_; }
  /// At a depth of 1: the length of a pixel, and how far from the middle things can show.
  double pixelAtTarget() const { return pixel_; }
  Vec2 reach() const;

  /// For coordinates that are measured from `origin` in a part.
  Mat4 viewFrom(const Mat4& worldFromPart, const Vec3& origin) const;

  /// The box of a ball or of a net in view space, or nothing if that is sure to be off the picture.
  std::optional<Box> sight(const Vec3& center, double radius) const;
  std::optional<Box> sight(const Net& net, const Mat4& viewFromNet, double margin = 0) const;

  /// No move by this length, within the box and the picture, shifts a point by more than a pixel.
  double pixelLength(const Box& box) const;
  /// Whether the box's far end is much farther from the eye than its near end.
  bool isDeep(const Box& box) const;
  bool isPerspective() const { return perspective_; }
  /// The share of a move along z that can show as one across the picture.
  double depthShare() const { return perspective_ ? glm::length(halfSpan_) : 0; }
  double diagonalInPixels() const { return glm::length(size_); }

  /// The model's length that is 1 in view space.
  double unit() const { return unit_; }
  Vec3 viewDirection(const Vec3& world) const { return world * axes_; }

  /// The constants for drawing what lies in `seen`.
  gpu::Frame frame(const Box& seen) const;
  /// A plane of the model as gpu::Frame::section has it.
  Vec4 windowPlane(const Plane& plane, const gpu::Frame& frame) const;

private:
  double nearestDepth(const Box& box) const;
  void setPlanes();
  Mat4 viewFrom(const ViewFrustum& other) const;

  glm::dmat3 axes_;
  bool perspective_;
  Vec3 origin_;
  double unit_;
  Vec2 size_;
  /// Half the picture's width and height at the target.
  Vec2 halfSpan_;
  double pixel_;
  double slack_ = 0;
  /// With unit normals that point outwards.
  std::vector<Vec4> planes_;
};

}  // namespace carreau::draw
