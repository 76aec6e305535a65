// The steps of PartMesher that say which promises its mesh has missed.
#include "geometry/mesh/part_mesher.hpp"
#include "geometry/model/extent.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace carreau {

void PartMesher::report(const MeshStitcher::Census& census, PartResult& result) const {
  // A gap beyond both is no inaccuracy, but a trim in the wrong place or a loop that does not close.
  constexpr double kStrayTolerances = 10;
  constexpr double kStrayFraction = 0.2;
  for (std::size_t edge = 0; edge < edges_.size(); ++edge)
    result.deviation =
        std::max(result.deviation, edges_[edge].deviation + inheritedError(topology_.edges[edge]));
  std::vector<bool> crowded(faces_.size());
  for (const auto& [subface, chord] : census.crowded) {
    // Sheets may meet along a line.
    const std::uint32_t body = topology_.subfaces[subface].body;
    crowded[subface] = body != kNoIndex && part_.bodies[body].solid;
  }
  for (std::size_t subface = 0; subface < faces_.size(); ++subface) {
    const FaceMesh& mesh = faces_[subface];
    const std::size_t face = topology_.subfaces[subface].face;
    const double gap = faults_[subface].empty() ? borderErrors_[subface].gap : 0;
    result.deviation = std::max(result.deviation, mesh.deviation);
    result.edgeGap = std::max(result.edgeGap, gap);
    if (!faults_[subface].empty())
      result.failures.push_back({0, face, true, faults_[subface]});
    else if (mesh.triangles.empty() && !criteria_.grid)
      result.failures.push_back({0, face, true, "it has no area"});
    else if (mesh.deviation > criteria_.tolerance)
      result.failures.push_back({0, face, false,
                                 fmt::format("its error bound is {:.3g} times the tolerance",
                                             mesh.deviation / criteria_.tolerance)});
    else if (gap > std::max(kStrayTolerances * criteria_.tolerance,
                            kStrayFraction * boxOf(topology_.subfaces[subface].surface->points()).diagonal()))
      result.failures.push_back(
          {0, face, false, fmt::format("its border lies {:.3g} from its surface", gap)});
    else if (mesh.overlap > criteria_.tolerance + 2 * gap)
      result.failures.push_back(
          {0, face, false, fmt::format("its loops cross each other by {:.3g}", mesh.overlap)});
    else if ((mesh.crowded || crowded[subface]) && !criteria_.grid)
      result.failures.push_back(
          {0, face, false,
           "its border runs back over itself, so that some mesh edges have more than two triangles"});
  }
}

void PartMesher::reportCrossings(std::span<const Crossing> crossings, const ShellSorter& shells,
                                 PartResult& result) const {
  std::map<std::uint32_t, std::pair<std::size_t, Penetration>> byBody;
  for (const Crossing& crossing : crossings) {
    auto& [count, deepest] = byBody[shells.bodyOf(crossing.subfaces[0])];
    ++count;
    if (crossing.pair.penetration.depth > deepest.depth) deepest = crossing.pair.penetration;
  }
  for (const auto& [body, found] : byBody)
    result.crossedBodies.push_back({0, body, found.first, found.second.where});
}

std::vector<OpenSolid> PartMesher::openSolids(const MeshStitcher::Census& census) const {
  std::vector<std::size_t> openByFace(part_.faces.size());
  for (const std::uint32_t subface : census.open) ++openByFace[topology_.subfaces[subface].face];
  std::vector<OpenSolid> solids;
  for (std::size_t body = 0; body < part_.bodies.size(); ++body) {
    std::size_t open = 0;
    for (const std::size_t face : part_.bodies[body].faces) open += openByFace[face];
    if (part_.bodies[body].solid && open > 0) solids.push_back({.body = body, .openEdges = open});
  }
  return solids;
}

}  // namespace carreau
