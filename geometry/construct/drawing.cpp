#include "geometry/construct/drawing.hpp"

#include "geometry/construct/frame.hpp"
#include "geometry/model/extent.hpp"
#include "geometry/model/placement.hpp"
#include "geometry/planar/arrangement.hpp"
#include "geometry/planar/flat_outlines.hpp"
#include "geometry/spline/curve_chain.hpp"

#include <carreau/edit.hpp>

namespace carreau {

std::optional<planar::Frame> planeOf(const Model& model) {
  std::vector<Vec3> points;
  for (const Placement& placement : model.placements()) {
    const auto add = [&](std::span<const Vec3> own) {
      for (const Vec3& point : own) points.push_back(transformed(placement.worldFromPart, point));
    };
    for (const Face& face : model.parts()[placement.part].faces) add(face.surface.points());
    for (const Wire& wire : model.parts()[placement.part].wires) add(wire.curve.points());
  }
  return planeOf(points, kCoincidence * boxOf(points).diagonal());
}

std::vector<Curve> filledOutlines(const Model& drawing) {
  const std::optional<planar::Frame> plane = planeOf(drawing);
  if (!plane) return {};
  std::vector<planar::Shape> shapes;
  for (const Placement& placement : drawing.placements())
    for (const Face& face : drawing.parts()[placement.part].faces) {
      const std::optional<std::vector<std::vector<Curve>>> loops = planar::flatOutlines(face);
      if (!loops) return {};
      shapes.emplace_back();
      for (const std::vector<Curve>& loop : *loops)
        shapes.back().push_back(
            transformed(concatenated(loop), plane->planeFromWorld() * placement.worldFromPart));
    }
  const auto isCovered = [](const planar::Windings& cell) {
    const bool covered = std::ranges::any_of(cell, [](const auto& entry) { return entry.second % 2 != 0; });
    return covered ? std::optional<std::size_t>(0) : std::nullopt;
  };
  std::vector<Curve> outlines;
  for (const planar::Region& region : planar::Arrangement(shapes).regions(isCovered))
    for (const planar::Contour& contour : region.contours)
      outlines.push_back(transformed(concatenated(contour), plane->worldFromPlane()));
  return outlines;
}

}  // namespace carreau
