#include "geometry/planar/flat_outlines.hpp"

#include "geometry/model/extent.hpp"

#include <carreau/edit.hpp>

namespace carreau::planar {

std::optional<std::vector<std::vector<Curve>>> flatOutlines(const Face& face) {
  constexpr double kRounding = 1e-12;
  const Surface& surface = face.surface;
  if (surface.points().size() != 4 || surface.isRational()) return std::nullopt;
  const Interval u = surface.u().domain();
  const Interval v = surface.v().domain();
  const std::array corners{surface.pointAt(u.min, v.min), surface.pointAt(u.max, v.min),
                           surface.pointAt(u.max, v.max), surface.pointAt(u.min, v.max)};
  if (glm::distance(corners[0] + corners[2], corners[1] + corners[3]) >
      kRounding * (boxOf(corners).diagonal() + glm::length(corners[0])))
    return std::nullopt;
  std::vector<std::vector<Curve>> outlines(face.loops.empty() ? 1 : 0);
  for (std::size_t i = 0; i < corners.size() && face.loops.empty(); ++i)
    outlines[0].push_back(Curve::bezier({corners[i], corners[(i + 1) % corners.size()]}));
  const Vec3 alongU = (corners[1] - corners[0]) / u.length();
  const Vec3 alongV = (corners[3] - corners[0]) / v.length();
  const Mat4 worldFromParameters({alongU, 0}, {alongV, 0}, glm::dvec4(0),
                                 {corners[0] - u.min * alongU - v.min * alongV, 1});
  for (const Loop& loop : face.loops) {
    outlines.emplace_back();
    for (const Trim& trim : loop)
      outlines.back().push_back(
          transformed(trim.reversed ? reversed(trim.path) : trim.path, worldFromParameters));
  }
  return outlines;
}

}  // namespace carreau::planar
