#include "geometry/construct/pipe.hpp"

#include "geometry/brep/recognition.hpp"
#include "geometry/construct/frame.hpp"
#include "geometry/construct/outward.hpp"
#include "geometry/model/extent.hpp"
#include "geometry/spline/curve_chain.hpp"

namespace carreau {

std::optional<Surface> exactPipe(const Curve& profile, const Curve& path) {
  const std::vector<Curve> segments = bezierSegments(path);
  const std::size_t width = profile.points().size();
  std::vector<Vec3> points(profile.points().begin(), profile.points().end());
  for (const Curve& segment : segments) {
    const CurveShape shape = brep::recognisedShape(segment);
    if (shape.kind == CurveKind::Spline) return std::nullopt;
    const std::vector<Vec3> starts(points.end() - width, points.end());
    const Vec3 from = segment.points().front();
    for (const Vec3& to : segment.points().subspan(1))
      for (const Vec3& start : starts) {
        if (shape.kind == CurveKind::Line) {
          points.push_back(start + (to - from));
          continue;
        }
        const Vec3 spoke = from - shape.origin;
        const Vec3 arm = (start - shape.origin) / glm::dot(spoke, spoke);
        points.push_back(start + glm::dot(arm, spoke) * (to - from) +
                         glm::dot(arm, glm::cross(shape.axis, spoke)) * glm::cross(shape.axis, to - from));
      }
  }
  const double near = kCoincidence * boxOf(points).diagonal();
  const auto isNear = [&](const Vec3& a, const Vec3& b) { return glm::distance(a, b) <= near; };
  if (!cornersOf(path, kCornerAngle).empty() ||
      (isClosed(path) && !std::ranges::equal(profile.points(), std::span(points).last(width), isNear)))
    return std::nullopt;
  const Curve spine = concatenated(segments);
  std::vector<double> weights(profile.isRational() || spine.isRational() ? points.size() : 0);
  for (std::size_t i = 0; i < weights.size(); ++i)
    weights[i] = (profile.isRational() ? profile.weights()[i % width] : 1) *
                 (spine.isRational() ? spine.weights()[i / width] : 1);
  return Surface(profile.knots(), spine.knots(), std::move(points), std::move(weights));
}

}  // namespace carreau
