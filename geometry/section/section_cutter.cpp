#include "geometry/section/section_cutter.hpp"

#include "geometry/model/extent.hpp"
#include "geometry/model/placement.hpp"
#include "geometry/numeric/sort_unique.hpp"
#include "geometry/section/cap.hpp"
#include "geometry/topology/solids.hpp"

#include <carreau/measure.hpp>

#include <glm/ext/matrix_transform.hpp>
#include <tbb/parallel_for.h>
#include <tbb/parallel_for_each.h>

#include <numbers>

namespace carreau {
namespace {

/// The plane has a normal of unit length.
Plane planeInPart(const Plane& plane, const Mat4& worldFromPart) {
  return {transformed(glm::inverse(worldFromPart), plane.point),
          glm::normalize(glm::transpose(Mat3(worldFromPart)) * plane.normal)};
}

bool mayCut(const Plane& plane, const Box& box) {
  // A face in the plane counts, even if rounding puts it a little to one side.
  constexpr double kMargin = 1e-6;
  return !box.empty() &&
         std::abs(glm::dot(box.center() - plane.point, plane.normal)) <=
             glm::dot(glm::abs(plane.normal), box.max - box.min) / 2 + kMargin * box.diagonal();
}

/// With z along the normal, and its origin nearest to `near`.
Mat4 frameInPlane(const Plane& plane, const Vec3& near) {
  const Vec3& z = plane.normal;
  const Vec3 side = std::abs(z.x) < 0.9 ? Vec3(1, 0, 0) : Vec3(0, 1, 0);
  const Vec3 x = glm::normalize(side - z * glm::dot(side, z));
  Mat4 frame(Mat3(x, glm::cross(z, x), z));
  frame[3] = {near - z * glm::dot(near - plane.point, z), 1};
  return frame;
}

/// How far to go behind the plane to be clear of the control points that are meant to lie in it.
double clearance(const Part& part, std::span<const std::size_t> faces, const Plane& plane, const Box& box) {
  // Of the size. The first is well above rounding, and the second what files of seven digits blur.
  constexpr double kLeast = 1e-12;
  constexpr double kMeantInPlane = 1e-6;
  double blur = 0;
  const auto add = [&](std::span<const Vec3> points) {
    for (const Vec3& point : points)
      if (const double height = std::abs(glm::dot(point - plane.point, plane.normal));
          height < kMeantInPlane * box.diagonal())
        blur = std::max(blur, height);
  };
  for (const std::size_t face : faces) {
    add(part.faces[face].surface.points());
    for (const Loop& loop : part.faces[face].loops)
      for (const Trim& trim : loop)
        if (trim.edge) add(part.edges[*trim.edge].curve.points());
  }
  // The factor keeps the contours off the places where patches are halved.
  return std::numbers::e * (blur + kLeast * (box.diagonal() + glm::length(box.center())));
}

/// Where an edge with a gap lies in the plane, its contour may be missing or double. A little deeper, it is
/// whole.
std::optional<Part> capOf(const Part& part, std::span<const std::size_t> faces, const Box& box,
                          const Plane& plane, const Mat4& planeFromPart) {
  // Of the size.
  constexpr double kHarmlessGap = 3e-4;
  constexpr double kDeepest = 3e-4;
  const double size = largestStretch(planeFromPart) * box.diagonal();
  std::optional<CapOutline> best;
  for (double depth = clearance(part, faces, plane, box); !best || depth < kDeepest * box.diagonal();
       depth *= 30) {
    std::vector<ContourArc> arcs;
    for (const std::size_t face : faces)
      std::ranges::move(
          contoursOf(part, part.faces[face], {plane.point - depth * plane.normal, plane.normal}),
          std::back_inserter(arcs));
    CapOutline outline(std::move(arcs), planeFromPart, size);
    if (!best || outline.widestGap() < best->widestGap() / 2) best = std::move(outline);
    if (best->widestGap() <= kHarmlessGap * size) break;
  }
  return best->cap();
}

/// That of the most faces.
std::optional<Color> mainColor(const Part& part, std::span<const std::size_t> faces,
                               const Placement& placement) {
  std::vector<std::pair<std::optional<Color>, std::size_t>> counts;
  for (const std::size_t face : faces) {
    const std::optional<Color> color = part.faces[face].color ? part.faces[face].color : placement.color;
    const auto known = std::ranges::find(counts, color, [](const auto& entry) { return entry.first; });
    ++(known == counts.end() ? counts.emplace_back(color, 0) : *known).second;
  }
  return std::ranges::max(counts, {}, [](const auto& entry) { return entry.second; }).first;
}

}  // namespace

std::vector<SectionCutter::Solid> SectionCutter::solidsOf(const Part& part) {
  Topology topology(part);
  std::vector<Solid> solids;
  for (const SortedBody& body : sortIntoBodies(part, topology, Sides::Meant).bodies) {
    const bool isDeclared = body.declared != kNoIndex;
    if (!body.solid && !(isDeclared && part.bodies[body.declared].solid)) continue;
    Solid& solid = solids.emplace_back(Solid{.name = isDeclared ? part.bodies[body.declared].name : ""});
    for (const std::vector<std::uint32_t>& shell : body.shells)
      for (const std::uint32_t subface : shell) solid.faces.push_back(topology.subfaces[subface].face);
    sortUnique(solid.faces);
    for (const std::size_t face : solid.faces)
      solid.box = boxOf(part.faces[face].surface.points(), solid.box);
  }
  return solids;
}

CrossSection SectionCutter::cut(const Model& model, std::span<const Placement> placements,
                                const Plane& plane) {
  if (!(std::isnormal(glm::length(plane.normal)) && std::isfinite(glm::length(plane.point))))
    throw InvalidArgument("a section needs a finite point, and a normal that is not zero");
  const Plane inWorld{plane.point, glm::normalize(plane.normal)};
  std::vector<Box> boxes;
  for (const Part& part : model.parts()) boxes.push_back(controlBox(part));
  std::vector<std::size_t> met;
  std::vector<std::size_t> newParts;
  for (std::size_t i = 0; i < placements.size(); ++i) {
    if (!mayCut(planeInPart(inWorld, placements[i].worldFromPart), boxes[placements[i].part])) continue;
    met.push_back(i);
    if (solids_.try_emplace(placements[i].part).second) newParts.push_back(placements[i].part);
  }
  tbb::parallel_for_each(newParts,
                         [&](std::size_t part) { solids_.at(part) = solidsOf(model.parts()[part]); });

  struct Cut {
    std::size_t placement;
    const Solid* solid;
    Mat4 worldFromPlane{1};
    std::optional<Part> cap;
  };
  std::vector<Cut> cuts;
  for (const std::size_t i : met)
    for (const Solid& solid : solids_.at(placements[i].part)) cuts.push_back({i, &solid});
  tbb::parallel_for_each(cuts, [&](Cut& cut) {
    const Placement& placement = placements[cut.placement];
    const Part& part = model.parts()[placement.part];
    const Plane local = planeInPart(inWorld, placement.worldFromPart);
    if (!mayCut(local, cut.solid->box)) return;
    cut.worldFromPlane = frameInPlane(inWorld, transformed(placement.worldFromPart, cut.solid->box.center()));
    cut.cap = capOf(part, cut.solid->faces, cut.solid->box, local,
                    glm::inverse(cut.worldFromPlane) * placement.worldFromPart);
    if (!cut.cap) return;
    cut.cap->name = placedName(model, placement, cut.solid->name);
    cut.cap->color = mainColor(part, cut.solid->faces, placement);
  });

  std::vector<Part> parts;
  std::vector<Instance> instances;
  std::vector<CutSolid> solids;
  for (Cut& cut : cuts) {
    if (!cut.cap) continue;
    instances.push_back({.name = cut.cap->name, .part = parts.size(), .parentFromLocal = cut.worldFromPlane});
    parts.push_back(std::move(*cut.cap));
    solids.push_back({cut.placement, cut.solid->faces});
  }
  return {Model(std::move(parts), std::move(instances), model.unit()), std::move(solids)};
}

Model crossSection(const Model& model, const Plane& plane) {
  return SectionCutter().cut(model, model.placements(), plane).caps;
}

}  // namespace carreau
